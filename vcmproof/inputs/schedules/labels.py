"""The labels that stand for colours, in files and in Python."""

import logging
import re
import unicodedata
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from decimal import Context, Decimal
from typing import Any, TypeVar

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import holds_a_row, is_missing, value_of
from vcmproof.files.doubts import settle
from vcmproof.files.sheets import Sheet

T = TypeVar("T")
LabelOf = Callable[[Any], Hashable]
"""Reads a label: `label_of_cell` or `label_of_value`."""
Lines = Iterator[tuple[int, Any]]
"""The labels of a file, each with its line."""

_WHOLE_WITH_ZEROS = re.compile(r"(-?[0-9]+)[.,]0{1,2}")
_PREFIX = re.compile(r"^(?:np|numpy|pd|math)\.(?:\w+(?=\())?|^'(?=[-+=@].*[^']$)")
_WRAPPED = re.compile(r"""[(\[{](.*)[)\]}]|b?['"‘“](.*)['"’”]""")
_REMARK = re.compile(r"(?<=\d) ?(?:#|%|//).*|(?<=\S) # \D.*|(?<=\w)[;,*†]$")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:e[-+]?[0-9]{1,3})?")
_WHOLE = re.compile(r"-?[0-9]+")
_DIGIT = re.compile(r"[a-wyzA-WYZ]")  # Past 9, people count on in letters. But x is a cross.
_CODE = re.compile(r"[A-Za-z]|[A-Za-z]+[ _-]?[0-9]+")  # As B, S2 or slot 2.
_SURE_DIGITS = 10  # Past these, 0.3 and 0.30000000000000004 differ only by rounding.
_log = logging.getLogger("vcmproof")


def label_of_cell(cell: str) -> str:
    """3.0 is the colour 3."""
    text = unicodedata.normalize("NFC", value_of(cell)).replace("−", "-")
    if is_missing(text) or is_missing(_bare(text)):
        raise InputError(f"{quoted(cell)} marks a missing value")
    if sum(map(text.count, "([{")) != sum(map(text.count, ")]}")):
        raise InputError(f"{quoted(cell)} has a bracket with no partner")
    if text.endswith("…"):
        raise InputError(f"{quoted(cell)} is cut short in print")
    return whole[1] if (whole := _WHOLE_WITH_ZEROS.fullmatch(text)) else text


def keep_label(
    label_of: LabelOf,
    written: object,
    keep: Callable[[Hashable], Hashable],
    name: Callable[[], str],
) -> Hashable:
    """Read one node's label. `keep` stores it, and gives back the node's first label."""
    try:
        label = label_of(written)
    except InputError as error:
        raise no_colour(name(), error) from error
    if (earlier := keep(label)) != label:
        raise two_colours(name(), earlier, label)
    return label


def no_colour(name: str, cause: InputError) -> InputError:
    return InputError(f"the node {name} has no colour: {cause}")


def two_colours(name: str, first: Hashable, second: Hashable, advice: str = "") -> InputError:
    both = f"{quoted(first)} and {quoted(second)}"
    return InputError(f"the node {name} has two colours, {both}{advice}")


def settle_labels(
    sheet: Sheet,
    lines: Mapping[str, int],
    judge: Callable[[Mapping[str, str]], T],
    verdict: Callable[[T], str],
) -> T:
    """Red and red, or 01 and 1, may be one colour or two. A verdict must hold on both readings.

    `lines` has the first line of each. `judge` is told which labels to take for which others.
    """
    spellings: dict[str, str] = {}
    same = {label: spellings.setdefault(loosely(label), label) for label in lines}
    for label in lines:
        if label[-4:-3] in (".", ",") and (plain := label[:-4] + label[-3:]) in lines:
            same[label] = same[plain]  # A mark for thousands.
    if word := word_among_numbers(same):
        cause = f"{quoted(word)} stands among whole numbers, and is no colour: give it a number"
        raise sheet.error(lines[word], cause)
    for label in lines:
        if (
            len(parts := re.split("[,;+](?=.)", label)) > 1
            and lines.keys() & parts
            and not _NUMBER.fullmatch(label)
        ):
            raise sheet.error(lines[label], f"{quoted(label)} may be several colours: give it one")
    phrases = [label for label in lines if not _CODE.fullmatch(same[label])]
    if 0 < 2 * len(phrases) < len(lines) and all(" " in label for label in phrases):
        cause = f"{quoted(phrases[0])} is unlike the other labels, and may be no colour: rename it"
        raise sheet.error(lines[phrases[0]], cause)
    if not (twins := {label: other for label, other in same.items() if label != other}):
        return judge({})
    twin = next(iter(twins))
    place, both = sheet.place(lines[twin]), f"{quoted(twin)} and {quoted(twins[twin])}"
    readings = [(f"{both} as one colour", twins), ("two colours", {})]
    advice = "Spell them alike, or make them differ by more than case, zeros, rounding or marks"
    result = settle(place, readings, judge, verdict, advice)
    _log.warning("%s: %s count as one colour; the verdict is the same either way", place, both)
    return result


def word_among_numbers(labels: Mapping[str, str]) -> str | None:
    """Among as many whole numbers, a word is taken for a remark, such as "unassigned".

    `labels` has each label with the one that it may be another spelling of.
    """
    odd = [
        label
        for label, same in labels.items()
        if not (_NUMBER.fullmatch(same) or _DIGIT.fullmatch(label))
        or ("," in label and labels.keys() & label.split(","))  # As 1,3 beside 1.
    ]
    return odd[0] if 0 < len(odd) <= sum(bool(_WHOLE.fullmatch(each)) for each in labels) else None


def label_of_value(value: Any) -> Hashable:
    """An array or a list, such as red, green and blue, is the tuple of its items."""
    if type(value) is int:
        return value
    if is_missing(text := str(value)) or is_missing(_bare(text)):
        raise InputError(f"{quoted(value)} marks a missing value")
    plain = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(plain, list):
        return tuple(map(label_of_value, plain))
    try:
        hash(plain)
        # Like NaN, a label that differs from itself would conflict with nothing.
        is_label = all(part == part for part in (plain if isinstance(plain, tuple) else [plain]))
    except (TypeError, ValueError):
        is_label = False
    if not is_label or isinstance(plain, Iterator):
        raise InputError(f"{quoted(value)} cannot be compared with other labels")
    label: Hashable = plain
    return label


def loosely(label: str) -> str:
    """One spelling for labels that may be one colour.

    >>> {loosely(label) for label in ("01", "1,0", "'1'", "np.int64(1)", "[1]", "1 # sink")}
    {'1'}
    """
    text = _bare(unicodedata.normalize("NFKC", label)).casefold()
    text = re.sub(r"^#([0-9a-f])([0-9a-f])([0-9a-f])$", r"#\1\1\2\2\3\3", text)
    # Only in brackets is a comma sure to part the items of a list.
    items = re.split(" ?, ?", text) if label.startswith(("(", "[", "{")) else [text]
    return ";".join(map(_plain_number, items))


def _plain_number(text: str) -> str:
    if not _NUMBER.fullmatch(text):
        return text
    number = Decimal(text.replace(",", "."))
    digits = len(text) if number == number.to_integral_value() else _SURE_DIGITS
    return str(number.normalize(Context(prec=digits)) or 0)


def _bare(label: str) -> str:
    """Without unseen characters, a remark after it, and what Python prints around a value."""
    if label.isalnum():
        return label
    seen = "".join(filter(str.isprintable, " ".join(label.split())))
    text = _PREFIX.sub("", _REMARK.sub("", seen))
    for _ in range(2):  # As in ['red'].
        if wrapped := _WRAPPED.fullmatch(text):
            text = (wrapped[1] or wrapped[2] or "").strip(" ,")
    return text


def warn_of_twins(labels: Collection[Hashable]) -> None:
    """Python's labels are compared with ==, so 1 and "1" are two colours, perhaps by accident."""
    if all(type(label) is int for label in labels):
        return
    spellings: dict[str, Hashable] = {}
    for label in labels:
        if (twin := spellings.setdefault(loosely(str(label)), label)) != label:
            _log.warning("%r and %r are judged as two colours", twin, label)
            return


def warn_of_odd_labels(labels: Collection[Hashable]) -> None:
    texts = [label for label in labels if isinstance(label, str)]
    if several := next(filter(holds_a_row, texts), None):
        _log.warning("%s is judged as one colour, not as a list of colours", quoted(several))
    if -1 in labels or "-1" in map(loosely, texts):
        _log.warning("-1 is judged as a colour, but it often means that a node is uncoloured")
