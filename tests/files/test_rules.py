"""The six rules of docs/files.md, on tables of counts and on what tools print."""

import json
import re

import pandas
import pytest

from tests.files.test_counts import PIPES
from tests.files.test_misreadings import GOOD, in_float, tabular
from tests.files.test_reading import workbook
from tests.files.writers import by_xlsxwriter
from vcmproof import InputError, audit, colour, validate

COUNTS = pandas.DataFrame({"R": [1, 3], "h": [2, 3], "colours": [5, 68]})
BY_RANGE = "| R | colours |\n|---|---|\n| 1 | 8 |\n"
TIMES = tabular("R & h=2", "1 & 3")


def test_the_verdict_says_what_was_read(write, cli):
    path = write("Our runs\n# distance-2 colouring\nrange,k\n1,5\n2,13\n")
    (reading,) = json.loads(cli("audit", path, "--json").out)["reading"]
    assert reading == {
        "table": str(path),
        "rows": 2,
        "columns": {"range": "range", "colours": "k"},
        "context": {
            "hops": "2, from line 2, '# distance-2 colouring'",
            "grid": "infinite, as no grid is named",
        },
    }
    options = ["--hops", "3", "--grid", "2x2"]
    assert "hops = 3, from --hops; grid = 2x2, from --grid" in cli("audit", path, *options).out


SETTLED = {
    "a new name": ("R,h,nb\n1,2,5\n", "--column colours=NAME", {"columns": {"colours": "nb"}}),
    "k beside slots": (
        "R,h,k,slots\n1,2,1,5\n",
        "colours=slots",
        {"columns": {"colours": "slots"}},
    ),
    "H beside W": ("Two hops\nW,H,R,colours\n3,3,1,5\n", "H as the height", {"hops": 2}),
    "h beside w": ("w,h,R,colours\n9,2,1,5\n", "--column hops=h", {"columns": {"hops": "h"}}),
    "no hops": ('{"max_hops": 3, "rows": [{"R": 1, "k": 5}]}', "--hops", {"hops": "2"}),
    "a height in a title": ("w=4, h=4\nR,colours\n1,5\n", "--hops", {"hops": 2}),
    "two hop counts": (f"# 3 hops\n\nNot two-hop.\n\nSo:\n\n{BY_RANGE}", "--hops 2", {"hops": 3}),
    "a length": ("mast h = 3 m, distance 3\nR,k\n1,5\n", "--hops", {"hops": 2}),
    "a cluster": ("On 2x2 nodes\nR,h,k\n3,3,68\n", "--grid infinite", {"grid": "infinite"}),
    "a bare size": ("On 2x2 cores\nR,h,k\n3,3,68\n", "--grid infinite", {"grid": "infinite"}),
    "half a size": ("grid = 5\nR,h,k\n3,3,25\n", "--grid", {"grid": (5, 5)}),
    "an empty grid": ("R,h,grid,k\n3,3,5x5,25\n3,3,,68\n", "--grid", {"grid": "infinite"}),
    "a pivot": (in_float(r"\caption{Time}", tabular("R & h=2", "1 & 5")), "--table", {"table": 1}),
}


@pytest.mark.parametrize("name", SETTLED)
def test_a_refusal_for_doubt_names_the_option_that_settles_it(name, write):
    content, option, keywords = SETTLED[name]
    with pytest.raises(InputError, match=re.escape(option)):
        audit(write(content))
    assert audit(write(content), **keywords).ok


OPTIMAL = {
    "a name in part": "R,h,colours,colours saved\n2,2,13,3\n",
    "half a basis, and metres": "R,h,colours,v,range_m\n2,2,13,3,20\n",
    "other pairs and lists": '{"seeds": [1, 2], "log": [1, {"a": 2}], "R": 3, "h": 3, "k": 68}',
    "struck prose": f"~~A 2x2 grid~~ ![](2x2.png)\n\n{PIPES}|3|3|68|",
    "after the end": rf"\begin{{document}}{GOOD}\end{{document}}{GOOD.replace('5', '4')}",
    "a title over an index": "Two-hop colouring\n,R,colours\n0,1,5\n",
    "prose over an index": "We ran a 5x5 grid\n,R,h,colours\n0,3,3,25\n",
    "a count of runs": COUNTS[:1].groupby(["R", "h"]).agg(["mean", "count"]).to_csv(),
    "readings that agree": "On 9x9\nR,h,k,slots\n1,2,5,5\n",
    "a heading that covers both": f"# 2-hop and 3-hop\n\n## Three hops\n\n{BY_RANGE}",
    "an underlined heading": f"On a 2x2 grid\n===\n\nSo:\n\n{PIPES}|1|2|4|",
    "a fence": f"## 3 hops\n\n```sh\n## 2 hops\n```\n\n{BY_RANGE}",
    "a comment": f"<!-- 2 hops\n\n{PIPES}|2|2|12|\n\n-->\n\n3 hops <!-- h=2 -->\n\n{BY_RANGE}",
    "iffalse": "\\documentclass{article}\n"
    rf"\iffalse\ifx ab\fi {tabular('R & h & k', '2 & 2 & 12')}\else {GOOD}\fi",
    "a pivot of times": GOOD + in_float(r"\caption{Run time of the colouring}", TIMES),
    "a pivot of something else": GOOD + in_float(r"\caption{Messages sent}", TIMES),
    "an accent on a link": tabular("R & h & k & by", r"1 & 2 & 5 & \v{\href{a}{b}}"),
    "a blank between rules": tabular("R & h & k", r"\hline 1 & 2 & 5", r"\hline & 3 & 8"),
    "a table above": "cell,volts,mass\n1,1.5,20\n\nR,h,k\n1,2,5\n",
    "a tibble": "# A tibble: 1 × 3\n    R     h     k\n<dbl> <dbl> <dbl>\n    3     2    33\n",
    "polars": "shape: (1, 3)\n┌──┬──┬──┐\n│ R ┆ h ┆ k │\n│ --- ┆ --- ┆ --- │\n│ f64 ┆ i64 ┆ i64 │\n"
    "╞══╪══╪══╡\n│ 3.0 ┆ 2 ┆ 33 │\n└──┴──┴──┘\n",
    **{
        style: COUNTS[1:].to_markdown(tablefmt=style)
        for style in ("fancy_grid", "rounded_outline", "heavy_grid", "double_grid", "orgtbl")
    },
    "vectors on a strip": 'R,h,grid,k,u,v\n1,2,50x2,4,"(0,2)","(2,1)"\n',
}


@pytest.mark.parametrize("name", OPTIMAL)
def test_only_the_counts_are_judged(name, write):
    assert set(audit(write(OPTIMAL[name])).summary) == {"optimal"}


def test_vectors_are_judged_on_their_rectangle(write):
    (finding,) = audit(write('R,h,grid,k,u,v\n1,2,9x2,4,"(1,-1)","(4,0)"\n')).findings
    assert (finding.verdict, "(0, 1) and (1, 0) share" in finding.reason) == ("wrong", True)


def with_run(**font):
    def fill(sheet, book):
        sheet.write_row(0, 0, ["R", "h", "colours"])
        sheet.write_row(1, 0, [2, 2])
        sheet.write_rich_string(1, 2, "1", book.add_format(font), "3")

    return by_xlsxwriter(fill, with_book=True)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("R,h,k\n1,2,5\n2,2,four\n", "not 'four'"),
        ("R,h,k\n1,2,5\n2,2,〃\n", "ditto"),
        (tabular("R & h & k", r"2.5 & 3 & 4\~{}5"), "not '4~5'"),
        (tabular("R & h & k", "1 & 2 & 5", r"\hline & 3 & 8", "2 & 2 & 13"), "below a rule"),
        (tabular("R & h & k", "1 & 2 & 5", r"\vdots & \vdots & \vdots"), "leaves rows out"),
        ("   R h k\n1: 1 2 5\n---\n9: 1 3 8\n", "leaves rows out"),
        (
            "+-+-+-+\n|R|h|k|\n+-+-+-+\n|1|2|5|\n+-+-+-+\nonly showing top 1 row\n",
            "leaves rows out",
        ),
        (f"{PIPES}|1|2|5|\n\n... 98 more\n", "leaves rows out"),
        (with_run(font_script=1), "not '1^3'"),
        (with_run(font_strikeout=True), "struck out"),
        ("R,h" + ",k" * 20 + "\n1,2" + ",5" * 20, "over 16 readings"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_used_table_is_refused_for_what_it_hides(content, cause, write):
    with pytest.raises(InputError, match=re.escape(cause)):
        audit(write(content))


def test_a_run_of_another_font_is_the_same_number(write):
    assert audit(write(with_run(bold=True))).ok


def test_a_name_like_an_escape_is_kept(write, cli):
    path = write(
        by_xlsxwriter(lambda s: [s.write_row(0, 0, "xyn"), s.write_row(1, 0, [0, 0, "_x0041_"])])
    )
    assert cli("colour", "1", "1", "--nodes", path).out.endswith(",_x0041_\n")


def test_a_table_is_picked(write):
    path = write(workbook([["R", "h", "k"], [1, 2, 5]], [["R", "h", "k"], [1, 2, 4]]))
    assert [audit(path, table=table).ok for table in (None, "S0", 3)] == [False, True, False]


def test_a_data_frame_is_read_by_its_names():
    pivot = COUNTS.pivot(index="R", columns="h", values="colours")
    for frame in (COUNTS[["colours", "h", "R"]], COUNTS.set_index("h"), pivot):
        assert audit(frame).summary == {"optimal": 2}


@pytest.mark.parametrize(
    "call",
    [
        lambda: audit(5),
        lambda: audit([{"R": 1}]),
        lambda: audit("a\0b"),
        lambda: audit(COUNTS, table=[1]),
        lambda: audit(COUNTS, hops=[2]),
        lambda: audit(COUNTS, grid=5),
        lambda: audit(COUNTS, columns="k"),
        lambda: audit(hops=2),
        lambda: audit(COUNTS[:0]),
        lambda: audit(pandas.DataFrame()),
        lambda: validate(1, 1, 5),
        lambda: colour(1, 1, nodes=5),
    ],
)
def test_a_wrong_argument_gets_our_own_error(call):
    with pytest.raises(InputError):
        call()
