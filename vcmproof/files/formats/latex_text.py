"""What a piece of LaTeX prints. A macro that is not listed here makes the text unreadable."""

import re
from collections import deque
from collections.abc import Container, Iterable
from functools import cache
from unicodedata import normalize

from pylatexenc import latex2text

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import Unreadable
from vcmproof.files.formats.latex_syntax import Node, descendants, take_arguments
from vcmproof.files.sheets import MAX_SPAN

# The arguments of some macros, what they print of them, and their names.
_KINDS = (
    ("", "", "hline toprule midrule bottomrule addlinespace morecmidrules hdashline strut relax"),
    ("", "", "bf it em rm sf tt sc bfseries itshape mdseries upshape scshape normalfont boldmath"),
    ("", "", "rmfamily sffamily ttfamily tiny scriptsize footnotesize small normalsize large"),
    ("", "", "centering raggedright raggedleft arraybackslash left right displaystyle textstyle"),
    ("", "", "protect nopagebreak pagebreak newpage bigstrut xspace sl slshape ( ) ! / -"),
    ("", "", "Large smallskip medskip bigskip big bigl bigr Big Bigl Bigr mathnormal"),
    ("", " ", ", ; : quad qquad enspace thinspace newline linebreak par hfill \\"),
    ("", "*", "ast star textasteriskcentered"),
    ("{", "", "label cline cmidrule cdashline hhline Xhline phantom hphantom vphantom"),
    ("[{", "", "color rowcolor cellcolor columncolor arrayrulecolor rowfont cite citep tnote"),
    ("[", "", "footnotemark"),
    ("*{", " ", "hspace vspace"),
    ("*[{", "", "caption"),
    ("[{{", "", "rule"),
    ("{{{", "", "specialrule"),
    ("{", "{0}", "textbf textit textrm textsf texttt textsc textnormal textup emph underline"),
    ("{", "{0}", "uline text mbox hbox fbox boxed hl ensuremath mathbf mathrm mathit mathsf"),
    ("{", "{0}", "mathtt boldsymbol bm vec overrightarrow textsl textmd mathcal mathbb mathscr"),
    ("*[{", "{2}", "makecell thead shortstack num tablenum"),
    ("[{{", "{2}", "textcolor colorbox rotatebox parbox"),
    ("{", "^{0}", "textsuperscript"),
    ("{", "_{0}", "textsubscript"),
    ("{{", " {0}/{1} ", "frac dfrac tfrac nicefrac sfrac"),  # Spaces keep 3½ from becoming 31/2.
    ("{", "√({0})", "sqrt"),
    ("[{{", "{1}\\{2}", "diagbox backslashbox"),
    ("{{{", "{2}", "multicolumn"),
    ("[{[{[{", "{5}", "multirow"),
    ("[{", "", "footnote tablefootnote noalign"),
)
_MACROS = {f"\\{name}": kind[:2] for kind in _KINDS for name in kind[2].split()}
_ENVIRONMENTS = {"minipage": "[[[{", "tabular": "[{", "center": ""}
_LENGTH = r"-?[0-9.]*[0-9] ?(?:(?:pt|em|ex|mm|cm|in|bp|fill?)\b|(?=\\))"
_MACRO = r"\\\w+(?:\{.*\})*|\b(?:height|width) ?(?=\\)"
_LAYOUT = re.compile(rf"(?:\b(?:height|width|depth|plus|minus|to) ?|= ?)?{_LENGTH}|{_MACRO}")
_ACCENTS = dict(zip("'`\"^~cv", "\u0301\u0300\u0308\u0302\u0303\u0327\u030c", strict=True))
_DEFINER = r"let|[gex]?def|renew\w+|(?:Renew|Declare)\w+Command|newcolumntype"
_DEFINITION = rf"(?m)^[^%\n]*?\\({_DEFINER})\b\*?\s*\{{?(\\[a-zA-Z]+|\w)\}}?(?:\[\d\]|#\d)*(.*)"
# With r@{.}l, the cells 3 and 5 print as 3.5.
INSERTION = r"[@!<>]\s*\{[${\s]*(?:[\d.,/]+|\\(?:cdot|times|surd))[$}\s]*\}"


class Cell:
    """The text of some nodes, and how many columns and rows it covers."""

    def __init__(self, nodes: Iterable[Node], redefined: Container[str] = ()) -> None:
        self.columns, self.rows, self.has_rule = 1, 1, False
        self.remarks, self._unknown, self._redefined = list[str](), list[str](), redefined
        self.text = " ".join(self._print(nodes).split())
        if self._unknown:
            self.text = Unreadable(self.text, f"{quoted(self._unknown[0])} is not understood")

    def _print(self, nodes: Iterable[Node]) -> str:
        rest, parts = deque(nodes), []
        while rest:
            node = rest.popleft()
            if node.children is not None:
                parts.append(self._group(node, deque(node.children)))
            elif node.text.startswith("\\"):
                parts.append(self._macro(node.text, rest))
            elif node.text != "$" and not node.text.startswith("%"):
                parts.append(node.text.replace("~", " "))
        return "".join(parts)

    def _group(self, node: Node, inside: deque[Node]) -> str:
        if name := node.environment:
            if name not in _ENVIRONMENTS or any(each.text == "&" for each in descendants(inside)):
                self._unknown.append(node.text)
                return node.text
            take_arguments(inside, _ENVIRONMENTS[name])
        return self._print(inside)

    def _macro(self, name: str, rest: deque[Node]) -> str:
        self.has_rule |= name in ("\\hline", "\\midrule", "\\addlinespace", "\\hdashline")
        self._unknown += [f"{name}, as the file defines it"] * (name in self._redefined)
        if accent := _ACCENTS.get(name[1:]):  # Over nothing, it prints as itself.
            letters = self._print(*take_arguments(rest, "{"))
            return normalize("NFC", letters[0] + accent + letters[1:]) if letters else name[1]
        if name not in _MACROS or (name == "\\sqrt" and rest and rest[0].text == "["):
            if symbol := _symbol(name):
                return symbol
            self._unknown.append(name)
            argument = str(rest.popleft()) if rest and rest[0].text == "{" else " "
            return f"{name} " if name.endswith("ref") else name + argument  # A label is not text.
        kinds, template = _MACROS[name]
        arguments = take_arguments(rest, kinds)
        if name == "\\multicolumn":
            self.columns = min(abs(self._span(name, arguments[0])), MAX_SPAN)
            self._unknown += re.findall(INSERTION, "".join(map(str, arguments[1])))
        elif name == "\\multirow":
            self.rows = self._span(name, arguments[1])
        elif name.endswith("footnote"):
            self.remarks.append(Cell(arguments[1]).text)
        elif name == "\\noalign":
            self.remarks += re.findall(r".*\w.*", _LAYOUT.sub("", Cell(arguments[1]).text).strip())
        return re.sub(r"\{(\d)\}", lambda slot: self._print(arguments[int(slot[1])]), template)

    def _span(self, name: str, argument: list[Node]) -> int:
        if whole := re.fullmatch(r"\s*(-?[1-9][0-9]{0,8})(?:\.[0-9]*)?\s*", self._print(argument)):
            return int(whole[1])
        raise InputError(f"cannot parse the LaTeX: {name} needs a number")


def redefined_macros(source: str) -> set[str]:
    """The macros and the types of column that the file may have given digits of their own."""
    adds = re.compile(r"#\d\d|(?<![#\w.])\d+#|" + INSERTION).search
    return {name for by, name, body in re.findall(_DEFINITION, source) if by == "let" or adds(body)}


@cache
def _symbol(name: str) -> str:
    """Such as × for \\times. pylatexenc's table also has stand-ins, which are longer."""
    if name[1:].isspace() or name[1:] in "%&$#_{}":
        return name[1:]
    spec = latex2text.get_default_latex_context_db().get_macro_spec(name[1:])
    symbol = getattr(spec, "simplify_repl", None)
    return symbol if isinstance(symbol, str) and len(symbol) == 1 and symbol.strip() else ""
