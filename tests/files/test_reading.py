import io
import json
import os
import threading

import numpy
import openpyxl
import pytest

from vcmproof import InputError, audit, validate
from vcmproof.files import reading
from vcmproof.files.formats import workbooks
from vcmproof.inputs.counts import tables

CLEAN = 'R,h,colours,vector1,vector2\n3,3,68,"(7,5)","(-8,4)"\n3.5,2,39,"(5,4)","(-6,3)"\n'
ROWS = [
    ["R", "h", "colours", "u", "v"],
    [3, 3, 68, "(7,5)", "(-8,4)"],
    [3.5, 2.0, 39, "(5,4)", "(-6,3)"],
]
RECORDS = [
    {"range": 3, "hops": 3, "colors": 68, "basis": [[7, 5], [-8, 4]]},
    {"hops": 2.0, "range": "7/2", "colors": 39, "basis": [[5, 4], [-6, 3]]},
]


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


SAVED = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": f"Résumé – année\n{CLEAN}".encode("cp1252"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "semicolons": "R;h;colours;u;v\n3;3;68;(7, 5);(-8, 4)\n3,5;2,0;39;(5;4);(-6;3)",
    "tabs": "Radio Range\tHOPS\tColors\tV1\tV2\n3\t3\t68*\t(7, 5)\t(−8, 4)\n3.5\t2\t39\t5 4\t-6 3",
    "stray spaces": CLEAN.replace('","', '" , "').replace("3,", " 3\u00a0, ").replace("\n", " \n"),
    "empty rows": CLEAN.replace("\n", "\n,,,,\n\n"),
    "a title": f"sep=,\nOur colours, 2026\n\n{CLEAN}",
    "a last delimiter": CLEAN.replace("\n", ",\n"),
    "unquoted vectors": CLEAN.replace('"', ""),
    "coordinates": "x1,y1,x2,y2,k,h,range_squared\n7,5,-8,4,68.0,3,9\n5,4,-6,3,39,2,49/4\n",
    "xlsx": workbook([["Our counts"], [], *ROWS]),
    "JSON records": json.dumps(RECORDS),
    "JSON rows": json.dumps(ROWS).encode("utf-16"),
    "JSON in an object": json.dumps({"title": "ours", "rows": RECORDS}),
    "JSON lines": "\n".join(map(json.dumps, RECORDS)),
}


def meaning(path):
    return [((f.radio_range, f.hops), f.printed, f.basis) for f in audit(path).findings]


@pytest.mark.parametrize("name", SAVED)
def test_a_file_as_people_save_it_reads_as_the_clean_one(name, write):
    clean = meaning(write(CLEAN, "clean.csv"))
    assert (len(clean), clean[0][1:]) == (2, (68, ((7, 5), (-8, 4))))
    assert meaning(write(SAVED[name])) == clean


def test_a_guessed_code_page_is_announced(write, cli):
    assert "read as Windows-1252" in cli("audit", write(SAVED["Windows-1252"])).err


@pytest.mark.parametrize(("content", "cause"), [("// ours\n[]", "invalid JSON"), ("5", "no table")])
def test_a_file_named_json_is_read_as_json(content, cause, write):
    with pytest.raises(InputError, match=cause):
        audit(write(content, "table.json"))


def test_nodes_as_numpy_saves_them(tmp_path):
    numpy.savetxt(
        tmp_path / "nodes.txt", [[0, 0, 1], [-1, 0, 1]], delimiter=",", header="x,y,colour"
    )
    assert validate(1, 1, tmp_path / "nodes.txt").paths == (((-1, 0), (0, 0)),)


def test_a_pipe_is_read(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_text, args=[CLEAN]).start()
    assert audit(pipe).summary == {"optimal": 2}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "has no table and no rows"),
        ("R,h,colours\n", "line 1: there are no rows"),
        ("R,colours\n1,2\n", "line 1: there is no column for hops"),
        ("h,colours\n1,2\n", "line 1: there is no column for range"),
        ("R,h\n1,2\n", "line 1: there is no column for colours"),
        (
            "R,range,h,colours\n1,2,1,2\n",
            "range=R it is 1 optimal, but .*range=range it is 1 wrong",
        ),
        ("R,h,colours\n1,1,2\n\n1,2.5,5\n", "line 4: the hop count h must be a whole number"),
        ("R,h,colours\n1,1\n", "line 2: the row has fewer cells than the header"),
        ("R,h,colours\n3,5,2,39\n", "line 2: '39' stands past the last column"),
        ("R,h,colours,\n3,5,2,39\n", "line 2: '39' stands past the last column"),
        ("R;h;colours\n1,000;1;2\n", "line 2: the comma in 1,000 is ambiguous"),
        ("R,h,colours\n3.60555127546399,1,2\n", r"line 2: .* write sqrt\(13\)"),
        ("R,h,colours\n1e9,3,2\n", "line 2: hR is past the limit"),
        ("R,h,colours,grid\n1,3,2,9999x9999\n", "line 2: the grid is past"),
        ("R,h,colours,u,v\n1,1,2,1 1,\n", "line 2: a basis is two vectors"),
        ("1,1,3\nR,h,colours\n1,1,2\n", "line 1: this looks like data"),
        ('R,h,colours,note\n1,1,2,"a\n1,1,3,b\n', "line 2: a quote is out of place"),
        ('R,h,colours,note\n1,1,2,"a\n1,1,3,"b\n', "line 2: a quote is out of place"),
        ("R,h,colours\n__import__('os'),1,2\n", "line 2: cannot read the range"),
        ("x" * 200_000, "line 1: past the limit"),
        (b"R,h,colours\n1,1,2\0\x81", "is not text"),
        (b"\xd0\xcf\x11\xe0 and more", "old or locked Excel"),
        (workbook(ROWS)[:900], "not a readable xlsx"),
        (workbook([*ROWS, ["=1+1", "=1", "=4"]]), "sheet 'S0', row 4: cannot read the range '=1"),
        ('[{"R": 1,\n "h"', "line 2: invalid JSON"),
        ('[{"R": 1, "R": 2}]', "a key is repeated"),
        ('[{"R": 1, "h": 1, "colours": 2}, 5]', "entry 2: .*expected an object"),
        ('[{"R": 1, "h": true, "colours": 2}]', "entry 1: the hop count h must be a whole"),
        (r"\begin{tabular}{c}\multicolumn{x}{c}{R}\end{tabular}", "cannot parse the LaTeX"),
        ("[" * 100_000, "nested too deeply"),
    ],
    # A workbook holds the time of day, and parallel workers must agree on the names of tests.
    ids=lambda value: ascii(value)[:40] if isinstance(value, str) else "bytes",
)
def test_what_is_wrong_names_the_file_the_line_and_the_cause(content, cause, write):
    with pytest.raises(InputError, match=f"table.csv.*{cause}"):
        audit(write(content))


@pytest.mark.parametrize(
    ("module", "limit", "content"),
    [
        (tables, "MAX_CLAIMS", CLEAN),
        (tables, "MAX_CLAIM_FILE_BYTES", CLEAN),
        (reading, "MAX_JSON_BYTES", SAVED["JSON records"]),
        (reading, "MAX_LATEX_BYTES", r"\begin{tabular}"),
        (workbooks, "MAX_UNPACKED_BYTES", SAVED["xlsx"]),
    ],
    ids=["rows", "bytes", "JSON", "LaTeX", "xlsx"],
)
def test_limits(module, limit, content, write, monkeypatch):
    monkeypatch.setattr(module, limit, 1)
    with pytest.raises(InputError, match="past the limit"):
        audit(write(content))


def test_other_sheets_are_named(write, cli):
    nodes, notes = [["x", "y", "colour"], [0, 0, 1]], [["Made on Tuesday"]]
    assert "sheet 'S0'" in audit(write(workbook(notes, ROWS))).skipped[0]
    assert "not read" in cli("validate", "1", "1", write(workbook(notes, nodes))).err
    with pytest.raises(InputError, match="--table"):
        validate(1, 1, write(workbook(nodes, nodes)))
