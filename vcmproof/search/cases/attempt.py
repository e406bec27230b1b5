"""What trials and splits have in common."""

from collections.abc import Generator

from vcmproof.question.cases import Cases

Decision = Cases | dict[int, int]
"""Why some nodes cannot do with so many colours, or else a colour for each of them."""

Attempt = Generator[None, None, Decision | None]
"""A search that pauses now and then, so that others can take turns with it.

It ends in None if its method does not suit, and in TooHardToCheckError at a checker's limit.
"""
