"""The functions behind `vcmproof colour`, and its pictures."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from inspect import signature
from typing import TYPE_CHECKING, Any, cast

from vcmproof.deadline import DEFAULT_TIMEOUT, Deadline
from vcmproof.errors import InputError
from vcmproof.files.choices import Columns, TableChoice
from vcmproof.files.graphs.reading import LinksLike
from vcmproof.inputs.asking import ask, require_lengths
from vcmproof.inputs.given import Given
from vcmproof.inputs.networks import listed_nodes
from vcmproof.inputs.schedules.old import OldSchedule
from vcmproof.inputs.schedules.old_sources import ask_with_old
from vcmproof.limits import MAX_NODE_FILE_BYTES
from vcmproof.question.effort import Effort
from vcmproof.question.parsing import BasisLike, GridLike, RangeLike, parse_slots
from vcmproof.question.question import Question
from vcmproof.question.spacing import SpacingsLike
from vcmproof.question.subjects import Finite, Nodes, Rectangle, Subject
from vcmproof.readings import Reading
from vcmproof.schedules.by_lattice import LatticeColours
from vcmproof.schedules.fewest import fewest_slots, within_frame
from vcmproof.schedules.outputs import GridOutput, Output, output_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from vcmproof.files.reading import Source
    from vcmproof.inputs.asking import NodesLike
    from vcmproof.ranges.widest import Widest
    from vcmproof.schedules.keeping import Kept


def colour(
    radio_range: RangeLike | None = None,
    hops: int | str | None = None,
    *,
    grid: GridLike | None = None,
    nodes: NodesLike | None = None,
    links: LinksLike | None = None,
    method: str = "ncc1",
    basis: BasisLike | None = None,
    spacing: SpacingsLike | None = None,
    triangular: bool = False,
    interference: RangeLike | None = None,
    fewest: bool = False,
    slots: int | str | None = None,
    widest: bool = False,
    keep: Source | Mapping[Any, Any] | Iterable[Any] | None = None,
    columns: Columns = None,
    table: TableChoice = None,
    thorough: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
) -> Iterator[tuple[Any, ...]]:
    """Stream (x, y, colour) for a rectangle from (0, 0), row by row, or for the given nodes.

    The lattice is the one that `certify` gives, or `basis`, which raises BasisError if invalid.
    `fewest` takes the certified colouring of these very nodes, and warns if it is not proved least.
    They may then lie anywhere, and in space give (x, y, z, colour). `links` give (node, colour).
    Nodes in degrees always get the fewest, and give (latitude, longitude, perhaps z, colour).
    A coordinate that is not whole comes as a Decimal, or as a Fraction if no Decimal is exact.

    `slots` is the most that the frame has. It raises RefutedError if they are too few, and
    StoppedEarlyError if that stays open. `widest` takes the schedule that stands the longest range.
    `keep` is an old schedule, in a form that `validate` takes: its labels stay, and the fewest of
    its nodes change theirs. Each implies `fewest`. `thorough` lifts the work limits.

    >>> list(colour(1, 2, grid="3x1"))
    [(0, 0, 0), (1, 0, 2), (2, 0, 4)]
    >>> list(colour(20, 2, grid="3x1", spacing=20, fewest=True))
    [(0, 0, 0), (20, 0, 1), (40, 0, 2)]
    """
    return iter(coloured(**locals()).output.rows())


def draw(*arguments: Any, **options: Any) -> Figure:
    """A picture of what `colour` gives for the same arguments."""
    try:
        bound = signature(colour).bind(*arguments, **options)
    except TypeError as error:
        raise InputError(f"draw takes the arguments of colour: {error}") from error
    bound.apply_defaults()
    return coloured(**bound.arguments).output.figure()


draw.__signature__ = signature(colour).replace(return_annotation="Figure")  # type: ignore[attr-defined]


@dataclass(frozen=True, slots=True)
class Coloured:
    output: Output
    is_settled: bool = True
    """False if something that was asked for is not proved. A warning has said what."""
    widest: Widest | None = None
    kept: Kept | None = None


def coloured(
    *,
    method: str,
    basis: BasisLike | None,
    fewest: bool,
    slots: int | str | None,
    widest: bool,
    keep: object,
    thorough: bool,
    timeout: float | None,
    tell: Callable[[Reading], None] = lambda _: None,
    vet: Callable[[Finite], None] = lambda _: None,
    **words: Any,
) -> Coloured:
    """`colour`, with all that the command line writes. The `words` are those of `ask`.

    `tell` hears what was read of a table that is streamed, after its last row. `vet` may refuse a
    network before the search starts.
    """
    if sum(words[subject] is not None for subject in ("grid", "nodes", "links")) != 1:
        raise InputError("give either a grid or nodes or links")
    require_lengths(words["links"], {"--widest": widest})
    most = None if slots is None else parse_slots(slots)
    question: Question[Subject] | None = None
    if not (fewest or most or widest or keep is not None or words["links"] is not None):
        if isinstance(result := _by_lattice(basis, method, thorough, tell, **words), GridOutput):
            return Coloured(result)
        question = result
    if basis is not None or method != "ncc1":
        cause = "degrees lie on no" if question else "the fewest colours need not follow a"
        raise InputError(f"{cause} lattice: give no basis or method")
    effort = Effort(Deadline(timeout), thorough)
    if keep is not None:
        given = Given(keep, words.pop("columns"), words.pop("table"))
        finite, old = ask_with_old(given, **words)
        vet(finite.subject)
        return _keeping(finite, old, effort, most, widest)
    if words["grid"] is not None:
        Given(None, words["columns"], words["table"]).refuse_idle_choices()
    question = cast(Question[Finite], question or ask(**words))
    vet(question.subject)
    question.warn_of_odd_ranges()
    if widest:
        return _widest(question, effort, most)
    found, certificate = fewest_slots(question, effort, most)
    return Coloured(output_of(question, found.schedule, certificate), bool(most or certificate))


def _widest(question: Question[Finite], effort: Effort, most: int | None) -> Coloured:
    from vcmproof.ranges.widest import widen  # It loads numpy and scipy.

    if most:
        found, certificate = within_frame(question, effort, most)
    else:
        found, certificate = fewest_slots(question, effort)
    best = widen(question, found, most or certificate.colours, effort)
    is_settled = best.is_proved and bool(most or certificate)
    return Coloured(output_of(question, best.schedule, certificate), is_settled, best)


def _keeping(
    question: Question[Finite], old: OldSchedule, effort: Effort, most: int | None, widest: bool
) -> Coloured:
    from vcmproof.schedules.keeping import keep_schedule  # It loads numpy and scipy.

    question.warn_of_odd_ranges()
    kept = keep_schedule(question, old, effort, most, widest=widest)
    output = output_of(question, kept.schedule, kept.certificate, kept.was)
    return Coloured(output, kept.is_settled, kept.widest, kept)


def _by_lattice(
    basis: BasisLike | None,
    method: str,
    thorough: bool,
    tell: Callable[[Reading], None],
    nodes: NodesLike | None,
    columns: Columns,
    table: TableChoice,
    **words: Any,
) -> GridOutput | Question[Nodes]:
    """The lattice answers the question on the whole grid, so the nodes are only streamed.

    A table may turn out to be in degrees, which have no lattice. That gives a question to search.
    """
    question, given = ask(**words), Given(nodes, columns, table)
    given.refuse_idle_choices()

    def lattice() -> LatticeColours:
        if thorough:
            raise InputError("a lattice needs no search, so --thorough goes with --fewest")
        is_short = not question.spacing.is_stated and question.radio.range_squared < 1
        if is_short and nodes is not None:
            raise InputError("for a lattice R must be at least 1: give --spacing, or else --fewest")
        return LatticeColours(question, basis, method)

    if isinstance(question.subject, Rectangle):
        return lattice().of_rectangle(question.subject)
    if not given.is_table:
        return lattice().of_nodes(nodes)
    with ExitStack() as file:
        rows = file.enter_context(given.open(("x", "y"), ("z", "id"), MAX_NODE_FILE_BYTES))
        if rows.is_in_degrees:
            return question.about(listed_nodes(rows, given, question.spacing))
        return lattice().of_table(rows, columns, file.pop_all(), tell)
