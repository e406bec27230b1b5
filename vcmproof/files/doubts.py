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
    """Judges every reading, and gives the first one's result if their verdicts all agree.

    Each reading comes with the words that name it in a refusal, such as the option that picks it.
    """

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
    """A verdict for `settle`, where the same words may describe two different results.

    It is "a graph of 5 nodes" if the `essence` is that of the first result, and else "another".
    """
    seen: list[T] = []

    def verdict(result: T) -> str:
        seen.append(result)
        is_first = result is seen[0] or essence(result) == essence(seen[0])
        return f"{'a' if is_first else 'another'} {words(result)}"

    return verdict
