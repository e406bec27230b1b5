"""When two names differ only in form, and which node a schedule's name means."""

import pytest

from vcmproof.files.names import NameIndex, plain_form, twins
from vcmproof.readings import Reading


@pytest.mark.parametrize(
    "names",
    [
        ["CA:FF:02", "ca:ff:02"],
        ["café", "cafe\u0301", "CAFÉ", "café\u200b"],
        ["Straße", "STRASSE"],
        ["node 1", "node\u00a01", "node  1", "ｎｏｄｅ １"],
        ["7", "007", "7.0", "7,0", "+7", "7e0", "0.7E+01", "0x7", "７"],
        ["100000", "1e+05", "100,000", "100\u202f000", "100'000"],
        ["1000000", "1.000.000"],
        ["gate.local", "gate.local."],
        ["0", "-0", "0.0"],
        ["1.1", "1.10"],
    ],
)
def test_names_that_differ_only_in_form(names):
    assert twins(names) == [(names[0], name) for name in names[1:]]


def test_names_that_differ_in_more():
    long = "1" * 40
    names = ["cafe", "café", "n1", "n01", "1", "-1", "10", "1e", "10.0.0.1", f"{long}1", f"{long}2"]
    assert len(set(map(plain_form, names))) == len(names)


def test_a_name_between_two_nodes_means_neither():
    index = NameIndex(["gate", "Gate", "7", "007"])
    found = [index.find(name) for name in ("Gate", "GATE", "007", "07", "7.0")]
    assert (found, index.warnings) == ([1, None, 3, None, 2], [])


def test_only_a_doubtful_match_is_warned_of():
    index = NameIndex(["café", "2", "a", "b"])
    assert (index.find("cafe\u0301"), index.find("2.0"), index.warnings) == (0, 1, [])
    assert index.find_all(["A", "a", "B", "02"]) == [None, 2, 3, 1]
    (warning,) = index.warnings
    assert warning.startswith("'B' is taken for the node 'b'")
    assert warning.endswith("1 more")


def test_a_reading_logs_its_warnings_and_keeps_them(caplog):
    reading = Reading("a.csv", 2).warned(["one"]).warned(["two"])
    assert reading.as_json()["warnings"] == caplog.messages == ["one", "two"]
