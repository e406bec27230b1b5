"""What surrounds a table changes no verdict. A reader that refuses everything fails these."""

import json
import tempfile
from pathlib import Path

import pandas
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests.files.test_reading import workbook
from vcmproof import InputError, audit, validate
from vcmproof.files import reading

PLAIN = [
    "Our results",
    "Run 7 of 12, seed 42",
    "colours saved: 3",
    "max_hops = 4",
    "A tibble: 3 × 3",
]
SIZED = ["run on a 2x2 core machine", "w=3, h=3", "1920 by 1080 pixels"]
HOPPED = ["Unlike the 1-hop case", "h = 4 took longer"]
OTHER_COLUMNS = {
    "antenna": "2x2",
    "beam_width": 30,
    "width": 5,
    "colours saved": 3,
    "max_hops": 9,
    "site": "Total",
    "seconds": 0.25,
}
OTHER_TABLES = [
    [["n", "k", "r"], [7, 4, 3], [15, 11, 4]],
    [["R", "h", "seconds"], [1, 2, 3]],
    [["R", "h=2", "h=3"], [1, 0.5, 0.75]],
    [["cell", "volts"], ["AA", 1.5]],
    [["source", "target"], [1, 2]],
]


def as_csv(prose, tables):
    # Only a sheet or a caption could tell these from a second table of counts.
    tables = [rows for rows in tables if not {"k", "h=2"} & set(rows[0])]
    texts = ["".join(",".join(map(str, row)) + "\n" for row in rows) for rows in tables]
    return "".join(f"# {line}\n" for line in prose) + "\n".join(texts)


def as_markdown(prose, tables):
    frames = (pandas.DataFrame(rows[1:], columns=rows[0]) for rows in tables)
    return "\n\n".join([*prose, *(frame.to_markdown(index=False) for frame in frames)])


def as_latex(prose, tables):
    frames = (pandas.DataFrame(rows[1:], columns=rows[0]) for rows in tables)
    caption = "; ".join(prose) or None
    return "".join(
        f.to_latex(index=False, caption=None if at else caption) for at, f in enumerate(frames)
    )


def as_json(prose, tables):
    records = [[dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for rows in tables]
    return json.dumps(
        {"notes": " / ".join(prose)} | {f"t{at}": each for at, each in enumerate(records)}
    )


def as_workbook(prose, tables):
    return workbook([*([line] for line in prose), *tables[0]], *tables[1:])


def read(function, write, prose, tables, **options):
    with tempfile.TemporaryDirectory() as folder:
        path, content = Path(folder, "saved"), write(prose, tables)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return function(path, **options)


@st.composite
def with_other_columns(draw, tables):
    header, *rows = draw(tables)
    for name in draw(st.sets(st.sampled_from(sorted(OTHER_COLUMNS)), max_size=2).map(sorted)):
        at = draw(st.integers(0, len(header)))
        header = [*header[:at], name, *header[at:]]
        rows = [[*row[:at], OTHER_COLUMNS[name], *row[at:]] for row in rows]
    return [header, *rows]


# Shrinking would take most of the time that the refusing reader needs to fail.
quickly = settings(
    max_examples=max(50, settings().max_examples // 2),
    phases=[Phase.generate],
    report_multiple_bugs=False,
)
writers = st.sampled_from([as_csv, as_markdown, as_latex, as_json, as_workbook])
other_tables = st.lists(st.sampled_from(OTHER_TABLES), max_size=2)
AT_TWO_HOPS = {1: 5, 2: 13, 3: 33}
counts = st.lists(st.tuples(st.integers(1, 3), st.integers(-1, 1)), min_size=1, max_size=3)
VERDICTS = {-1: "wrong", 0: "optimal", 1: "valid but not optimal"}
nodes = st.dictionaries(
    st.tuples(st.integers(0, 3), st.integers(0, 1)), st.integers(0, 3), min_size=1
)


def verdicts(path, **options):
    return [finding.verdict for finding in audit(path, **options).findings]


@quickly
@given(
    counts, writers, st.lists(st.sampled_from(PLAIN + HOPPED), max_size=2), other_tables, st.data()
)
def test_prose_other_columns_and_other_tables_change_no_count(counts, write, prose, others, data):
    clean = [["R", "h", "colours"], *([r, 2, AT_TWO_HOPS[r] + error] for r, error in counts)]
    table = data.draw(with_other_columns(st.just(clean)))
    assert read(verdicts, write, prose, [table, *others]) == [VERDICTS[e] for _, e in counts]


@quickly
@given(counts, writers, st.lists(st.sampled_from(PLAIN + SIZED + HOPPED), max_size=2), other_tables)
def test_a_size_or_a_hop_count_in_prose_may_only_ask_for_its_option(counts, write, prose, others):
    tables = [[["R", "colours"], *([r, AT_TWO_HOPS[r] + error] for r, error in counts)], *others]
    expected, lines = [VERDICTS[error] for _, error in counts], ["Two-hop colouring", *prose]
    assert read(verdicts, write, lines, tables, hops=2, grid="infinite") == expected
    try:
        outcome = read(verdicts, write, lines, tables)
    except InputError as error:
        options = {"--grid": SIZED, "--hops": HOPPED}
        outcome = any(name in str(error) and {*prose} & {*texts} for name, texts in options.items())
    assert outcome in (expected, True)


@quickly
@given(
    nodes,
    writers,
    st.lists(st.sampled_from(PLAIN + SIZED + HOPPED), max_size=2),
    other_tables,
    st.data(),
)
def test_nothing_around_a_colouring_changes_its_verdict(colours, write, prose, others, data):
    clean = [["x", "y", "colour"], *([*node, colour] for node, colour in colours.items())]
    table = data.draw(with_other_columns(st.just(clean)))
    result = read(lambda path: validate(1, 2, path), write, prose, [table, *others])
    assert (result, result.reading.rows) == (validate(1, 2, colours), len(colours))


@pytest.mark.parametrize(
    "check",
    [
        test_prose_other_columns_and_other_tables_change_no_count,
        test_a_size_or_a_hop_count_in_prose_may_only_ask_for_its_option,
        test_nothing_around_a_colouring_changes_its_verdict,
    ],
    ids=["counts", "options", "nodes"],
)
def test_a_reader_that_refuses_everything_fails(check, monkeypatch):
    def refuse(*_):
        raise InputError("give --hops and --grid")

    monkeypatch.setattr(reading, "open_bytes", refuse)
    with pytest.raises(InputError):
        check()
