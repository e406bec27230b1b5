"""Only what is used can cause a refusal. The rest is named."""

import json
import re

import pandas as pd
import pytest

from tests.files.test_reading import workbook
from vcmproof import InputError, audit, validate

COUNTS = [["R", "h", "colours"], [1, 2, 5]]
NODES = [["x", "y", "colour"], [0, 0, "a"]]
PIPES = "|R|h|colours|\n|-|-|-|\n|1|2|5|\n\n"


def tabular(body=r"R & h & colours \\ 1 & 2 & \textbf{5}", columns="ccc"):
    return rf"\begin{{tabular}}{{{columns}}} {body} \end{{tabular}}" + "\n"


GOOD = tabular()
BY_RANGE = r"R & colours \\ 1 & 5"
REFUSED_COUNTS = {
    "renewcommand": (r"\renewcommand*\textbf[1]{#10}" + "\n" + GOOD, "as the file defines it"),
    "def": (r"\def\textbf#1{1#1}" + "\n" + GOOD, "as the file defines it"),
    "let": (r"\let\textbf\phantom" + "\n" + GOOD, "as the file defines it"),
    "a point between columns": (
        tabular(r"R & & h & k \\ 1 & 5 & 2 & 5", "r@{.}lcc"),
        "prints something",
    ),
    "a type of column": (
        r"\newcolumntype{d}{>{1}c}" + "\n" + tabular(columns="ccd"),
        "prints something",
    ),
    "noalign": (
        r"\section{2 hops}" + "\n" + tabular(BY_RANGE + r"\\ \noalign{\hbox{3 hops}} 1 & 5"),
        "is ambiguous",
    ),
    "a footnote": (tabular(r"R & h & k \\ 1 & 2 & 5\footnote{On 2x2}"), "is ambiguous"),
    "a point in a multicolumn": (
        tabular(r"R & & h & k \\ \multicolumn{1}{r@{.}}{1} & 5 & 2 & 5", "cccc"),
        "not understood",
    ),
    "a point in later columns": (
        tabular(r"h & k & R \\ 2 & 5 & 1 & ", "c|cr@{.}l"),
        "prints something",
    ),
    "R's name for R^2": ("R.2,h,colours\n2,2,13\n", "no column for range"),
    "thousands": ("R;h;colours\n1;2;5\n1;2;5.000\n", "write 5 or 5000"),
    "side by side": ("R,h,k,R.1,h.1,k.1\n1,2,5,3,3,60\n", "is ambiguous"),
}
REFUSED_NODES = {
    "thousands": ("x;y;colour\n999;0;a\n1.000;0;a\n", "write 1 or 1000"),
    "thousands in a colour": ("x;y;colour\n0;0;1000\n1;0;1.000\n", "is ambiguous"),
    "rounding": ("x,y,colour\n0,0,0.3\n1,0,0.30000000000000004\n", "is ambiguous"),
    "short hex": ("x,y,colour\n0,0,#F00\n1,0,#ff0000\n", "is ambiguous"),
    "side by side": ("x,y,colour,x.1,y.1,colour.1\n0,0,a,1,0,a\n", "two columns for 'x'"),
    "a tibble": ("x y colour\n0 0 a\n# i 18 more rows\n", "leaves rows out"),
    "max.print": ("x,y,colour\n0,0,a\n[ reached max.print -- omitted 5 rows ]\n", "leaves rows"),
}
HARMLESS = {
    "a font": r"\renewcommand{\textbf}[1]{{\bfseries #1}}" + "\n" + GOOD,
    "a macro of no table": r"\let\emph\phantom \def\arraystretch{1.2}" + "\n" + GOOD,
    "lengths": tabular(columns=r">{\hsize=.5\hsize}X!{\vrule width 1.5pt}c@{\hskip .5in}c"),
    "a skip": tabular(r"R & h & k \\ \noalign{\vskip 2.5pt} 1 & 2 & 5"),
    "prose": PIPES + "The range, hops and colours are above.\n\nFor 1, 2 and 3 hops.\n",
    "a macro in the header": r"\renewcommand{\vec}[1]{\overline{#1}}"
    + "\n"
    + tabular(r"R & h & k & $\vec{u}$ & $\vec{v}$ \\ 1 & 2 & 5 & (2,1) & (-1,2)", "ccccc"),
    "a point in the times": tabular(
        r"R & h & k & \multicolumn{2}{c}{time} \\ 1 & 2 & 5 & 0 & 3", "cc|p{1cm}r@{.}l"
    ),
    "three places": "R,h,colours\n1.000,2.000,5.000\n",
    "two-hop": "Two-hop colouring\nR,colours\n1,5\n",
}
UNRELATED = {
    "a second tabular": GOOD + tabular("3 & 3 & 60"),
    "a second sheet": workbook(COUNTS, [["page", 2], [None, 3, 3, 60, "ours"]]),
    "a sheet on its side": workbook(COUNTS, [["R", 3], ["h", 3], ["k", 60]]),
    "counts without hops": workbook(COUNTS, [["R", "k"], [3, 60]]),
    "pandoc's simple table": PIPES + "R   h   k\n--- --- ---\n3   3   60\n",
    "numbers in Markdown": PIPES + "3  3  60\n",
    "HTML": PIPES + "<table>\n<td>60</td>\n</table>",
    "a listing": GOOD + "\\begin{verbatim}\nR h k\n3 3 60\n\\end{verbatim}",
    "pgfplots": GOOD + "\\pgfplotstableread{\nR h k\n3 3 60\n}",
    "ctable": GOOD + r"\ctable{ccc}{}{\FL R & h & k \ML 3 & 3 & 60 \LL}",
    "halign": GOOD + r"\halign{#&#&#\cr R&h&k\cr 3&3&60\cr}",
    "a macro's rows": GOOD + r"\mine{R & Number of hops & No. of colours\\ 3&3&60}",
    "a bare pivot": workbook(COUNTS, [["R", 2, 3], [3, 33, 60]]),
    "measurements": workbook(COUNTS, [[0.12, 0.53, 0.77]]),
    "a wide matrix": workbook(COUNTS, [[0, 1, 2, 3, 4], [2, 3, 4, 0, 1]]),
    "numbers for names": workbook(COUNTS, [[None, 10, 20, 30], ["ours", 1, 2, 3]]),
    "a pivot of times": workbook(COUNTS, [["R", 2, 3], [1, 0.5, 1]]),
    "seeds": PIPES + "Seeds: 1, 2, 3, 4, 5\n",
}


@pytest.mark.parametrize("name", UNRELATED)
def test_other_tables_are_only_named(name, write, caplog):
    result = audit(write(UNRELATED[name]))
    assert (result.ok, len(result.findings)) == (True, 1)
    assert result.skipped or "not read" in caplog.text


def test_names_of_two_levels_are_read_whole(write):
    runs = pd.DataFrame([[1, 2, 5], [1, 2, 6]], columns=COUNTS[0])
    summary = runs.groupby(["R", "h"]).agg(["min", "max"])
    for content in (summary.to_latex(), summary.to_csv()):
        assert [finding.printed for finding in audit(write(content)).findings] == [5, 6]
    assert audit(write(summary.to_string())).reading[0].columns["colours"] == "colours min"


@pytest.mark.parametrize("name", REFUSED_COUNTS)
def test_counts_that_may_be_misread_are_refused(name, write):
    content, cause = REFUSED_COUNTS[name]
    with pytest.raises(InputError, match=re.escape(cause)):
        audit(write(content))


@pytest.mark.parametrize("name", REFUSED_NODES)
def test_nodes_that_may_be_misread_are_refused(name, write):
    content, cause = REFUSED_NODES[name]
    with pytest.raises(InputError, match=re.escape(cause)):
        validate(1, 1, write(content))


@pytest.mark.parametrize("name", HARMLESS)
def test_what_changes_no_value_is_read(name, write):
    result = audit(write(HARMLESS[name]))
    assert (result.ok, len(result.findings), len(result.skipped)) == (True, 1, 0)


def test_a_table_about_something_else_is_only_named(write):
    result = audit(write(GOOD + tabular(r"Method & 10 & 20 \\ a & 1 & 2", "lr@{.}l")))
    assert (result.ok, len(result.skipped)) == (True, 1)
    nodes = {"nodes": [{"x": 0, "y": 0, "colour": 0}], "palette": [[255, 0, 0]]}
    assert validate(1, 1, write(json.dumps(nodes))).valid


def test_numbers_in_words_are_context(write):
    float_ = r"\begin{table}\caption{Three-hop counts}" + tabular(BY_RANGE) + r"\end{table}"
    assert not audit(write(float_)).ok
    assert not audit(write("A five by five grid\nR,h,colours\n3,3,68\n")).ok


def test_the_json_of_an_audit_is_read_back(write, cli):
    table = write("R,h,grid,colours\n1,2,infinite,5\n3,3,5x5,68\n")
    again = audit(write(cli("audit", table, "--json").out, "audit.json"))
    assert [(each.grid, each.computed) for each in again.findings] == [(None, 5), ((5, 5), 25)]


@pytest.mark.parametrize("orient", ["records", "table", "split"])
def test_the_keys_of_json_are_no_row_of_a_matrix(orient, write):
    content = pd.DataFrame([[0, 1], [2, 3]]).to_json(orient=orient, index=False)
    with pytest.raises(InputError, match="looks like a header"):
        validate(1, 1, write(content), matrix=True)
