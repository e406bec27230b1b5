"""Hypothesis strategies that reach the hard places."""

from fractions import Fraction
from itertools import islice
from math import isqrt

from hypothesis import assume
from hypothesis import strategies as st

from tests import oracles
from tests.oracles import cross
from vcmproof.networks.network import Network, Positions
from vcmproof.networks.radio import Radio
from vcmproof.report.domains import pairs_decided_by_difference
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.lattice import Lattice
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.search import optimal_lattices

small = st.integers(-6, 6)
coordinates = small | st.integers(-(2**80), 2**80) | st.sampled_from([2**64, -(2**64) - 1])
vectors = st.tuples(coordinates, coordinates)
hop_counts = st.integers(1, 4)


def _lattices(parts):
    """Both signs of the determinant, zero coordinates and shared factors are all common."""
    scaled = st.builds(lambda x, y, g: (g * x, g * y), parts, parts, st.sampled_from([1, 1, 2, 3]))
    return st.tuples(scaled, scaled).filter(lambda pair: cross(*pair)).map(lambda p: Lattice(*p))


small_lattices = _lattices(st.integers(-4, 4))
lattices = _lattices(coordinates)


def ranges(above=0, most=40):
    """R² on an integer, a hair to either side of it, or between two."""
    offsets = st.sampled_from([0, 0, Fraction(1, 10**30), Fraction(-1, 10**30), Fraction(1, 4)])
    squares = st.builds(lambda n, e: Fraction(n + e), st.integers(max(above, 1), most), offsets)
    return squares.filter(lambda square: square >= 1 and square > above).map(Range)


def ranges_by_decade(above, most):
    """Each power of ten in R² is as likely as another, and so is R² < 4, where μ is large."""
    tops = [top for top in (4, 40, *(10**power for power in range(2, 7))) if above < top <= most]
    return st.one_of([ranges(*ends) for ends in zip([above, *tops], tops, strict=False)])


def _nudged(ball):
    """An optimal pair, with some coordinates moved by 1."""
    nudges = st.tuples(*[st.sampled_from([0, 0, 0, -1, 1])] * 4)

    def move(best, by):
        x1, y1, x2, y2 = map(sum, zip(best.u + best.v, by, strict=True))
        return (x1, y1), (x2, y2)

    pairs = st.builds(move, st.sampled_from(optimal_lattices(ball)), nudges)
    return pairs.filter(lambda pair: cross(*pair))


@st.composite
def near_the_edge(draw, above=0, most=40):
    """(R, ball, lattice), with R² up to `most`, in a basis that need not be reduced.

    The lattice is nearly optimal, or has u and v just outside the ball and u + v or u − v in it.
    """
    radio_range, is_turning = draw(ranges_by_decade(above, most)), draw(st.booleans())
    ball = HopBall(radio_range.reach, draw(st.integers(2, 4) if is_turning else hop_counts))
    turning = list(islice(pairs_decided_by_difference(ball), 20)) if is_turning else []
    (x1, y1), (x2, y2) = draw(st.sampled_from(turning) if turning else _nudged(ball))
    sign, shear = draw(st.sampled_from([1, -1])), draw(st.just(0) | coordinates)
    return radio_range, ball, Lattice((x1, y1), (sign * x2 + shear * x1, sign * y2 + shear * y1))


@st.composite
def with_u_beyond_the_ball(draw, most=40):
    """(R, ball, reduced basis) that meet the hypotheses of Lemma 9."""
    radio_range, ball, lattice = draw(near_the_edge(2, most))
    basis = lattice.reduced()
    assume(basis.u not in ball)
    return radio_range, ball, basis


@st.composite
def node_near_the_rim(draw, above=0):
    """(R, h, node), with the node between the bounds of Lemmas 6 and 7, or a little outside."""
    radio_range, hops = draw(ranges(above, 400)), draw(hop_counts)
    length = max(0, hops * isqrt(radio_range.reach) + draw(st.integers(-3 * hops, hops)))
    x = draw(st.integers(-length, length))
    return radio_range, hops, (x, draw(st.sampled_from([-1, 1])) * isqrt(length**2 - x * x))


@st.composite
def placed_networks(draw, most_nodes=12):
    """Small networks with positions in tenths: in a plane with any grid's metric, or in space."""
    axes = draw(st.sampled_from([2, 2, 3]))
    metric = draw(st.sampled_from([(1, 0, 1), (1, 1, 1), (4, 0, 9)])) if axes == 2 else (1, 0, 1)
    origin = draw(st.sampled_from([0, -20, 10**25]))
    point = st.tuples(*[st.integers(origin, origin + 40)] * axes)
    points = draw(st.lists(point, min_size=1, max_size=most_nodes))
    near = Fraction(draw(st.integers(1, 400)), 100)
    far = draw(st.sampled_from([None, near + Fraction(1, 7), near * 4]))
    radio = Radio(draw(st.integers(1, 4)), near, far)
    return Network(len(points), radio, Positions(points, scale=10, metric=metric))


def true_conflicts(network):
    place, radio = network.positions, network.radio
    near, far = (
        oracles.pairs_within(place.points, (squared or 0) * place.scale**2, place.metric)
        for squared in (radio.range_squared, radio.interference_squared)
    )
    return oracles.network_conflicts(len(network), near, radio.hops, far)
