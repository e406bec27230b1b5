"""Tables of counts, kind by kind: what is read from each, what is named, and what is refused."""

import io
import json
import re
import zipfile

import pandas
import pytest

from tests.files.test_misreadings import GOOD, in_float, tabular
from tests.files.test_reading import workbook
from tests.files.writers import by_xlsxwriter
from vcmproof import InputError, audit

TWO = [("1", 2, None, 5), ("3", 3, None, 68)]
ON_5X5 = [("3", 3, (5, 5), 25)]
HEAD, FIRST, SECOND = "R & h & colours", "1 & 2 & 5", "3 & 3 & 68"
RECORD = {"R": 3, "h": 3, "colours": 25}
PIPES = "| R | h | colours |\n|---|--:|:-:|\n"
PANDOC = r"""
{\def\LTcaptype{none} % do not increment counter
\begin{longtable}[]{@{}
  >{\raggedright\arraybackslash}p{(\linewidth - 4\tabcolsep) * \real{0.3333}}
  >{\raggedleft\arraybackslash}p{(\linewidth - 4\tabcolsep) * \real{0.3333}}l@{}}
\caption{Ours}\tabularnewline
\toprule\noalign{}
\begin{minipage}[b]{\linewidth}\raggedright
\(R\)
\end{minipage} & \begin{minipage}[b]{\linewidth}\raggedleft
h
\end{minipage} & colours \\
\midrule()
\endhead
\bottomrule\noalign{}
\endlastfoot
1 & 2 & 5 \\
3 & 3 & \textbf{68} \\
\end{longtable}
}"""


def sheet_of(*rows, merged=(), formulas=()):
    def fill(sheet):
        for area in merged:
            sheet.merge_range(area, "")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
        for place, formula, value in formulas:
            sheet.write_formula(place, formula, None, value)

    return by_xlsxwriter(fill)


def repacked(content, change):
    source, file = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    with zipfile.ZipFile(file, "w") as target:
        for name in source.namelist():
            if (part := change(name, source.read(name))) is not None:
                target.writestr(name, part)
    return file.getvalue()


NAMES = ["R", "h", "colours"]
SMALL = tabular(HEAD, "3 & 3 & 25")
PIVOT = pandas.DataFrame({"R": [1, 3], "h": [2, 3], "k": [5, 68]}).pivot(
    index="R", columns="h", values="k"
)
READ = {
    "a pivot that names its axis twice": (PIVOT.add_prefix("h=").to_latex(), TWO),
    "a grid in a table's notes": (
        in_float(SMALL, r"\begin{tablenotes}\item On a $5\times5$ grid\end{tablenotes}"),
        ON_5X5,
    ),
    "a grid in a frame's title": (rf"\begin{{frame}}{{On a 5x5 grid}}{SMALL}\end{{frame}}", ON_5X5),
    "a grid in a section's title": (
        "\n".join([r"\section{On a 5x5 grid}\subsection{Ours}", SMALL, r"\section{More}", GOOD]),
        [*ON_5X5, TWO[0]],
    ),
    "sizes in running text and file names": (
        r"\begin{multicols}{2} See 5x5."
        + in_float(r"\includegraphics{5x5.png}\label{5x5}", GOOD)
        + r"\end{multicols}",
        TWO[:1],
    ),
    "sides as settings": ("width,5\nheight,5\nR,h,k\n3,3,25\n", ON_5X5),
    "sides as nx and ny": ("R,h,k,nx,ny\n3,3,25,5,5\n", ON_5X5),
    "a product that is no size": ("R,h,k,formula\n1,2,5,2*2+1\n", TWO[:1]),
    "nested settings": (
        json.dumps({"meta": {"grid": {"width": 5, "height": 5}}, "rows": [RECORD]}),
        ON_5X5,
    ),
    "groups of records": (
        json.dumps([{"h": h, "rows": [{"R": r, "k": k}]} for r, h, _, k in TWO]),
        TWO,
    ),
    "comments": ("# run 3, 4\n# R h colours\n1 2 5\n# 2 2 0\n3 3 68\n# end\n", TWO),
    "a row commented out": ("R,h,colours\n1,2,5\n#2,2,0\n3,3,68\n", TWO),
    "a column named #": ("#,R,h,colours\n1,1,2,5\n2,3,3,68\n", TWO),
    "a row of units": ("R,h,colours\n(steps),hops,-\n1,2,5\n3,3,68\n", TWO),
    "units in names": ("R (m) h [hops] colours\n1 2 5\n3 3 68\n", TWO),
    "the header again": ("R,h,colours\n1,2,5\nR,h,colours\n3,3,68\n", TWO),
    "a last delimiter on the rows": ("R,h,colours\n1,2,5,\n3,3,68,\n", TWO),
    "a remark left out": ("R h colours note\n1 2 5 ok\n3 3 68\n", TWO),
    "lined up by hand": ("R  h  note      colours\n1  2  is known  5\n3  3            68\n", TWO),
    "an index from 1": (
        "     colours\nh R         \n1 1        2\n2 1        5\n3 1        8",
        [("1", h, None, k) for h, k in ((1, 2), (2, 5), (3, 8))],
    ),
    "a wordy title": ("Colours by range and hops on a grid\nR\th\tk\n1\t2\t5\n3\t3\t68\n", TWO),
    "a title of two cells": ("Colours, final\nR,h,k\n1,2,5\n3,3,68\n", TWO),
    "full-width digits": ("Ｒ，ｈ，colours\n１，２，５\n３，３，６８\n", TWO),
    "Shift-JIS": ("彩色の表\nR|h|colours|備考\n１|2|5|ポ\n3|3|68|\n".encode("cp932"), TWO),
    "a grid in a title": ("Counts on a 5×5 grid\nR,h,colours\n3,3,25\n".encode("cp1252"), ON_5X5),
    "a grid in a comment": ("# grid: 5 by 5\n# R h colours\n3 3 25\n", ON_5X5),
    "settings above": ("grid,5x5,\nh = 3,,\nR,colours,\n3,25,\n", ON_5X5),
    "grids as columns": ("R,h,5x5,infinite\n3,3,25,68\n", [*ON_5X5, TWO[1]]),
    "a grid column beats a title": ("5x5 or 6x6\nR,h,grid,k\n3,3,5x5,25\n", ON_5X5),
    "sides as columns": ("R,h,width,height,k\n3,3,5,5,25\n", ON_5X5),
    "a pair in a record": (json.dumps(RECORD | {"grid": [5, 5]}), ON_5X5),
    "a grid as a key": (json.dumps({"5x5 grid": [RECORD]}), ON_5X5),
    "a pair beside": (json.dumps({"grid": [5, 5], "rows": [RECORD]}), ON_5X5),
    "sides beside": (json.dumps({"height": 5, "width": 5, "rows": [RECORD]}), ON_5X5),
    "settings beside": (json.dumps({"grid": {"width": 5, "height": 5}, "rows": [RECORD]}), ON_5X5),
    "a record beside": (
        json.dumps({"rows": [RECORD | {"colours": 68}], "best": RECORD | {"grid": "5x5"}}),
        [TWO[1], *ON_5X5],
    ),
    "a grid beside columns": (json.dumps({"grid": [5, 5], "R": [3], "h": [3], "k": [25]}), ON_5X5),
    "a grid in a heading": (f"# On a 5x5 grid\n\n## Ours\n\n{PIPES}| 3 | 3 | 25 |\n", ON_5X5),
    "a caption below": (f"{PIPES}| 3 | 3 | 25 |\n\nTable: A $5\\times5$ grid\n", ON_5X5),
    "two Markdown tables": (f"{PIPES}|1|2|**5**|\n\nAnd:\n\n~~~\n{PIPES}|3|3|`68`|\n~~~", TWO),
    "a row after a blank line": (f"{PIPES}|1|2|5\\*|\n\n|3|3|68|\n", TWO),
    "Markdown with CR": (f"{PIPES}|1|2|5|\n|3|3|68|".replace("\n", "\r"), TWO),
    "no outer bars": ("R | h | colours\n--|--|--\n$1$ | 2 | 5\n3 | 3 | 68\n", TWO),
    "pandoc": (PANDOC, TWO),
    "rules": (
        tabular(
            rf"\toprule[1.5pt] {HEAD}",
            rf"[2pt] \cmidrule[.5pt](l{{2pt}}r){{1-2}}\addlinespace[1ex] {FIRST}",
            rf"\specialrule{{1pt}}{{0pt}}{{0pt}}\rowcolor[gray]{{.9}} {SECOND}",
        ),
        TWO,
    ),
    "makecell": (
        tabular(
            r"\makecell[c]{Radio\\range} & \thead{h} & "
            + tabular("Number of", "colours").replace("{ccc}", "[c]{@{}c@{}}"),
            FIRST,
            SECOND,
        ),
        TWO,
    ),
    "a header over two rows": (
        tabular(
            r"\multirow{2}{*}{R} & \multicolumn{2}{c}{Colours}",
            "& $h=2$ & $h=3$",
            "1 & 5 & --",
            "3 & & 68",
        ),
        TWO,
    ),
    "a name that spans its values": (
        tabular(r"R & \multicolumn{2}{c}{h}", "& 2 & 3", "1 & 5 & --", "3 & & 68"),
        TWO,
    ),
    "a divided corner": (tabular(r"\diagbox{$R$}{$h$} & 2 & 3", "1 & 5 & --", "3 & & 68"), TWO),
    "a label in a caption": (in_float(r"\caption{See \ref{fig:5x5}}", GOOD), TWO[:1]),
    "the size of a tile": ("R,h,colours,tile\n1,2,5,5x5\n", TWO[:1]),
    "records of two spellings": (
        '{"a": {"R":1, "h":2, "k":5}, "b": {"range":3, "hops":3, "k":68}}',
        TWO,
    ),
    "groups of columns": (
        tabular(r"& Colours & Time", "R & $h=2$ & $h=2$", "1 & 5 & 9"),
        TWO[:1],
    ),
    "footnotes": (tabular(HEAD, r"1 & 2 & 5\tnote{a}", r"3 & 3 & $68^\dagger$~\cite{us}"), TWO),
    "fractions": (
        tabular(HEAD, r"$1\frac12$ & 2 & 9", r"\nicefrac{7}{2} & 2 & 39", r"$\sqrt2$ & 1 & 4"),
        [("1.5", 2, None, 9), ("3.5", 2, None, 39), ("sqrt(2)", 1, None, 4)],
    ),
    "halves of environments in definitions": (
        r"\newcommand{\be}{\begin{equation}}\newenvironment{t}{\begin{tabular}{c}}{\end{tabular}}"
        + "\n"
        + tabular(HEAD, FIRST, SECOND),
        TWO,
    ),
    "an environment of one's own": (GOOD + tabular(HEAD, SECOND, kind="results"), TWO),
    "tables side by side": (tabular(f"{GOOD} & {tabular(HEAD, SECOND)}"), TWO),
    "a stray dollar in the prose": (GOOD + " 5$ or {so " + tabular(HEAD, SECOND), TWO),
    "a table that is scaled": (GOOD + rf"\resizebox{{5cm}}{{!}}{{{tabular(HEAD, SECOND)}}}", TWO),
    "an outer caption": (
        in_float(
            r"\caption{A $5\times5$ grid}\begin{subtable}{4cm}\caption{3 hops}",
            tabular("R & k", "3 & 25"),
            r"\end{subtable}",
        ),
        ON_5X5,
    ),
    "merged cells": (
        sheet_of(
            ["On a 5x5 grid"],
            ["R", "colours"],
            [None, "h=3"],
            [3, 25],
            ["All 1 of 1."],
            merged=["A1:D1", "A2:A3", "A5:B5"],
        ),
        ON_5X5,
    ),
    "a merged count": (
        sheet_of(NAMES, [1.5, 2, 9], [1.9], merged=["B2:B3", "C2:C3"]),
        [("1.5", 2, None, 9), ("1.9", 2, None, 9)],
    ),
    "a formula with its value": (sheet_of(NAMES, [1, 2], formulas=[("C2", "=2+3", 5)]), TWO[:1]),
    "a carriage return": (sheet_of(["radio\r\nrange", "h", "k"], [1, 2, "5\r"]), TWO[:1]),
}


@pytest.mark.parametrize("name", READ)
def test_what_is_read(name, write):
    content, rows = READ[name]
    result = audit(write(content))
    assert [(f.radio_range, f.hops, f.grid, f.printed) for f in result.findings] == rows
    assert result.ok


NAMED = {
    "a dash": ("R,h,colours\n1,2,5\n3,3,–\n", "line 3: '–' under 'colours'"),
    "words for a count": ("R,h,colours\n1,2,5\n3,3,timed out\n", "'timed out'"),
    "a note": ("R,h,colours\n1,2,5\nSource: our runs\n", "line 3: the note 'Source: our runs'"),
    "a title": ("Our runs\nR,h,colours\n1,2,5\n", "line 1: not read as a row: 'Our runs'"),
    "an index": (",R,h,colours\n0,1,2,5\n", "column 1 (no name)"),
    "metres": ("R (m),h,colours\n1,2,5\n", "'R (m)' is taken in steps"),
    "a spanning note": (tabular(HEAD, FIRST, r"\multicolumn{2}{l}{See 3, 4.}"), "'See 3, 4.'"),
    "a footnote": (tabular(HEAD, FIRST + r"\footnote{By hand}"), "By hand"),
    "a commented row": (tabular(HEAD, "% 3 & 3 & 60 \\\\\n" + FIRST), "3 & 3 & 60"),
    "a row outside": (GOOD + "\n3 & 3 & 60", "line 2: not read"),
    "numbers in prose": (f"{PIPES}|1|2|5|\n\nWe tried 2, 3 and more.\n", "line 5: not read"),
}


@pytest.mark.parametrize("name", NAMED)
def test_what_is_not_used_is_named(name, write, cli):
    content, words = NAMED[name]
    result = cli("audit", write(content))
    assert (result.code, "1 count judged" in result.out) == (0, True)
    assert words in result.out + result.err


TWO_SHEETS = workbook([NAMES, [1, 2, 5]], [NAMES, [3, 3, 60]])
STRICT = (
    b"schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"purl.oclc.org/ooxml/spreadsheetml/main",
)
REFUSED = {
    "a second header in a comment": ("# R h k\n1 2 5\n# h R k\n1 2 5\n", "a second header"),
    "a blank count in print": (tabular("k & R & h", "5 & 1 & 2", "& 3 & 3"), "fill it in"),
    "two hop counts": ("h = 2 and 3\nR,k\n1,5\n", "with --hops 3 it is 1 wrong"),
    "a list of hop counts": (
        in_float(r"\caption{$h=2, 3$}", tabular("R & k", "1 & 5")),
        "--hops 3",
    ),
    "a size in a macro": (in_float(r"\caption{A $\n\times\n$ grid}", GOOD), "width and height"),
    "a row in another delimiter": ("R,h,colours\n1,2,5\n3 3 60\n", "line 3"),
    "decimal commas or row names": ("R,h,colours\n1,5,2,9\n2,5,2,23\n3,5,2,39\n", "row names"),
    "a decimal comma before an empty cell": ("R,h,k,note\n1,2,5,\n1,5,2,9,\n", "past the last"),
    "a short row among spaces": ("R h colours id\n1 2 5 7\n3 3 68\n", "any could be missing"),
    "a name of two words": ("run id R h colours peak use\n1 1 2 5 9\n", "any could be missing"),
    "a mark in its own cell": ("#\tR\th\tcolours\tid\n1\t2\t5\t7\n", "a column or a comment mark"),
    "rows left out in print": (
        "    R    h  colours\n0   1    2        5\n.. ..  ...      ...\n",
        "line 3",
    ),
    "only dashes": ("R,h,colours\n1,2,-\n", "is no count"),
    "a rounded three": ("R,h,colours\n2.9999999999999996,2,33\n", "a rounded 3"),
    "a rounded square": ("range_squared,h,colours\n12.999999999999998,2,47\n", "a rounded √13"),
    "a subheading": ("R,h,colours\n3,3,68\nOn a 5x5 grid\n3,3,68\n", "is ambiguous"),
    "two subheadings": (
        tabular(
            "R & k", r"\multicolumn{2}{c}{$h=2$}", "1 & 5", r"\multicolumn{2}{c}{$h=3$}", "1 & 5"
        ),
        "is ambiguous",
    ),
    "one side": (json.dumps({"grid_size": 5, "rows": [RECORD]}), "width and height"),
    "columns of two lengths": (
        json.dumps({"R": [1, 3], "h": [2, 3], "k": [5]}),
        "differ in length",
    ),
    "a short index": (json.dumps({"columns": NAMES, "index": [], "data": [[1, 2, 5]]}), "differ"),
    "struck out": (f"{PIPES}|1|2|~~5~~|\n", "markup"),
    "no end": (GOOD + r"\begin{tabular}{ccc} R & h & k \\", "never ends"),
    "an open brace": (tabular(HEAD, r"1 & 2 & \textbf{5", "3 & 3 & 60"), "no partner"),
    "a closing brace": (tabular(HEAD, "1 & 2 & 5}", "3 & 3 & 60"), "no partner"),
    "a dollar": (tabular(HEAD, "1 & 2 & $5", "3 & 3 & $60"), "$ has no partner"),
    "a percent": (
        tabular("use & " + HEAD, "5% & 3 & 3 & 60 \\\\\n a & 1 & 2 & 5"),
        "hides the rest",
    ),
    "a column that adds a digit": (GOOD.replace("ccc", "ccc<{0}"), "prints something"),
    "a power": (tabular(HEAD, r"1 & 2 & 5\textsuperscript{2}"), "whole number"),
    "digits after a fraction": (tabular(HEAD, r"\frac{70}{2}0 & 2 & 39"), "cannot read the range"),
    **{
        macro: (tabular(HEAD, rf"1 & 2 & \{macro}{{5}}"), "is not understood")
        for macro in ("sout", "overline", "cancel", "ref", "ours", "not", "bar")
    },
    "a placeholder": (sheet_of(NAMES, [1, 2, "=2+3"]), "never calculated"),
    "a value under a merged cell": (
        sheet_of(NAMES, [1, 2, 5], [1, 3, 5], merged=["B2:B3"]),
        "merged",
    ),
    "a lost sheet": (
        repacked(TWO_SHEETS, lambda name, part: None if "sheet3" in name else part),
        "the sheet 'S1' cannot be loaded",
    ),
    "Strict Open XML": (
        repacked(TWO_SHEETS, lambda _, part: part.replace(*STRICT)),
        "Strict Open XML",
    ),
}


@pytest.mark.parametrize("name", REFUSED)
def test_what_is_refused(name, write):
    content, cause = REFUSED[name]
    with pytest.raises(InputError, match=re.escape(cause)):
        audit(write(content))


@pytest.mark.parametrize(
    ("row", "verdict", "remark"),
    [
        ("3.605551,2,47", "valid but not optimal", "√13, written sqrt(13), then 47 is right"),
        ("3.6,2,39", "optimal", "then 39 is wrong (at least 47"),
        ("1.41,1,4", "valid but not optimal", "√2, written sqrt(2), then 4 is right"),
        ("3.61,2,47", "optimal", None),
        ("3.464,2,39", "optimal", None),  # No two nodes are √12 apart.
        ("3.0000000000000004,2,33", "optimal", None),
    ],
)
def test_a_decimal_is_judged_as_written_and_its_root_is_mentioned(row, verdict, remark, write):
    (finding,) = audit(write(f"R,h,colours\n{row}\n")).findings
    assert finding.verdict == verdict
    assert remark in finding.reason if remark else "√" not in finding.reason


def test_audit_reads_its_own_markdown(write, cli):
    rows = "sqrt(2);1;4;;infinite;\n3;3;70;(7,5) (-8,4);infinite;\n1;2;8;;6x6;line\n"
    source = write("R;h;colours;basis;grid;order\n" + rows, "a|b_5x5.csv")
    again = audit(write(cli("audit", source, "--markdown").out, "again.md"))
    assert [(f.radio_range, f.grid, f.basis, f.method, f.reason) for f in again.findings] == [
        (f.radio_range, f.grid, f.basis, f.method, f.reason) for f in audit(source).findings
    ]
