"""The labels that stand for colours, in files and in Python."""

import logging
import re
import unicodedata
from collections.abc import Hashable, Iterable
from contextlib import suppress
from typing import Any

from vcmproof.errors import InputError, quoted
from vcmproof.files.cells import is_missing, value_of
from vcmproof.vcm.parsing import parse_whole

_WHOLE_WITH_ZEROS = re.compile(r"(-?[0-9]+)[.,]0{1,2}")
_log = logging.getLogger("vcmproof")


def label_of_cell(cell: str) -> str:
    """3.0 is the colour 3."""
    text = unicodedata.normalize("NFC", value_of(cell)).replace("−", "-")
    if is_missing(text):
        raise InputError(f"{quoted(cell)} marks a missing value")
    return whole[1] if (whole := _WHOLE_WITH_ZEROS.fullmatch(text)) else text


def label_of_value(value: Any) -> Hashable:
    """An array or a list, such as red, green and blue, is the tuple of its items."""
    if type(value) is int:
        return value
    if is_missing(str(value)) or not str(value).strip("()[], "):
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
    if not is_label:
        raise InputError(f"{quoted(value)} cannot be compared with other labels")
    label: Hashable = plain
    return label


def loosely(label: str) -> str:
    """One spelling for labels that may be one colour: Red and red, or 01 and 1."""
    with suppress(InputError):
        return str(parse_whole(label, "a label"))
    return " ".join(unicodedata.normalize("NFKC", label).casefold().split())


def warn_of_minus_one(labels: Iterable[Hashable]) -> None:
    if any(label == -1 or (isinstance(label, str) and loosely(label) == "-1") for label in labels):
        _log.warning("-1 is judged as a colour, but it often means that a node is uncoloured")
