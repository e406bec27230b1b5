"""The function behind `vcmproof certify`."""

from __future__ import annotations

import os
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from vcmproof.certificates.certificate import Certificate, StoppedEarlyError
from vcmproof.certificates.infinite import certify_with_extras
from vcmproof.deadline import DEFAULT_TIMEOUT, Deadline
from vcmproof.files.writing.overwriting import refuse_to_overwrite
from vcmproof.inputs.asking import ask, require_lengths, require_one
from vcmproof.paths import PathLike
from vcmproof.question.effort import Effort
from vcmproof.question.parsing import BasisLike, GridLike, RangeLike, parse_basis
from vcmproof.question.question import Question
from vcmproof.question.spacing import SpacingsLike
from vcmproof.question.subjects import Subject
from vcmproof.vcm.lattice import Lattice

if TYPE_CHECKING:
    from vcmproof.files.choices import Columns, TableChoice
    from vcmproof.files.graphs.reading import LinksLike
    from vcmproof.inputs.asking import NodesLike
    from vcmproof.question.answer import Answer


def certify(
    radio_range: RangeLike | None = None,
    hops: int | str | None = None,
    *,
    basis: BasisLike | None = None,
    grid: GridLike | None = None,
    nodes: NodesLike | None = None,
    links: LinksLike | None = None,
    spacing: SpacingsLike | None = None,
    triangular: bool = False,
    interference: RangeLike | None = None,
    columns: Columns = None,
    table: TableChoice = None,
    weights: bool = False,
    z3: bool = False,
    margins: bool = False,
    plot: PathLike | None = None,
    thorough: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
) -> Certificate:
    """Find the least number of colours, and have the checker accept the proof.

    The question is about the infinite grid, a rectangle `grid`, `nodes` at any positions, or
    `links`, which take no range. With `spacing`, a grid's nodes are that far apart in the unit of
    the range, and its vectors, like `basis` and `grid`, count steps.

    `basis` puts your own vectors in the certificate, and raises BasisError unless they are optimal.
    `weights` adds the second proof and `z3` adds Z3's opinions. On finitely many nodes, `thorough`
    lifts the work limits, as does `weights`, and `z3` asks Z3 for a better colouring.

    `margins` adds `ranges_squared`, over which the count is the least. On the infinite grid it
    picks the most robust lattice too. `plot` saves a picture of the count against the range.

    `timeout` is in seconds, and raises UndecidedError when a search outlasts it. On finitely many
    nodes that is a StoppedEarlyError, whose `certificate` holds the bounds found until then.

    >>> certificate = certify("7/2", 3)
    >>> certificate.colours, certificate.optimal_among
    (80, 'all colourings')
    >>> certify(hops=2, links=[("a", "b"), ("b", "c"), ("c", "d")]).colours
    3
    """
    result = certified(**locals())
    if result.stopped:
        raise StoppedEarlyError(result.stopped, result.certificate)
    return result.certificate


class Certified(NamedTuple):
    question: Question[Subject]
    certificate: Certificate
    stopped: str | None = None
    """Why the search was cut short, if it was."""


def certified(
    *,
    basis: BasisLike | None,
    weights: bool,
    z3: bool,
    margins: bool,
    plot: PathLike | None,
    thorough: bool,
    timeout: float | None,
    **words: Any,
) -> Certified:
    """`certify`, with all that the command line prints. The `words` are those of `ask`."""
    effort = Effort(Deadline(timeout), is_thorough=thorough or weights)
    if basis is not None:
        others = {"a grid": words["grid"], "nodes": words["nodes"], "links": words["links"]}
        require_one({"a basis": basis, **others}, "a basis is judged on the infinite grid: ")
    require_lengths(words["links"], {"--margins": margins, "--plot": plot is not None})
    if isinstance(plot, str | os.PathLike) and isinstance(words["nodes"], str | os.PathLike):
        refuse_to_overwrite(os.fsdecode(plot), os.fsdecode(words["nodes"]))
    question = ask(**words)
    lattice = None if basis is None else parse_basis(basis)
    search = partial(_searched, question, effort, weights=weights, z3=z3)
    if margins or plot is not None:
        from vcmproof.ranges.surveys import surveyed  # The quick start does without all of ranges/.

        found, certificate = surveyed(question, search, lattice, effort, margins=margins, plot=plot)
    else:
        found, certificate = search(lattice)
    stopped = found.stopped if found else None
    if certificate.ranges_settled is False:
        stopped = stopped or effort.deadline.overrun()
    return Certified(question, certificate, stopped)


def _searched(
    question: Question[Subject], effort: Effort, basis: Lattice | None, *, weights: bool, z3: bool
) -> tuple[Answer | None, Certificate]:
    if not (finite := question.finite):
        return None, certify_with_extras(question.problem, basis, effort, weights=weights, z3=z3)
    from vcmproof.certificates.finite import certify_finite  # It loads the search.

    finite.warn_of_odd_ranges()
    return certify_finite(finite, effort, z3=z3)
