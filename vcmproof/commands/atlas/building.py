"""The function behind `vcmproof atlas`."""

from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from vcmproof.commands.atlas.cases import AtlasEntry, Case, certify_cases
from vcmproof.commands.atlas.executors import Workers, cluster_workers, local_workers
from vcmproof.commands.atlas.summary import index_csv, write_plot
from vcmproof.errors import InputError, UndecidedError, quoted
from vcmproof.files.writing.whole_files import PARTIAL_FILES, make_folder, replacing
from vcmproof.limits import MAX_ATLAS_CASES, MAX_ATLAS_RANGE
from vcmproof.paths import PathLike
from vcmproof.progress import announce
from vcmproof.prove.problem import Problem
from vcmproof.vcm.parsing import RangeLike, parse_hop_counts, parse_range
from vcmproof.vcm.radio_range import Range, distinct_reaches

_HOPS_IN_A_BATCH = 66
_POLL_SECONDS = 2


@dataclass(frozen=True, slots=True)
class Atlas:
    entries: tuple[AtlasEntry, ...]
    """In order of h, and then of R."""
    kept: int
    """How many certificates were already there, and right."""


def atlas(
    max_range: RangeLike,
    hops: int | str | Iterable[int],
    directory: PathLike,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Atlas:
    """Certify every real R from 1 to `max_range`, and write the certificates, an index and a plot.

    `hops` is a count, text such as "1-4", or several counts. A certificate already in the folder
    stays if its bytes are those that the checker has just accepted, and is replaced if not.
    """
    if jobs is not None and scheduler is not None:
        raise InputError("give either a number of jobs or a scheduler")
    cases = _cases(max_range, hops)
    entries, kept = [], 0
    with local_workers(jobs) if scheduler is None else cluster_workers(scheduler) as workers:
        folder = _prepare(directory)
        announce("Certifying", 0, len(cases))
        for entry, text in _results(workers, cases):
            kept += not _update(folder / entry.certificate, text.encode())
            entries.append(entry)
            announce("Certifying", len(entries), len(cases))
    entries.sort(key=lambda entry: (entry.hops, entry.reach))
    _update(folder / "index.csv", index_csv(entries))  # It matters more than the plot.
    announce("Drawing the plot")
    with replacing(folder / "plot.png") as file:
        write_plot(entries, file)
    return Atlas(tuple(entries), kept)


def _cases(max_range: RangeLike, hops: int | str | Iterable[int]) -> list[Case]:
    largest = parse_range(max_range)
    if largest.squared > MAX_ATLAS_RANGE**2:
        raise InputError(f"R = {largest} is past the atlas's limit of {MAX_ATLAS_RANGE}")
    counts = sorted({Problem(largest, count).hops for count in parse_hop_counts(hops)})
    if not counts:
        raise InputError(f"the hops {quoted(hops)} name no count: write them like 3 or 1-4")
    reaches = distinct_reaches(largest.reach)
    if len(reaches) * len(counts) > MAX_ATLAS_CASES:
        raise InputError(f"the atlas is past the limit of {MAX_ATLAS_CASES:,} cases")
    return [(reach, count) for reach in reaches for count in counts]


def _prepare(directory: PathLike) -> Path:
    folder = make_folder(directory)
    for place in folder, make_folder(folder / "certificates"):
        for leftover in place.glob(PARTIAL_FILES):
            leftover.unlink()
    return folder


def _results(workers: Workers, cases: list[Case]) -> Iterator[tuple[AtlasEntry, str]]:
    # A case takes milliseconds, so sending each alone would cost as much as doing it. The time
    # grows a little faster than h, and a batch should stay short enough to wait for after Ctrl-C.
    size = max(1, _HOPS_IN_A_BATCH // max(cases[-1][1], 3))
    batches = [cases[start : start + size] for start in range(0, len(cases), size)]
    batches.reverse()
    pending: dict[Future[list[tuple[AtlasEntry, str]]], list[Case]] = {}
    try:
        while batches or pending:
            while batches and len(pending) < 1024:
                batch = batches.pop()
                pending[workers.executor.submit(certify_cases, batch)] = batch
            done, _ = wait(pending, _POLL_SECONDS, FIRST_COMPLETED)
            if not done:
                workers.require_alive()
            for future in done:
                batch = pending.pop(future)
                yield from future.result()
    except workers.fatal_task_errors as error:
        raise UndecidedError(
            f"workers kept dying on {_name(batch)}, perhaps for lack of memory: see their logs, "
            "and run the command again to resume"
        ) from error
    except (BrokenExecutor, CancelledError, OSError) as error:
        raise UndecidedError("the workers were lost; run the command again to resume") from error


def _name(batch: list[Case]) -> str:
    first, last = (Problem(Range(Fraction(reach)), hops) for reach, hops in (batch[0], batch[-1]))
    if first == last:
        return f"the case {first}"
    return f"one of the {len(batch)} cases from {first} to {last}"


def _update(path: Path, content: bytes) -> bool:
    """Write the file unless it has this content already. True if it was written."""
    try:
        with path.open("rb") as old:
            if old.read(len(content) + 1) == content:
                return False
    except OSError:
        pass
    with replacing(path) as file:
        file.write(content)
    return True
