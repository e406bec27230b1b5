"""The function behind `vcmproof atlas`."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from vcmproof.commands.atlas.batches import in_batches
from vcmproof.commands.atlas.cases import AtlasEntry, Case
from vcmproof.commands.atlas.cluster import cluster_workers
from vcmproof.commands.atlas.processes import local_workers
from vcmproof.commands.atlas.summary import index_csv, write_plot
from vcmproof.errors import InputError, quoted
from vcmproof.files.writing.whole_files import PARTIAL_FILES, make_folder, replacing
from vcmproof.limits import MAX_ATLAS_CASES, MAX_ATLAS_RANGE
from vcmproof.paths import PathLike
from vcmproof.progress import announce
from vcmproof.question.parsing import RangeLike, parse_hop_counts, parse_range
from vcmproof.question.problem import Problem
from vcmproof.vcm.radio_range import distinct_reaches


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
        for entry, text in workers(in_batches(cases)):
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
