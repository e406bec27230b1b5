"""A table gives the same verdicts, whichever program wrote it."""

import tempfile
from pathlib import Path

import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.files.writers import FLAT, INDEXED, PANDAS, WRITERS
from vcmproof import InputError, audit, certify, validate
from vcmproof.cli.main import run

COUNTS = pandas.DataFrame({"R": [1, 1, 2.5], "h": [2, 3, 2], "colours": [5, 8, 23]})
OTHER_COLUMNS = {
    "id": st.integers(0, 9),
    "seconds": st.sampled_from([0.5, 12.0, -3.25]),
    "note": st.sampled_from(["", "ok", "two words", "7"]),
    "run time": st.integers(1, 2000),
}
writer_names = st.lists(st.sampled_from(list(WRITERS)), min_size=3, max_size=3, unique=True)


@st.composite
def frames(draw, rows, names):
    """The rows under these names, with other columns, in any order."""
    frame = pandas.DataFrame(draw(rows), columns=names)
    for name in draw(st.lists(st.sampled_from(list(OTHER_COLUMNS)), max_size=2, unique=True)):
        frame[name] = [draw(OTHER_COLUMNS[name]) for _ in frame.index]
    return frame[draw(st.permutations(list(frame.columns)))]


problems = st.tuples(st.sampled_from([1, 1.5, 2, 2.5, 3]), st.integers(1, 3))
true_rows = st.lists(
    problems.map(lambda pair: (*pair, certify(*pair).colours)), min_size=1, max_size=5
)
true_tables = frames(true_rows, ["R", "h", "colours"])
nodes = st.tuples(st.integers(-1, 3), st.integers(0, 2))
labels = st.sampled_from([st.integers(0, 3), st.sampled_from(["red", "blue", "light blue"])])
painted = labels.flatmap(lambda label: st.dictionaries(nodes, label, min_size=1, max_size=6))
colourings = frames(painted.map(lambda c: [(*node, c[node]) for node in c]), ["x", "y", "colour"])


def saved_and_given_to(read, frame, writer):
    """None if the writer cannot write this frame, or if the file is refused and may be."""
    try:
        content = WRITERS[writer](frame)
    except (ValueError, KeyError, UserWarning):
        return None
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "saved")
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        try:
            return read(path)
        except InputError:
            if (
                writer in FLAT
                and " " not in "".join(map(str, [*frame, *frame.to_numpy().flat]))
                and "" not in frame.to_numpy()
            ):
                raise
            return None


def judged(result):
    return [(float(each.radio_range), each.hops, each.printed) for each in result.findings]


@given(true_tables, writer_names)
def test_a_saved_table_gives_the_same_verdicts_or_a_refusal(frame, writers):
    rows = list(frame[["R", "h", "colours"]].itertuples(index=False, name=None))
    for writer in writers:
        if result := saved_and_given_to(audit, frame, writer):
            assert (judged(result), result.ok) == (rows, True), writer


@given(true_tables, writer_names, st.data())
def test_a_table_with_one_wrong_count_never_exits_0(frame, writers, data):
    row = data.draw(st.sampled_from(list(frame.index)))
    frame.loc[row, "colours"] += data.draw(st.sampled_from([-1, 1, 100]))
    for writer in writers:
        code = saved_and_given_to(lambda path: run(["audit", str(path)]), frame, writer)
        assert code in (1, 2, None), writer


@given(colourings, writer_names)
def test_a_saved_colouring_gives_the_same_verdict_or_a_refusal(frame, writers):
    expected = validate(1, 2, frame[["x", "y", "colour"]].to_numpy())
    for writer in writers:
        result = saved_and_given_to(lambda path: validate(1, 2, path), frame, writer)
        assert result in (expected, None), writer


@pytest.mark.parametrize("writer", [*FLAT, *(name for name in INDEXED if "json" not in name)])
def test_what_programs_write_is_read(writer, write):
    assert judged(audit(write(WRITERS[writer](COUNTS)))) == [(1, 2, 5), (1, 3, 8), (2.5, 2, 23)]
    frame = pandas.DataFrame(
        {"x": [0, 0, -1], "y": [0, 1, 0], "colour": [1, 1, 2], "id": [7, 8, 9]}
    )
    assert validate(1, 1, write(WRITERS[writer](frame))).paths == (((0, 0), (0, 1)),)


@pytest.mark.parametrize("writer", FLAT)
def test_a_missing_colour_is_refused_however_it_is_written(writer, write):
    frame = pandas.DataFrame({"x": [0, 1, 2], "y": 0, "colour": [1, None, 2], "id": [7, 8, 9]})
    with pytest.raises(InputError, match=r"has no colour|could be missing"):
        validate(1, 1, write(FLAT[writer](frame)))


@pytest.mark.parametrize(
    "writer", [name for name in PANDAS if not name.endswith(("table", "spaces"))]
)
@pytest.mark.parametrize("options", [{}, {"values": "colours"}], ids=["stacked", "plain"])
@pytest.mark.parametrize("across", ["h", "R"])
def test_a_pivot_table_is_read_if_it_names_its_axes(across, options, writer, write):
    pivot = COUNTS.pivot(index="R" if across == "h" else "h", columns=across, **options)
    path = write(PANDAS[writer](pivot))
    if options and writer.startswith(("csv", "tsv", "excel")):  # These drop the name of the axis.
        with pytest.raises(InputError, match="name it like h=2"):
            audit(path)
        path = write(PANDAS[writer](pivot.add_prefix(f"{across}=")))
    result = audit(path)
    assert sorted(judged(result)) == [(1, 2, 5), (1, 3, 8), (2.5, 2, 23)]
    assert len(result.skipped) == 1
