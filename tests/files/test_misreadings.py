"""Files that could be read as something true, where they say something false."""

import json
import re

import pytest

from tests.files.test_reading import workbook
from vcmproof import InputError, audit, validate

GOOD = r"\begin{tabular}{ccc} R & h & colours \\ 1 & 2 & 5 \end{tabular}"
GOOD_RECORD = {"R": 1, "h": 2, "colours": 5}
WRONG_RECORD = {"R": 1, "h": 2, "colours": 4}


def tabular(*rows, kind="tabular"):
    return rf"\begin{{{kind}}}{{ccc}} " + r" \\ ".join(rows) + rf" \end{{{kind}}}"


def in_float(*parts):
    return r"\begin{table} " + " ".join(parts) + r" \end{table}"


ONE_ROW = tabular("R & colours", "1 & 5")
FALSE_CLAIMS = {
    "two captions": in_float(r"\caption{2-hop}", ONE_ROW, r"\caption{3-hop}", ONE_ROW),
    "multirow upwards": tabular(
        "R & h & k", "1 & 2 & 5", "& 2 & 5", r"\multirow{-2}{*}{2} & 3 & 25"
    ),
    "a root in a name": "h,colours for range = 2√2\n2,13\n",
    "an exponent in a name": 'h,"colours (R=1e1)"\n2,5\n',
    "a grid in a name": "R,h,colours (5x5 grid)\n3,3,68\n",
    "a grid in a caption": in_float(
        r"\caption{3 hops, $5\times5$ grid}", tabular("R & k", "3 & 68")
    ),
    "a grid beside a list": json.dumps({"grid": "5x5", "rows": [{"R": 3, "h": 3, "colours": 68}]}),
    "hops beside a list": json.dumps({"hops": 3, "rows": [{"R": 1, "colours": 5}]}),
    "a nested list": json.dumps({"rows": [GOOD_RECORD], "more": {"b": [WRONG_RECORD]}}),
    "a single record": json.dumps({"rows": [GOOD_RECORD], "best": WRONG_RECORD}),
    "a record around a list": json.dumps(WRONG_RECORD | {"rows": [GOOD_RECORD]}),
    "numbered rows": json.dumps({"a": [GOOD_RECORD], "b": [["#", "R", "h", "k"], [1, 1, 2, 4]]}),
    **{
        kind: GOOD + tabular("R & h & colours", r"1 & \texttt{2} & \phantom{0}4", kind=kind)
        for kind in ("NiceTabular", "longtblr", "supertabular", "array")
    },
}


@pytest.mark.parametrize("name", FALSE_CLAIMS)
def test_a_false_claim_is_found(name, write):
    assert not audit(write(FALSE_CLAIMS[name])).ok


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("grid,R,h,colours\n5x5,1,2,5\n,3,3,68\n", "the grid is empty"),
        ("R,colours for h = 2.5\n1,5\n", "must be a whole number, not '2.5'"),
        ("R,1.2-hop colours\n1,5\n", "must be a whole number, not '1.2'"),
        (in_float(r"\caption{Counts at h = 2,3}", ONE_ROW), "with --hops 3 it is"),
        ("R,h,colours\n3.605551275,1,12\n", "write sqrt(13)"),
        ("R,h,colours\n3.605551275463989125e+00,1,12\n", "write sqrt(13)"),
        ("R,2-hop colours\nsqrt(2),3\n\nR,h,colours\n1,2,5\n", "looks like data"),
        (tabular("R & h & k", r"\sqrt[3]{8} & 2 & 25"), "cannot read the range"),
        (tabular("R & h & k", "1 & 2 & 5", r"\input{rows}"), "input{rows}"),
        (in_float(r"\caption{3 hops on 5x5 or 6x6}", tabular("R & k", "3 & 25")), "--grid 6x6"),
        (in_float(r"\caption{2-hop} \caption{3-hop}", ONE_ROW), "with --hops 3 it is"),
        (json.dumps({"a": [GOOD_RECORD], "b": [None, WRONG_RECORD]}), "expected an object"),
    ],
)
def test_what_cannot_be_read_for_sure_is_refused(content, cause, write):
    with pytest.raises(InputError, match=re.escape(cause)):
        audit(write(content))


def test_what_is_left_out_is_named(write, cli):
    result = cli("audit", write(GOOD + r"\input{more}" + tabular("R & h & k", kind="newtabular")))
    assert ("table 2" in result.out, "input{more}" in result.err) == (True, True)
    assert "not judged" in cli("audit", write("R,h,grid,order,k\n1,2,5x5,zigzag,5\n")).err


def test_a_latex_fraction_is_read(write):
    assert audit(write(tabular("R & h & k", r"$\frac{7}{2}$ & 2 & 39"))).ok


@pytest.mark.parametrize(
    "content",
    [
        workbook([["x", "y", "colour"], [0, 0, "=MOD(A2,1)"], [1, 0, "=MOD(A3,1)"]]),
        tabular("x & y & colour", "0 & 0 & 1", r"1 & 0 & \ours{1}"),
        "x,y,colour\n0,0,#N/A\n",
    ],
    ids=["formula", "macro", "error"],
)
def test_a_colour_of_unknown_value_is_refused(content, write):
    with pytest.raises(InputError, match="has no colour"):
        validate(1, 1, write(content))


def test_markup_is_no_part_of_a_colour(write):
    content = tabular("x & y & colour", "0 & 0 & 1", r"1 & 0 & {\color{red}1}\strut")
    assert not validate(1, 1, write(content)).valid


@pytest.mark.parametrize(
    ("content", "kept"),
    [
        ("x,y,a,b,\n0,0,sad :(,happy :),\n", "sad :(,happy :)"),
        ('[{"x": 0, "y": 0, "\\ud800": ["a, b", 1]}]', '"[""a, b"", 1]"'),
        (tabular("x & y & a & b", r"0 & 0 & \texttt{pump} & \verb|gate|"), r"pump,\verb|gate|"),
    ],
)
def test_other_columns_lose_nothing(content, kept, write, cli):
    assert cli("colour", "1", "1", "--nodes", write(content)).out.endswith(f"\n0,0,0,{kept}\n")
