"""What `certify` says of other ranges: where its count is the least, and a picture."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Any, BinaryIO, cast

from vcmproof.certificates.certificate import Certificate
from vcmproof.drawing.figures import FORMATS, save_figure
from vcmproof.drawing.staircase_picture import draw_staircase
from vcmproof.errors import InputError, quoted
from vcmproof.files.writing.whole_files import replacing
from vcmproof.paths import PathLike
from vcmproof.question.answer import Answer
from vcmproof.question.effort import Effort
from vcmproof.question.question import Question
from vcmproof.question.subjects import Subject
from vcmproof.ranges.bisection import Impossible, Possible
from vcmproof.ranges.counts import Counts, Sample
from vcmproof.ranges.infinite import InfiniteCounts, lattice_margins, most_robust_lattice
from vcmproof.ranges.staircase import Staircase
from vcmproof.vcm.lattice import Lattice

Search = Callable[[Lattice | None], tuple[Answer | None, Certificate]]
"""Certifies the question at R. On the infinite grid it may be given the lattice."""


def surveyed(
    question: Question[Subject],
    search: Search,
    basis: Lattice | None,
    effort: Effort,
    *,
    margins: bool,
    plot: PathLike | None,
) -> tuple[Answer | None, Certificate]:
    """What the search gives, with its margins and its picture, as asked."""
    with _picture(plot) as picture:
        if margins and not basis and not question.finite:
            basis = most_robust_lattice(question.problem)
        found, certificate = search(basis)
        survey = Survey.of(question, certificate, found)
        if margins:
            certificate = survey.with_margins(certificate, effort)
        if picture:
            certificate = survey.plotted(certificate, effort, *picture)
    return found, certificate


@dataclass(frozen=True, slots=True)
class Survey:
    question: Question[Subject]
    counts: Counts[Any]
    start: Sample[Any]
    """The search at R itself."""

    @staticmethod
    def of(question: Question[Subject], certificate: Certificate, found: Answer | None) -> Survey:
        """`found` is the answer behind the certificate, if the question is finite."""
        if (finite := question.finite) and found:
            from vcmproof.ranges.finite import FiniteCounts  # It loads numpy and scipy.

            counts = FiniteCounts(finite)
            return Survey(question, counts, counts.sample(finite, found))
        on_grid = InfiniteCounts(question)
        return Survey(question, on_grid, on_grid.sample(question.radio.range_squared, certificate))

    def with_margins(self, certificate: Certificate, effort: Effort) -> Certificate:
        """An end that is not settled lies as far out as is proved."""
        if certificate.basis:
            margins = lattice_margins(self.question, Lattice(*certificate.basis))
            certificate = replace(certificate, margins=margins)
        if not certificate:
            note = "The count is not proved least at R, so it has no ranges."
            return _noted(replace(certificate, ranges_settled=False), note)
        upper = self.counts.threshold(certificate.colours, self.start, effort)
        lower = self.counts.threshold(certificate.colours - 1, self.start, effort)
        low = cast(Impossible[Any], lower.impossible).since
        high = cast(Possible[Any], upper.possible).until
        notes = [
            f"The count may be the least at {side} ranges too: {doubt}."
            for side, doubt in (("shorter", lower.doubt), ("longer", upper.doubt))
            if doubt
        ]
        ranged = replace(certificate, ranges_squared=(low, high), ranges_settled=not notes)
        return _noted(ranged, *notes)

    def plotted(
        self, certificate: Certificate, effort: Effort, file: BinaryIO, file_format: str
    ) -> Certificate:
        """Save the picture, and note if the sweep ended early."""
        staircase = Staircase(self.counts, self.start)
        staircase.sweep(effort)
        title = f"{self.question}: {certificate.claim}"
        figure = draw_staircase(staircase.steps(), self.start.range_squared, title)
        save_figure(figure, file, file_format)
        if staircase.doubt:
            return _noted(certificate, f"The plot has bands, since {staircase.doubt}.")
        return certificate


def _noted(certificate: Certificate, *notes: str) -> Certificate:
    return replace(certificate, notes=certificate.notes + notes)


@contextmanager
def _picture(path: PathLike | None) -> Iterator[tuple[BinaryIO, str] | None]:
    """The file and its format. A name that will not do is refused before any search."""
    if path is None:
        yield None
        return
    name = os.fsdecode(path) if isinstance(path, str | os.PathLike) else ""
    if (ending := PurePath(name).suffix.lower().lstrip(".")) not in FORMATS:
        raise InputError(
            f"the plot needs a name that ends in .png, .svg or .pdf, not {quoted(path)}"
        )
    with replacing(name) as file:
        yield file, ending
