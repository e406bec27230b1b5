import csv
import io
import json
import re
from decimal import Decimal, localcontext
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from vcmproof.errors import InputError
from vcmproof.files.writing.csv_text import inert, name_positions
from vcmproof.files.writing.schedule_files import ScheduleTable, write_csv, write_json, write_tsv

coordinates = st.integers() | st.builds(
    lambda digits, power: Decimal(f"{digits}e{power}"), st.integers(), st.integers(-40, 40)
)
awkward_text = st.text(" \t\r\n;,\"'=+-@＝a1", max_size=8)


def written(write, *schedule):
    write(ScheduleTable(*schedule), file := io.BytesIO())
    return file.getvalue().decode()


def cells(text, delimiter=","):
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter))


@given(st.lists(st.tuples(coordinates, coordinates)), st.sampled_from([(), ("E",)]), st.booleans())
def test_coordinates_are_exact_and_have_no_exponent(nodes, others, capitals):
    rows = [(x, y, 7, *others) for x, y in nodes]
    with localcontext(capitals=int(capitals), prec=3):
        table, records = written(write_csv, rows, others), written(write_json, rows, others)
    assert [(Decimal(x), Decimal(y)) for x, y, *_ in cells(table)[1:]] == nodes
    assert [tuple(each.values()) for each in json.loads(records, parse_float=Decimal)] == rows
    assert not re.search("[0-9][eE]", table + records)


def test_json_has_one_record_to_a_line():
    rows = [(Decimal("2E+1"), Decimal("-0.50"), 3, 'é"'), (1, 2, 0, "")]
    assert written(write_json, rows, ("a{b}",)).splitlines() == [
        "[",
        r'{"x": 20, "y": -0.50, "colour": 3, "a{b}": "\u00e9\""},',
        '{"x": 1, "y": 2, "colour": 0, "a{b}": ""}',
        "]",
    ]


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("a;=1+1", "a;'=1+1"),
        ("a\t@b", "a\t'@b"),
        ("a\n+b", "a\n'+b"),
        ('a; "=1"', 'a;\' "=1"'),
        ("a;-3", "a;'-3"),  # The next cell would continue it, after a decimal comma.
        (" =1", "' =1"),
        ("＝1", "'＝1"),
        *((text, text) for text in ("-3,5", "+1e-3", "a=b", "a; b", "north - east", "a,=1", "")),
    ],
)
def test_only_what_could_be_a_formula_is_marked(text, cell):
    assert inert(text) == cell


@given(st.lists(awkward_text, min_size=1, max_size=3), st.sampled_from(",;\t"))
def test_no_separator_reveals_a_formula(texts, delimiter):
    table = written(write_csv, [(0, 0, 0, *texts)] * 2, tuple(texts))
    for cell in (cell.lstrip(" ") for row in cells(table, delimiter) for cell in row):
        assert not cell.startswith(tuple("=+-@＝")) or re.fullmatch(r"[+-][1,]+ *", cell)


def with_returns_spelt(text):
    return re.sub("\r(?!\n)", r"\\r", text)


@given(awkward_text)
def test_marking_adds_only_apostrophes_and_only_once(text):
    cell = cells(written(write_csv, [(0, 0, 0, text)], ("note",)))[1][3]
    assert re.fullmatch("'?".join(["", *map(re.escape, with_returns_spelt(text))]), cell)
    assert inert(cell) == cell


@pytest.mark.parametrize("others", [(), ("100%s",)])
def test_three_coordinates_of_any_exact_type(others):
    rows = [(Fraction(-5, 2), Fraction(4), Decimal("1E+1"), 0, *others)]
    schedule = rows, others, None, ("x", "y", "z")
    table = [["x", "y", "z", "colour", *others], ["-2.5", "4", "10", "0", *others]]
    assert cells(written(write_csv, *schedule)) == table
    assert written(write_tsv, *schedule) == "".join("\t".join(row) + "\n" for row in table)
    assert json.loads(written(write_json, *schedule)) == [dict(zip(table[0], *rows, strict=True))]


def test_a_third_is_written_as_a_fraction_and_never_rounded():
    assert written(write_csv, [(Fraction(1, 3), 0, 1)]) == "x,y,colour\n1/3,0,1\n"
    with pytest.raises(InputError, match="no JSON number holds 1/3 exactly"):
        written(write_json, [(Fraction(1, 3), 0, 1)])


def test_names_stay_text():
    schedule = [("007", 0), ("=pump", 1), ("a,b", 2)], (), None, ("node",)
    assert written(write_csv, *schedule) == 'node,colour\n007,0\n\'=pump,1\n"a,b",2\n'
    assert written(write_tsv, *schedule) == "node\tcolour\n007\t0\n'=pump\t1\na,b\t2\n"
    assert [each["node"] for each in json.loads(written(write_json, *schedule))] == [
        name for name, _ in schedule[0]
    ]


@given(st.lists(awkward_text), st.sampled_from([(write_csv, ","), (write_tsv, "\t")]))
def test_a_written_name_is_read_back_to_the_very_name(texts, form):
    texts = map(with_returns_spelt, texts)  # A name with both forms is refused before this.
    lookalikes = [text.strip() for each in texts for text in (each, inert(each), f"'{each}")]
    names = list(
        dict.fromkeys(["=pump", "'=pump", "-a", "007", "7", "'x", "x", "# 4", "'# 4", *lookalikes])
    )
    table = written(form[0], [(name, 0) for name in names], (), None, ("node",))
    positions = name_positions(names)
    assert [names[positions[cell.strip()]] for cell, _ in cells(table, form[1])[1:]] == names


def test_a_name_does_not_make_its_row_a_comment():
    table = written(write_csv, [("# 4", 0), ("#4", 1)], (), None, ("node",))
    assert table == "node,colour\n'# 4,0\n#4,1\n"


def test_a_name_may_also_be_given_as_it_stands():
    positions = name_positions(["=pump", "'-a", " b "])
    assert [positions.get(cell) for cell in ("=pump", "'-a", "b", "-a")] == [0, 1, 2, None]


def test_a_cell_that_would_mean_two_nodes_means_neither():
    assert name_positions(["a", "a ", "b"]) == {"b": 2}
