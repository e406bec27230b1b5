"""Rows of totals and of units are no nodes, though a node may be called Total."""

import pandas
import pytest

from vcmproof import InputError, certify, colour, validate

LINKS = "source,target,rssi\na,b,-70\nb,c,-81\n"
NODES = "id,x,y\na,10,5\nb,20,5\nc,31,6\n"


@pytest.mark.parametrize(
    "text",
    [
        LINKS + "Total,,-151\n",
        LINKS + "\nTOTAL:,2,\n\n",
        LINKS + "Sum,,-151\nAverage,,-75.5\n",
        LINKS + ",Grand Total,-151\n",
        "from;to;m\n1;2;0,1\n2;3;0,2\nSumme;5;0,3\n",
        "a b\nb c\ntotal 2\n",
    ],
)
def test_totals_below_links_are_not_read(text, write):
    certificate = certify(hops=1, links=write(text))
    assert (certificate.nodes, certificate.links, certificate.reading.rows) == (3, 2, 2)
    assert "is taken for totals" in certificate.reading.warnings[0]


def test_totals_as_pandas_adds_them(write):
    frame = pandas.DataFrame({"source": [4, 5], "target": [5, 6], "loss": [0.1, 0.2]})
    frame.loc["Total"] = frame.sum()
    assert certify(hops=1, links=write(frame.to_csv())).nodes == 3


@pytest.mark.parametrize("row", ["Total,61,16", "Mean,20.3,5.3", "Total,,", "Count,3,3"])
def test_totals_below_nodes_are_not_read(row, write):
    assert certify(15, 1, nodes=write(NODES + row)).nodes == 3
    assert len(list(colour(15, 1, nodes=write(NODES + row)))) == 3


def test_totals_below_a_schedule_are_not_read(write):
    assert validate(1, 1, write("id,x,y,slot\na,1,1,1\nb,2,1,2\nTotal,,,2\n")).nodes == 2
    slots = write("node,slot\na,5\nb,7\nTotal,9\n")
    assert validate(hops=1, colouring=slots, links=[("a", "b")]).colours == 2
    assert validate(hops=1, colouring=slots, links=[("a", "b"), ("b", "Total")]).colours == 3
    with pytest.raises(InputError, match="'Total' is not"):
        validate(hops=1, colouring=write("node,slot\na,5\nTotal,9\nb,7\n"), links=[("a", "b")])


@pytest.mark.parametrize(
    ("text", "is_in_doubt"),
    [
        (LINKS + "Total,c,-60\n", True),
        (LINKS + "c,Total,-60\nTotal,,\n", False),
        (LINKS + "Total,,\nc,a,-60\n", False),
        ("source,target\n" + "".join(f"Count {n},Count 3\n" for n in range(4)), False),
    ],
)
def test_a_node_may_be_called_total(text, is_in_doubt, write):
    certificate = certify(hops=1, links=write(text))
    assert (certificate.nodes, bool(certificate.reading.warnings)) == (4, is_in_doubt)


def test_a_last_node_whose_numbers_are_no_sums_is_read(write):
    certificate = certify(15, 1, nodes=write(NODES + "Total,61,17\n"))
    assert certificate.nodes == 4
    assert "line 5: 'Total 61 17' is read, but may be totals" in certificate.reading.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        "node,slot,power\n-,-,dBm\na,1,5\nb,2,5\n",
        "node,slot\nid,index\na,1\nb,2\n",
        "node,slot,note,\na,1,roof,\nb,2,mast,\n",
    ],
)
def test_units_and_a_last_separator_in_a_schedule(text, write):
    assert validate(hops=1, colouring=write(text), links=[("a", "b")]).nodes == 2


@pytest.mark.parametrize("columns", [None, {"id": "id"}])
@pytest.mark.parametrize("text", ["id,x,y\n-,m,m\na,1,2\n", "id,x,y,note,\na,1,2,roof,\n"])
def test_units_and_a_last_separator_among_nodes(text, columns, write):
    assert certify(1, 1, nodes=write(text), columns=columns).nodes == 1


@pytest.mark.parametrize("name", ["Total garage", "Count Basie", "Mean (north)"])
def test_only_the_bare_word_starts_totals(name, write):
    assert not validate(10, 2, write(f"id,x,y,slot\na,0,0,1\nb,20,0,1\n{name},10,0,2\n"))
    assert len(list(colour(10, 2, nodes=write(f"id,x,y\na,0,0\nb,20,0\n{name},10,0\n")))) == 3


def test_a_schedule_is_judged_with_and_without_a_row_that_may_be_totals(write):
    slots = write("id,x,y,slot\na,0,0,1\nb,20,0,1\nMean,10,0,2\n")
    assert validate(10, 1, slots).nodes == 2
    with pytest.raises(InputError, match=r"line 4 is ambiguous.*as a node it is invalid"):
        validate(10, 2, slots)
    with pytest.raises(InputError, match="may be totals, or a node that"):
        validate(10, 2, slots, nodes=write("id,x,y\na,0,0\nb,20,0\nMean,10,0\n", "site.csv"))
    assert validate(10, 2, write("id,lat,lon,slot\na,60,5,1\nb,61,5,1\nTotal,121,10,2\n"))


@pytest.mark.parametrize(
    ("head", "cause"),
    [
        ("name,lat,lon,z,slot\n,deg,deg,ft,", "'z', in 'ft', is not in metres"),
        ("name,lat,lon,z,slot\n# units,°,°,[yd],", "not in metres"),
        (",deg,deg,ft,\nname,lat,lon,z,slot", "not in metres"),
        ("name,lat,lon,z,slot\n,rad,rad,m,", "not in degrees"),
        ("name,lat,lon,z,slot\n,degrees_east,degrees_north,m,", "no latitude"),
        ("name,x,y,z,slot\n,deg,deg,,", "give --column latitude=NAME"),
        ("name,x,y,z,slot\n-,m,m,ft,-", "different units"),
        ("name,lat,lon,z,slot\n,degrees_north,degrees_east,m,", None),
        ("name,x,y,z,slot\n-,m,metres,-,-", None),
    ],
)
def test_a_unit_counts_the_same_in_a_row_as_in_a_name(head, cause, write):
    slots = write(f"{head}\na,60,10,0,1\nb,60,10,300,1\n")
    if cause is None:
        assert validate(150, 1, slots).nodes == 2
    else:
        with pytest.raises(InputError, match=cause):
            validate(150, 1, slots)
