"""The one mechanism for doubt: a file that has several readings is judged under each."""

import logging
import threading
from collections.abc import Callable, Iterable
from typing import TypeVar

from vcmproof.errors import InputError
from vcmproof.limits import MAX_READINGS

R = TypeVar("R")
T = TypeVar("T")
_log = logging.getLogger("vcmproof")


def settle(
    place: str,
    readings: Iterable[tuple[str, R]],
    judge: Callable[[R], T],
    verdict: Callable[[T], str],
    advice: str,
) -> T:
    """The result of the first reading, if all give one verdict. Each comes with words for it."""

    def outcome(reading: R) -> tuple[str, T | InputError]:
        try:
            return verdict(result := judge(reading)), result
        except InputError as error:
            return f"refused ({error})", error

    def is_elsewhere(record: logging.LogRecord) -> bool:
        return record.thread != thread

    rest, thread = iter(readings), threading.get_ident()
    name, reading = next(rest)
    first, result = outcome(reading)
    for count, (other_name, reading) in enumerate(rest, 2):
        if count > MAX_READINGS:
            raise InputError(f"{place} has over {MAX_READINGS} readings, such as {name}. {advice}")
        _log.addFilter(is_elsewhere)  # The first reading has given the warnings.
        try:
            other, other_result = outcome(reading)
        finally:
            _log.removeFilter(is_elsewhere)
        is_refused = isinstance(result, InputError) and isinstance(other_result, InputError)
        if other != first and not is_refused:
            both = f"with {name} it is {first}, but with {other_name} it is {other}"
            raise InputError(f"{place} is ambiguous: {both}. {advice}")
    if isinstance(result, InputError):
        raise result
    return result


def told_apart(words: Callable[[T], str], essence: Callable[[T], object]) -> Callable[[T], str]:
    """A verdict for `settle` on results that may differ though the same words describe them."""
    seen: list[T] = []

    def verdict(result: T) -> str:
        seen.append(result)
        is_first = result is seen[0] or essence(result) == essence(seen[0])
        return f"{'a' if is_first else 'another'} {words(result)}"

    return verdict
