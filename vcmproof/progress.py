"""How long computations say where they are, without knowing who listens."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
Listener = Callable[[str, int, int | None], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def announce(stage: str, done: int = 0, total: int | None = None) -> None:
    """Say that `done` of `total` steps of a stage are finished. The total may be unknown."""
    if listener := _listener.get():
        listener(stage, done, total)


def tracked(stage: str, items: Collection[Item], every: int = 1) -> Iterator[Item]:
    """The items, with an announcement before every so many."""
    for done, item in enumerate(items):
        if done % every == 0:
            announce(stage, done, len(items))
        yield item


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send every announcement made inside the block to `listener`."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
