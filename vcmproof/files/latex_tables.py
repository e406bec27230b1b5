"""The tables of a LaTeX source, flattened to one header row above rows of plain text."""

import logging
import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from pylatexenc import latex2text, latexwalker, macrospec

from vcmproof.errors import InputError, quoted
from vcmproof.files.sheets import Row, Sheet

_TABULARS = {
    "tabular": "[{",
    "tabular*": "{[{",
    "tabularx": "{[{",
    "tabulary": "{[{",
    "longtable": "[{",
    "tblr": "[{",
    "longtblr": "[{",
    "xltabular": "{[{",
    "xtabular": "{",
    "supertabular": "{",
    "NiceTabular": "[{[",
    "array": "[{",
}
# Unknown relatives are read too. At worst their header is not understood, and they are named.
_TABULAR_NAME = re.compile(r"tabu|tblr|^(?:nice)?array|^longtable", re.IGNORECASE)
_LAYOUT_MACROS = {
    "caption": "*[{",
    "label": "{",
    "cline": "{",
    "hhline": "{",
    "cmidrule": "[",
    "rowcolor": "[{",
    "cellcolor": "[{",
    "footnote": "[{",
    "addlinespace": "[",
    "noalign": "{",
    "color": "[{",
    "rule": "[{{",
    "phantom": "{",
}
_WRAPPER_MACROS = {
    "multicolumn": "{{{",
    "multirow": "[{{[{",
    "textcolor": "[{{",
    **dict.fromkeys(["texttt", "textsf", "mbox", "hl", "num"], "{"),
}
_INCLUSIONS = ("input", "include")
_MAX_SPAN = 100
_DATA = re.compile(r"[(\[]?\s*(?:[-−]?[0-9.]+(?![0-9. -]*hop)|√)", re.IGNORECASE)
_log = logging.getLogger("vcmproof")


def read_latex(name: str, source: str) -> list[Sheet]:
    """One sheet for each tabular environment. Nothing is expanded, included or run."""
    context = latexwalker.get_default_latex_context_db()
    macros = {**_LAYOUT_MACROS, **_WRAPPER_MACROS}
    context.add_context_category(
        "tables",
        macros=[macrospec.MacroSpec(*macro) for macro in macros.items()],
        environments=[macrospec.EnvironmentSpec(*tabular) for tabular in _TABULARS.items()],
        prepend=True,
    )
    walker = latexwalker.LatexWalker(re.sub("\r\n?", "\n", source), latex_context=context)
    try:
        nodes = walker.get_latex_nodes()[0]
        for inclusion in _macros(nodes, _INCLUSIONS):
            _log.warning("%s: %s is not followed", name, quoted(inclusion.latex_verbatim()))
        return [
            _sheet(f"{name}, table {number}", walker, tabular, caption)
            for number, (tabular, caption) in enumerate(_tabulars(nodes), 1)
        ]
    except (InputError, MemoryError):
        raise
    except Exception as error:  # pylatexenc fails in many ways on source that is cut or too deep.
        raise InputError(f"{name}: cannot parse the LaTeX ({quoted(error)})") from error


def _tabulars(nodes: list[Any]) -> Iterator[tuple[Any, str]]:
    """Each table with its caption. Several captions in a float go with its tables in turn."""
    for node in nodes:
        environment = getattr(node, "environmentname", "")
        if environment == "comment":
            continue
        is_tabular = bool(_TABULAR_NAME.search(environment))
        found = [(node, "")] if is_tabular else list(_tabulars(_children(node)))
        if (is_tabular or "table" in environment) and not any(caption for _, caption in found):
            captions = [_text(_arguments(macro)[-1:]) for macro in _macros([node], ("caption",))]
            captions *= len(found) if len(captions) == 1 else 1
            if len(captions) == len(found):
                found = [(table, text) for (table, _), text in zip(found, captions, strict=True)]
        yield from found


def _macros(nodes: list[Any], names: tuple[str, ...]) -> Iterator[Any]:
    for node in nodes:
        if getattr(node, "macroname", "") in names:
            yield node
        yield from _macros(_children(node), names)


def _children(node: Any) -> list[Any]:
    return [*_arguments(node), *(getattr(node, "nodelist", None) or [])]


def _arguments(node: Any) -> list[Any]:
    return list(filter(None, getattr(getattr(node, "nodeargd", None), "argnlist", None) or []))


def _sheet(name: str, walker: Any, tabular: Any, caption: str) -> Sheet:
    rows = [row for row in _raw_rows(walker, tabular) if any(row[1])]
    depth = next(
        (i for i, (_, cells) in enumerate(rows) if any(map(_DATA.match, cells))), len(rows)
    )
    columns = zip_longest(*(cells for _, cells in rows[:depth]), fillvalue="")
    header = [(rows[0][0], [" ".join(parts) for parts in columns])] if depth else []
    return Sheet(
        name, iter(header + _filled_down(rows[depth:])), "line", caption, lambda text: "\\" in text
    )


def _raw_rows(walker: Any, tabular: Any) -> Iterator[Row]:
    cells: list[list[Any]] = [[]]
    for node in [*tabular.nodelist, None]:
        if node is None or getattr(node, "macroname", "") in ("\\", "tabularnewline"):
            line, _ = walker.pos_to_lineno_colno(node.pos if node else tabular.pos + tabular.len)
            yield line, [text for cell in cells for text in [_text(cell)] * _span(cell)]
            cells = [[]]
        elif getattr(node, "specials_chars", "") == "&":
            cells.append([])
        else:
            cells[-1].append(node)


def _span(cell: list[Any]) -> int:
    spans = (node for node in cell if getattr(node, "macroname", "") == "multicolumn")
    return next((min(int(_text(_arguments(node)[:1])), _MAX_SPAN) for node in spans), 1)


def _filled_down(rows: list[Row]) -> list[Row]:
    """In print, blank cells at the start of a row repeat the ones above."""
    above: list[str] = []
    for _, cells in rows:
        for position, cell in enumerate(above[: len(cells)]):
            if cells[position]:
                break
            cells[position] = cell
        above = cells
    return rows


def _text(nodes: list[Any]) -> str:
    # booktabs writes \cmidrule(lr){2-4}, which no argument specification can express.
    text = re.sub(r"\0\s*(?:\([a-z]*\))?\s*[0-9]+-[0-9]+", "", _CONVERTER.nodelist_to_text(nodes))
    return " ".join(text.split())


def _verbatim(node: Any) -> str:
    return f"{node.latex_verbatim()} "


def _last_argument(node: Any, l2tobj: Any) -> str:
    if re.match(r"\\multirow[^{]*\{\s*-", node.latex_verbatim()):
        return _verbatim(node)  # It fills the cells above, and here blanks are filled from above.
    return str(l2tobj.nodelist_to_text(_arguments(node)[-1:]))


def _converter() -> Any:
    context = latex2text.get_default_latex_context_db()
    replacements = {
        **dict.fromkeys(_LAYOUT_MACROS, ""),
        **dict.fromkeys(_WRAPPER_MACROS, _last_argument),
        **dict.fromkeys(["hline", "toprule", "midrule", "bottomrule", "endhead"], ""),
        **dict.fromkeys(["bf", "it", "em", "small", "bfseries", "centering", "left", "right"], ""),
        **dict.fromkeys(_INCLUSIONS, _verbatim),
        "strut": "",
        "frac": " %s/%s",  # The space keeps 1\frac{1}{2} from becoming 11/2.
        "sqrt": lambda node, l2tobj: (
            _verbatim(node) if node.nodeargd.argnlist[0] else f"√({_last_argument(node, l2tobj)})"
        ),
        **dict.fromkeys(["ast", "star"], "*"),
        "cmidrule": "\0",
    }
    specs = [latex2text.MacroTextSpec(*replacement) for replacement in replacements.items()]
    context.add_context_category("tables", macros=specs, prepend=True)
    # An unknown macro might stand for digits, so it must stay visible.
    context.set_unknown_macro_spec(latex2text.MacroTextSpec("", _verbatim))
    return latex2text.LatexNodes2Text(latex_context=context)


_CONVERTER = _converter()
