"""The count of the infinite grid at any range, and the margins of its lattices."""

from fractions import Fraction
from functools import cache

from vcmproof.certificates.certificate import Certificate
from vcmproof.certificates.infinite import certify_infinite
from vcmproof.question.effort import Effort
from vcmproof.question.margins import Margins, safe_drift
from vcmproof.question.problem import Problem
from vcmproof.question.question import Question
from vcmproof.question.subjects import Subject
from vcmproof.ranges.counts import Counts, Sample, grid_ruler, longest_link
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.margins import joint_margin, link_margin, most_robust, range_margin
from vcmproof.vcm.search import optimal_lattices

_NO_WITNESS = "at another range no witness was found, so only lattices are ruled out there"


class InfiniteCounts(Counts[Certificate]):
    """Every search ends in a certificate, which serves all ranges with the same links."""

    def __init__(self, question: Question[Subject]) -> None:
        self._question, self.ruler = question, grid_ruler(question.spacing)
        self._certified = cache(lambda link: certify_infinite(question.at(link).problem))

    def sample(self, squared: Fraction, certificate: Certificate) -> Sample[Certificate]:
        """With no witness, the lower bound is not checked, and so does not count."""
        at_least = certificate.at_least if certificate else 1
        return Sample(squared, at_least, certificate.colours, certificate, _NO_WITNESS)

    def search(self, squared: Fraction, effort: Effort, target: int | None) -> Sample[Certificate]:
        return self._sample_at(squared)

    def until(self, sample: Sample[Certificate]) -> Fraction:
        ball = self._question.at(sample.range_squared).problem.ball()
        lattice = Lattice(*sample.found.optimal_bases[0])
        return range_margin(lattice, ball).squared * self.ruler.grain

    def since(self, sample: Sample[Certificate]) -> Fraction:
        return self.same_links_since(sample.range_squared)

    def same_links_since(self, squared: Fraction) -> Fraction:
        return longest_link(self._question.spacing, squared)

    def check_colouring(self, sample: Sample[Certificate], squared: Fraction) -> None:
        if self._sample_at(squared).colours > sample.colours:
            raise RuntimeError(f"a lattice does not last until R² = {squared}")

    def check_bound(self, sample: Sample[Certificate], squared: Fraction) -> None:
        if self._sample_at(squared).colours < sample.at_least:
            raise RuntimeError(f"a lower bound does not hold at R² = {squared}")

    def _sample_at(self, squared: Fraction) -> Sample[Certificate]:
        return self.sample(squared, self._certified(self.same_links_since(squared)))


def most_robust_lattice(problem: Problem) -> Lattice:
    ball = problem.ball()
    return most_robust(optimal_lattices(ball), ball)


def lattice_margins(question: Question[Subject], lattice: Lattice) -> Margins:
    """In the user's unit."""
    problem, unit = question.problem, question.spacing.unit
    ball, radio = problem.ball(), problem.radio
    joint = joint_margin(lattice, ball, radio.range_squared, radio.interference_squared)
    return Margins(
        given_squared=question.radio.squares,
        range_squared=range_margin(lattice, ball).squared * unit**2,
        link_squared=link_margin(lattice, ball).squared * unit**2,
        drift=safe_drift(joint * unit),
    )
