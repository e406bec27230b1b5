"""Lists of nodes and matrices of colours, kind by kind."""

import json
import re

import numpy
import pandas
import pytest

from tests.files.test_counts import repacked, sheet_of
from tests.files.test_misreadings import tabular
from tests.files.writers import by_xlsxwriter
from vcmproof import InputError, validate

NAMES = ["x", "y", "colour"]
ZERO = sheet_of(NAMES, [0, 0, 1], [None, 1, 1], formulas=[("A3", "=A2", 0)])
TIMED = pandas.DataFrame({"x": 0, "y": [0, 1], "colour": 1, "run time": [7, 8]})
IN_CONFLICT = {
    "numpy's header": "# x y colour id\n0 0 1 7\n0 1 1 8\n",
    "a comment that names the columns": "# x, y, colour follow\nx y colour\n0 0 1\n0 1 1\n",
    "units": "x (m),Y [m],colour\n0,0,1\n0,1,1\n",
    "numpy's header twice": "# x (m) y (m) colour\n0 0 1\n# x (m) y (m) colour\n0 1 1\n",
    "units after a line": "x_m y_m slot\n0 0 1\n0 1 1\n",
    "a row of units": "x,y,colour\nm,m,\n0,0,1\n0,1,1\n",
    "a row of no units": "x,y,colour\n-,-,-\n0,0,1\n0,1,1\n",
    "CSV in a code fence": "```csv\nx,y,colour\n0,0,1\n0,1,1\n```\n",
    "print in a code fence": f"```\n{TIMED}\n```\n",
    "colour beside slot": "slot,x,y,colour\n1,0,0,a\n1,0,1,a\n",
    "colours that look like comments": "colour,x,y\n#f00,0,0\n#f00,0,1\n",
    "such colours among spaces": "colour x y\n#ff0000 0 0\n#ff0000 0 1\n",
    "names that look like comments": "name,x,y,colour\n#1,0,0,a\n# 2,0,1,a\n",
    "such names among spaces": "name colour x y\n#a red 0 0\n#b red 0 1\n",
    "R's row names": "x\ty\tcolour\n1\t0\t0\t1\n2\t0\t1\t1\n3\t5\t5\t2\n",
    "an index, and a name of two words": TIMED.to_string(),
    "an index, and an empty last column": TIMED.assign(**{"run time": ""}).to_csv(sep=" "),
    "an index of two words": TIMED.set_axis(["north gate", "a"]).rename_axis("name").to_string(),
    "labels wider than their name": TIMED.assign(colour="dark orange").to_string(index=False),
    "an empty column in print": TIMED.assign(note="").to_markdown(tablefmt="simple"),
    "full-width digits": "x,y,colour\n０,０,１\n0,１,1\n",
    "Shift-JIS": "x,y,colour\n0,0,赤\n0,1,赤\n1,0,青\n".encode("cp932"),
    "keyed by id": json.dumps({"nodes": {n: {"x": 0, "y": n, "colour": 1} for n in (0, 1)}}),
    "keyed by x and y": json.dumps({n: {"x": 0, "y": int(n == "y"), "colour": 1} for n in "xy"}),
    "emphasis": "|x|y|colour|\n|-|-|-|\n|0|0|**red**|\n|0|1|red|\n",
    "accents": tabular("x & y & colour", r"0 & 0 & dor\'e", "0 & 1 & doré"),
    "a merged colour": sheet_of(NAMES, [0, 0, 1], [0, 1], merged=["C2:C3"]),
    "a carriage return": sheet_of(NAMES, [0, 0, "red\r"], [0, 1, "red"]),
    "a calculated zero": repacked(ZERO, lambda _, part: part.replace(b'fullCalcOnLoad="1"', b"")),
}


@pytest.mark.parametrize("name", IN_CONFLICT)
def test_the_conflict_is_found(name, write):
    assert validate(1, 1, write(IN_CONFLICT[name])).paths == (((0, 0), (0, 1)),)


def array_formula(sheet):
    for number, row in enumerate([NAMES, [None, 0, 1], [None, 1, 2]]):
        sheet.write_row(number, 0, row)
    sheet.write_array_formula("A2:A3", "{=B2:B3+5}", None, 5)


REFUSED = {
    "row names or a delimiter": ("x\ty\tcolour\tnote\n1\t0\t0\t1\t\n2\t0\t1\t1\t\n", "row names"),
    "a word between two columns": ("a  x  y  b     colour\n1  0  0  c ddd eeeeee\n", "line up"),
    "too few names": ("# x y colour\n0 0 1 7\n1 0 1 8\n2 0 1 9\n", "past the last column"),
    "a name like a comment": ("id,x,y,colour\n#1,0,0,a\n#2,0,1,NA\n", "no colour"),
    "no coordinates": ("x,y,colour\nNA,NA,red\n0,0,a\n", "line 2"),
    "only a colour": ("x,y,colour\n0,0,a\n,,light blue\n", "line 3"),
    "a colour like a comment": ("colour,x,y\n#f00,0,0\n#0f0,0,0\n", "two colours"),
    "a record without a colour": (
        '{"a": {"x":0, "y":0, "colour":1}, "b": {"x":1, "y":0}}',
        "no colour",
    ),
    "a record of nulls": (
        '[{"x":0, "y":0, "colour":1}, {"x":null, "y":null, "colour":2}]',
        "entry 2",
    ),
    "two units": ("x (m),y (km),colour\n0,0,1\n", "different units"),
    "a placeholder": (ZERO, "never calculated"),
    "the rest of an array formula": (by_xlsxwriter(array_formula), "never calculated"),
    "a second header in a comment": ("# x y colour\n0 1 1\n# y x colour\n1 1 1\n", "second header"),
    "numpy has no row names": ("# x y colour\n1 0 1 7\n2 0 2 7\n3 0 4 9\n", "past the last"),
    "nodes inside a node": (
        '[{"x":0, "y":0, "colour":1, "children": [{"x":1, "y":0, "colour":1}]}]',
        "--table",
    ),
    "a blank colour in print": ("colour  x  y\n     1  0  0\n        5  5\n", "fill it in"),
    "row names and no colours": ("x\ty\tcolour\n1\t0\t0\t\n2\t0\t1\t\n", "row names"),
    "a matrix": ("0,1\n2,3\n", "--matrix"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_what_is_refused(name, write):
    content, cause = REFUSED[name]
    with pytest.raises(InputError, match=re.escape(cause)):
        validate(1, 1, write(content))


@pytest.mark.parametrize(
    "mark",
    [
        "NA",
        "n/a",
        "NaN",
        "-nan",
        "NULL",
        "None",
        "<NA>",
        "NaT",
        "nil",
        "#N/A",
        "#REF!",
        "\\N",
        "—",
        "?",
        "ＮＡ",
        "#NV",
        "なし",
        "np.nan",
        "np.float64(nan)",
        "[]",
    ],
)
def test_a_missing_value_is_no_colour(mark, write):
    with pytest.raises(InputError, match=r"line 3: the node \(1, 0\) has no colour"):
        validate(1, 1, write(f"x,y,colour\n0,0,1\n1,0,{mark}\n"))


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("x,y,colour\n0,0,0\n1,0,-1\n", "-1 is judged as a colour"),
        ("x,y,colour\n0,0,1;2\n1,0,2;3\n", "is judged as one colour"),
        ("x,y,floor,colour\n0,0,0,1\n1,0,9,2\n", "'floor' varies"),
        ("x,y,colour,battery\n0,0,1,9\n", "columns not read: 'battery'"),
        ("x,y,colour\n0,0,1\n# 1,0,1\n", "line 3: not read"),
        ("x,y,colour\n0,0,1\n20,0,1\n", "--spacing"),
    ],
)
def test_what_may_mislead_is_said(content, warning, write, cli):
    result = cli("validate", "1", "1", write(content))
    assert (result.code, warning in result.err) == (0, True)


def side_by_side(*labels):
    return pandas.DataFrame({"x": [0, 1], "y": 0, "colour": labels}).to_csv(index=False)


@pytest.mark.parametrize(
    "labels",
    [
        ("1.5", "1.50"),
        ("1", "1 # the sink"),
        ("1", "np.int64(1)"),
        ("1", "[1]"),
        ("1", "1;"),
        ("a", "'a'"),
        ("a", "b'a'"),
        ("a", "a\x1a"),
        ("-a", "'-a"),
        ("(1,1)", "(1.0, 1.0)"),
    ],
)
def test_two_spellings_of_a_colour_do_not_make_it_valid(labels, write):
    with pytest.raises(InputError, match="ambiguous"):
        validate(1, 1, write(side_by_side(*labels)))


@pytest.mark.parametrize(
    "labels", [("slot #1", "slot #2"), ("(1,1)", "(1,10)"), ("1_11", "11_1"), ("a", "a'")]
)
def test_labels_that_only_look_alike_differ(labels, write):
    assert validate(1, 1, write(side_by_side(*labels))).colours == 2


@pytest.mark.parametrize("label", [b"", b"NA", (None,)])
def test_a_wrapped_missing_value_is_no_colour_in_python(label):
    with pytest.raises(InputError, match="has no colour"):
        validate(1, 1, {(0, 0): label})


def test_a_second_floor_is_named_beside_the_refusal_that_it_causes(write, cli):
    result = cli("validate", "1", "1", write("x,y,floor,colour\n0,0,0,1\n0,0,3,2\n"))
    assert (result.code, "'floor' varies" in result.err) == (2, True)


def test_a_level_floor_needs_no_warning(write, cli):
    assert "varies" not in cli("colour", "1", "1", "--nodes", write("x,y,z\n0,0,2\n1,0,2.0\n")).err


MATRIX = numpy.array([[0, 1, 2], [3, 4, 2]])
MATRICES = {
    "commas": "0,1,2\n3,4,2\n",
    "decimal commas": "0,0;1,0;2,0\n3,0;4,0;2,0\n",
    "numpy": "# slots, by row\n0.0e+00 1.0e+00 2.0e+00\n3.0e+00 4.0e+00 2.0e+00\n",
    "words": "a,light b,#c\nd,e,#c\n",
    "JSON": pandas.DataFrame(MATRIX).to_json(orient="values"),
    "xlsx": sheet_of(*MATRIX.tolist()),
    "LaTeX": tabular("0 & 1 & 2", "3 & 4 & 2"),
}


@pytest.mark.parametrize("name", MATRICES)
def test_a_matrix_has_y_as_its_row(name, write, cli):
    result = json.loads(cli("validate", "1", "1", write(MATRICES[name]), "--matrix", "--json").out)
    assert (result["nodes"], result["paths"]) == (6, [[[2, 0], [2, 1]]])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "has no rows"),
        ("0,1\n2\n", "line 2: the row does not have 2"),
        ("0,1\n2,3,4\n", "line 2: the row does not have 2"),
        ("0,1\n,\n2,3\n", "line 2: the row does not have 2"),
        ("|0|1|\n|-|-|\n|2|3|\n| - | - |\n", "line 4: .* has no colour"),
        ("0,1\n2,NA\n", r"line 2: the node \(1, 1\) has no colour"),
        ("[0, 0]\n[1, 2]\n", "a bracket with no partner"),
        ("001\n120\n", "several colours"),
        ("0 0;\n1 2;\n", "several colours"),
        ("0,0 0,0\n1,5 2,5\n", "several colours"),
        ("0 & 0\n", "several colours"),
        ("x,y,colour\n0,0,1\n", "looks like a header"),
        (pandas.DataFrame(MATRIX).to_csv(), "looks like a header"),
    ],
)
def test_what_is_no_matrix_is_refused(content, cause, write):
    with pytest.raises(InputError, match=cause):
        validate(1, 1, write(content), matrix=True)
