"""Where a guess could give a false verdict, there is a second reading, and an option."""

import json
import re
import shlex

import pandas
import pytest

from tests.files.test_counts import PIPES
from tests.files.test_misreadings import GOOD, in_float, tabular
from vcmproof import InputError, audit, validate

FOUR = "R,h,colours\n3,3,4\n"  # Optimal on 2x2 alone.
FOUR_IN_PIPES, FOUR_IN_LATEX = f"{PIPES}|3|3|4|\n\n", tabular("R & h & colours", "3 & 3 & 4")
RECORDS = {"results": [{"R": 3, "h": 3, "colours": 4}]}
NODES = "  x y colour\n1 0 0      0\n2 1 0      1\n"
NODES_IN_PIPES = "|x|y|colour|\n|-|-|-|\n|0|0|0|\n\n"
COSTS, OPTIMA = tabular("R & h=2 & h=3", "1 & 3 & 4"), tabular("R & h=2 & h=3", "1 & 5 & 8")


def captioned(text, table):
    return in_float(rf"\caption{{{text}}}", table)


@pytest.mark.parametrize(
    "content",
    [
        f"# run on a 2x2 mesh of cores\n{FOUR}",
        f"# MPI process grid 2x2\n{FOUR}",
        f"# a 2x2 grid search over seeds\n{FOUR}",
        f"# a grid of 2x2 plots\n{FOUR}",
        json.dumps({"plot": {"grid": [2, 2]}} | RECORDS),
        captioned(r"Counts \todo{add the 2x2 grid}", FOUR_IN_LATEX),
        f"![2x2 grid](a.png)\n\n{FOUR_IN_PIPES}",
        f"## 2x2 grid\n## Main results\n{FOUR_IN_PIPES}",
        f"**2x2 grid**\n\n{FOUR_IN_PIPES}{FOUR_IN_PIPES}",
        f"# Results\n\nAll on a 2x2 grid.\n\n## Greedy\n\n{FOUR_IN_PIPES}",
    ],
)
def test_a_grid_that_may_not_be_ours_is_a_doubt(content, write):
    path = write(content, "a.md" if "|" in content else "a")
    with pytest.raises(InputError, match="with --grid 2x2 it is 1 optimal, but"):
        audit(path)


@pytest.mark.parametrize(
    ("content", "grids"),
    [
        (f"# a 2x2 grid of sensor nodes\n{FOUR}", [(2, 2)]),
        (f"---\ntitle: On a 2x2 grid\n---\n\n## Greedy\n\n{FOUR_IN_PIPES}", [(2, 2)]),
        (json.dumps({"mesh_width": 2, "mesh_height": 2} | RECORDS), [(2, 2)]),
        (json.dumps({"config": {"gridWidth": 2, "gridHeight": 2}} | RECORDS), [(2, 2)]),
        (f"A 2x2 grid:\n\n{FOUR_IN_PIPES}A 3x3 grid:\n\n{FOUR_IN_PIPES}", [(2, 2), (3, 3)]),
        (f"## A\n\nA 2x2 grid.\n\n## B\n\n{FOUR_IN_PIPES}", [None]),
        (f"<del>on a 2x2 grid</del>\n\n{FOUR_IN_PIPES}", [None]),
        (captioned(r"Counts \sout{on a 2x2 grid}", FOUR_IN_LATEX), [None]),
        ("R h colours\n3 3 4\n# i 1 more variable: time <dbl>\n", [None]),
        (f"# output truncated\n{FOUR}", [None]),
        (f"{FOUR_IN_PIPES}Run times are truncated.\n", [None]),
        (f"{FOUR_IN_PIPES}We will add 2 more rows of sensors.\n", [None]),
        ("R,h,colours,10x10\n3,3,4,0.5\n", [None]),
    ],
)
def test_the_grid_that_is_read(content, grids, write):
    assert [finding.grid for finding in audit(write(content)).findings] == grids


def setting(**others):
    return json.dumps(others | {"results": [{"R": 1, "colours": 5}]})


@pytest.mark.parametrize(
    ("content", "named", "options"),
    [
        ("R,h,rows,cols,colours\n1,2,2,2,5\n", "--column width= it", "--column width="),
        ("R,h,rows,cols,k\n1,2,2,2,4\n", "width=cols", "--column width=cols --column height=rows"),
        ("   R  h  ...  colours\n0  1  2  ...        5\n", "columns out", "--grid infinite"),
        ("R h k\n1 2 5\n# i 1 more variable: grid <chr>\n", "columns out", "--grid infinite"),
        ("# two-hop\nW,R,H,colours\n3,1,3,5\n", "H as the height", "--hops 2"),
        ("# two-hop\nR,width,H,colours\n1,3,3,5\n", "H as the height", "--hops 2"),
        ("# hex lattice\nR,h,colours\n2,2,13\n", "square grid", "--grid infinite"),
        ("# interference = 3\nR,h,colours\n2,2,13\n", "square grid", "--grid infinite"),
        ("# Triangular grid\nR,h,colours\n2,2,13\n", "square grid", "--grid infinite"),
        ("# interference range 3\nR,h,colours\n2,2,13\n", "square grid", "--grid infinite"),
        ("R,h,colours,hop\n1,2,5,1\n", "hops=hop", "--column hops=h"),
        (setting(routing={"hops": 3}), "--hops", "--hops 2"),
        (setting(meta={"antenna": {"h": 3}}), "--hops", "--hops 2"),
        (setting(**{"ttl-hops": 3}), "--hops", "--hops 2"),
        ("R,h,colours,V1,V2\n1,2,5,3.3,5\n", "--column u= ", "--column u="),
        ("R,h,grid,colours\n1,2,square,5\n", "--column grid= ", "--column grid="),
    ],
)
def test_a_refusal_names_an_option_that_settles_it(content, named, options, write, cli):
    refusal = cli("audit", path := write(content))
    assert (refusal.code, named in refusal.err) == (2, True)
    assert cli("audit", path, *options.split()).code == 0


def test_width_and_height_go_together(write):
    path = write("R,h,N,colours\n1,2,2,4\n")
    assert audit(path, columns={"width": "N", "height": "N"}).findings[0].grid == (2, 2)
    with pytest.raises(InputError, match="no column for height"):
        audit(path, columns={"width": "N"})


def test_an_option_that_loses_to_a_column_is_pointed_out(write, caplog):
    assert audit(write("R,h,colours,width,height\n3,3,4,2,2\n"), grid="infinite").ok
    assert "a column gives the grid" in caplog.text


def test_z_and_id_can_be_switched_off(write):
    path = write("id,x,y,z,colour\na,0,0,0,1\na,1,0,9,1\n")
    result = validate(1, 1, path, columns={"z": "", "id": ""})
    assert (result.valid, set(result.reading.columns)) == (False, {"x", "y", "colour"})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        *(
            (content, "leaves rows out")
            for content in (
                f"{NODES}# ℹ more rows\n",
                f"{NODES}# … with more rows\n",
                f"{NODES}[100 rows x 3 columns]\n",
                f"{NODES}... (97 rows left)\n",
                f"{NODES}(97 nodes omitted)\n",
                f"# A tibble: 100 × 3\n{NODES}",
                f"shape: (100, 3)\n{NODES_IN_PIPES}",
                f"Showing the first 3 rows:\n\n{NODES_IN_PIPES}",
            )
        ),
        *(
            (f"x,y,{name},color\n0,0,1,red\n1,0,1,blue\n", f"={shlex.quote(name)} it is invalid")
            for name in ("slots", "slot (0-based)", "tdma_slot", "Slot No")
        ),
        ("x,y,slot\n0,0,S1\n1,0,not assigned\n", "missing value"),
        ("x,y,slot\n0,0,S1\n1,0,ask Bob\n2,0,S2\n", "unlike the other labels"),
        ("21.5,23,0\n24.5,20,1\n", "Put a header above the rows"),
        ("x,y,slot\n0,0,A\n1,0,-do-\n", "ditto"),
        ('x,y,slot\n0,0,1\n1,0,"1,3"\n2,0,2\n', "among whole numbers"),
        ("x,y,slot\n0,0,S1\n1,0,S1+S2\n", "several colours"),
        ("# x and y and colour\n0 0 0 0 5\n1 0 0 0 9\n", "'and' is no column"),
        ("x,y,slot\n0,0,aaaa…\n1,0,aaaa…\n", "cut short"),
    ],
)
def test_nodes_in_doubt_are_refused(content, cause, write):
    with pytest.raises(InputError, match=re.escape(cause)):
        validate(1, 2, write(content))


@pytest.mark.parametrize(
    "content",
    [
        f"# A tibble: 2 × 3\n{NODES}[2 rows x 3 columns]\n",
        "x,y,slots\n0,0,1\n1,0,2\n",
        "x,y,colour,slot_length_ms,slotframe\n0,0,red,10,1\n1,0,blue,10,1\n",
        "# 2 more nodes were added in May\n# nodes not shown on the map\nx,y,slot\n0,0,1\n1,0,2\n",
        "# showing the first 3 slots\nx,y,slot\n0,0,1\n1,0,2\n",
        "x,y,colour,slots\n0,0,1,2\n1,0,2,2\n",
    ],
)
def test_nodes_beyond_doubt_are_judged(content, write):
    assert validate(1, 2, write(content)).valid


def test_json_and_data_frames_have_no_comments(write):
    records = [{"node": "# a", "colour": 0}, {"node": "b", "colour": 1}]
    links = pandas.DataFrame({"source": ["# a"], "target": ["b"]})
    for colouring in (write(json.dumps(records)), pandas.DataFrame(records)):
        assert validate(hops=1, colouring=colouring, links=links).valid


@pytest.mark.parametrize(
    "content",
    [
        tabular("R & h & k", "1 & 2 & 5", "[2ex] & 3 & 8", "2 & 2 & 13").replace(" [", "["),
        tabular("R & h & k", "1 & 2 & 5", r"\addlinespace & 3 & 8", "2 & 2 & 13"),
        "R  h   k\n1  2   5\n--------\n   3   8\n2  2  13\n",
    ],
)
def test_a_label_in_the_middle_of_its_group_is_not_taken_from_above(content, write):
    with pytest.raises(InputError, match="below a rule"):
        audit(write(content))


@pytest.mark.parametrize(
    ("other", "counts"),
    [
        (captioned("Time slots needed", COSTS), 3),
        (captioned("Two-hop and three-hop counts", COSTS), 3),
        (OPTIMA, 3),
        (COSTS, 1),
        (captioned("Number of neighbours within h hops", COSTS), 1),
        (captioned("Latency in slots", COSTS), 1),
        (captioned("Node count", COSTS), 1),
        (captioned("Cylinders", tabular("r & h & k", "3 & 2 & 3")), 1),
    ],
)
def test_beside_a_table_of_counts_only_counts_are_judged(other, counts, write):
    result = audit(write(GOOD + other))
    assert (len(result.findings), len(result.skipped)) == (counts, counts == 1)


@pytest.mark.parametrize("statistics", [["count"], ["count", "std"]])
def test_a_count_of_runs_is_no_count_of_colours(statistics, write):
    runs = pandas.DataFrame({"R": [1] * 5, "h": 2, "colours": 9}).groupby(["R", "h"])
    for content in (runs.agg(statistics).to_csv(), runs.describe().to_string()):
        with pytest.raises(InputError, match="no column for colours"):
            audit(write(content))
