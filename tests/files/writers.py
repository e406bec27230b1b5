"""The ways in which real programs save a data frame, each giving the bytes of a file."""

import csv
import io
import json

import numpy
import pandas
import xlsxwriter


def by_csv(frame, **options):
    text = io.StringIO()
    csv.writer(text, **options).writerows([frame.columns, *frame.itertuples(index=False)])
    return text.getvalue()


def by_numpy(frame, **options):
    text, delimiter = io.StringIO(), options.get("delimiter", " ")
    numpy.savetxt(text, frame.to_numpy(), header=delimiter.join(frame.columns), **options)
    return text.getvalue()


def as_by_r(frame, delimiter, quote):
    """write.table: the rows are named 1, 2, ..., and the header has no cell for those names."""
    numbered = frame.set_axis([str(number + 1) for number in range(len(frame))])
    quoting = csv.QUOTE_NONNUMERIC if quote else csv.QUOTE_MINIMAL
    return numbered.to_csv(sep=delimiter, index_label=False, quoting=quoting)


def by_excel(frame, **options):
    file = io.BytesIO()
    frame.to_excel(file, **options)
    return file.getvalue()


def by_xlsxwriter(fill, with_book=False):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        fill(book.add_worksheet(), *[book] * with_book)
    return file.getvalue()


def as_formulas(frame):
    """The last row is formulas, which XlsxWriter does not calculate."""

    def fill(sheet):
        rows = [list(frame.columns), *frame.to_numpy().tolist()]
        for number, row in enumerate([*rows[:-1], [f"={cell}" for cell in rows[-1]]]):
            sheet.write_row(number, 0, row)

    return by_xlsxwriter(fill)


PANDAS = {
    "csv": pandas.DataFrame.to_csv,
    "tsv": lambda frame: frame.to_csv(sep="\t"),
    "csv with spaces": lambda frame: frame.to_csv(sep=" "),
    "csv with decimal commas": lambda frame: frame.to_csv(sep=";", decimal=","),
    "json table": lambda frame: frame.to_json(orient="table"),
    "latex": pandas.DataFrame.to_latex,
    "latex without multirow": lambda frame: frame.to_latex(multirow=False, bold_rows=True),
    "longtable": lambda frame: frame.to_latex(longtable=True, caption="Ours", label="ours"),
    "styled latex": lambda frame: frame.style.to_latex(siunitx=True, clines="all;data"),
    "string": pandas.DataFrame.to_string,
    "excel": lambda frame: by_excel(frame, engine="xlsxwriter"),
    "excel by openpyxl": lambda frame: by_excel(frame, engine="openpyxl", startrow=2, startcol=1),
}
"""These keep the names of an index."""

FLAT = {
    **{f"pandas {name}": write for name, write in PANDAS.items()},
    **{
        f"json {orient}": lambda frame, orient=orient: frame.to_json(orient=orient)
        for orient in ("split", "records", "index", "columns")
    },
    "json lines": lambda frame: frame.to_json(orient="records", lines=True),
    "json lists": lambda frame: json.dumps(frame.to_dict("list")),
    "json split, no index": lambda frame: frame.to_json(orient="split", index=False),
    **{
        f"markdown {style}": lambda frame, style=style: frame.to_markdown(tablefmt=style)
        for style in ("pipe", "github", "grid", "psql", "simple", "latex_booktabs")
    },
    "markdown, no index": lambda frame: frame.to_markdown(index=False),
    "markdown in a fence": lambda frame: f"Ours:\n\n```\n{frame.to_markdown()}\n```\n",
    "csv, no index": lambda frame: frame.to_csv(index=False),
    "latex, no index": lambda frame: frame.to_latex(index=False),
    "string, no index": lambda frame: frame.to_string(index=False),
    "excel, no index": lambda frame: by_excel(frame, index=False),
    "csv module": by_csv,
    "csv module, all quoted": lambda frame: by_csv(frame, delimiter=";", quoting=csv.QUOTE_ALL),
    "numpy": lambda frame: by_numpy(frame, fmt="%s"),
    "numpy, padded": lambda frame: by_numpy(frame, fmt="%8s", footer="The end"),
    "numpy with commas": lambda frame: by_numpy(frame, fmt="%s", delimiter=",", comments="% "),
    "R": lambda frame: as_by_r(frame, " ", quote=True),
    "R with commas": lambda frame: as_by_r(frame, ",", quote=True),
}
"""These must be read."""

DOUBTFUL = {
    "json values": lambda frame: frame.to_json(orient="values"),
    "no header": lambda frame: frame.to_csv(header=False),
    "no index label": lambda frame: frame.to_csv(index_label=False),
    "R without quotes": lambda frame: as_by_r(frame, "\t", quote=False),
    "R with spaces alone": lambda frame: as_by_r(frame, " ", quote=False),
    "numpy's default": lambda frame: by_numpy(frame.select_dtypes("number")),
    "formulas": as_formulas,
    "cut short": lambda frame: frame.to_latex()[:-16],
}
"""These may be refused."""

INDEXED = {
    f"{name}, {depth} columns as index": lambda frame, write=write, depth=depth: write(
        frame.set_index(list(frame.columns[:depth]))
    )
    for name, write in PANDAS.items()
    for depth in (1, 2)
}
"""The first columns become the index. These may be refused."""

WRITERS = FLAT | DOUBTFUL | INDEXED
