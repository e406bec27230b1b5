"""Whatever `colour` writes, `validate` reads back, whatever the nodes are called."""

import json
import re
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from vcmproof import InputError, certify, validate
from vcmproof.commands import colour as colour_command

PIECES = [
    *"\"'#%=-+@,;|\\/ \t\r\n{}[]()<.…〃\0\x1b\x9b\ud800\u200b\ufeff\u2028",
    *("node", "colour", "slot", "x", "y", "id", "Total", "NA", "ditto", "a", "A", "é", "e\u0301"),
    *("1", "01", "1.0", "1e3", "...", "```", "|---|", "3 more rows", r"\begin{tabular}", r"\x1b"),
]
any_name = st.one_of(st.lists(st.sampled_from(PIECES), max_size=4).map("".join), st.text())
any_names = st.lists(any_name, min_size=1, max_size=6, unique_by=str.strip)
AWKWARD = ['"', r"\begin{tabular}", "#1", "# 2", "a\ud800", "\x1b[2J", "a 1", "...", "=a", "Total"]
AWKWARD += ["a\rb", "Count Basie"]
ENDINGS = ["csv", "tsv", "json"]
STEERING = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)")
FEWER = settings(max_examples=settings().max_examples // 3)


def save_links(names):
    links = [{"source": p, "target": q} for p, q in pairwise(names)]
    Path("in.json").write_text(json.dumps({"nodes": [{"id": n} for n in names], "links": links}))


def read_back(cli, names, ending, network):
    """The validation of what `colour` wrote, or None if it refused a name and wrote nothing."""
    (output := Path(f"out.{ending}")).write_text("old")
    result = cli("colour", *network, "in.json", "--fewest", "-o", output)
    assert not STEERING.search(result.err)
    if result.code == 2:
        assert (names != AWKWARD, output.read_text()) == (True, "old")
        assert re.search("cannot tell the node|ditto mark|two positions|have the name", result.err)
        return None
    assert (result.code, STEERING.search(output.read_bytes().decode())) == (0, None)
    return output


@pytest.mark.parametrize("ending", ENDINGS)
@FEWER
@example(names=AWKWARD)
@example(names=["=a", "'=a"])
@given(names=any_names)
def test_links_with_any_names(ending, cli, names):
    save_links(names)
    if output := read_back(cli, names, ending, ["2", "--links"]):
        result = validate(hops=2, colouring=output, links="in.json")
        assert (result.valid, result.nodes, result.colours) == (
            True,
            len(names),
            min(3, len(names)),
        )
        assert not result.reading.warnings


@pytest.mark.parametrize("ending", ENDINGS)
@FEWER
@example(names=AWKWARD[1:])
@given(names=any_names)
def test_nodes_with_any_ids(ending, cli, names):
    records = [{"id": name, "x": 100 + x, "y": 7} for x, name in enumerate(names)]
    Path("in.json").write_text(json.dumps(records))
    if output := read_back(cli, names, ending, ["1", "2", "--nodes"]):
        assert validate(1, 2, output).nodes == len(names)
        result = validate(1, 2, output, nodes="in.json")
        assert (result.valid, result.nodes, result.colours) == (
            True,
            len(names),
            min(3, len(names)),
        )


@pytest.mark.parametrize(
    ("names", "cause"),
    [(["\x1b", r"\x1b"], "cannot tell the node"), (["a" * 30_000], "limit of 25,000 characters")],
)
def test_a_name_that_cannot_be_written_is_refused_before_the_search(names, cause, cli, monkeypatch):
    save_links(names)
    monkeypatch.delattr(colour_command, "fewest_slots")
    result = cli("colour", "1", "--links", "in.json", "-o", "out.csv")
    assert (result.code, cause in result.err, Path("out.csv").exists()) == (2, True, False)


def test_escape_codes_are_spelt_out(cli, write):
    nodes = write("x,y,\x1b[1m\n0,0,\x1b]0;title\x07\n")
    assert cli("colour", "1", "1", "--nodes", nodes).out.splitlines() == [
        r"x,y,colour,\x1b[1m",
        r"0,0,0,\x1b]0;title\x07",
    ]


@pytest.mark.parametrize(
    ("text", "kind", "columns"),
    [
        ("id,x,y\n#1,0,0\ngate,1,0\n", {"radio_range": 1}, {"id": "id"}),
        ("source,target\n#1,gate\nbarn,gate\n", {}, {"source": "source"}),
    ],
)
def test_an_option_says_that_marks_belong_to_the_names(text, kind, columns, write):
    question = {"hops": 1, "nodes" if kind else "links": write(text), **kind}
    ((role, name),) = columns.items()
    with pytest.raises(InputError, match=f"give --column {role}={name} if the marks belong"):
        certify(**question)
    certificate = certify(**question, columns=columns)
    assert "#1" in certificate.colouring
    assert "read as part of a name, in 1 row" in certificate.reading.warnings[0]
