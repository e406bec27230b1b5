"""Hypothesis strategies that reach the hard places."""

from fractions import Fraction
from math import isqrt

from hypothesis import strategies as st

from tests.oracles import cross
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


@st.composite
def near_the_edge(draw, above=0):
    """(R, ball, lattice): an optimal lattice, nudged, in a basis that need not be reduced."""
    radio_range = draw(ranges(above))
    ball = HopBall(radio_range.reach, draw(hop_counts))
    best = draw(st.sampled_from(optimal_lattices(ball)))
    nudges = st.sampled_from([0, 0, -1, 1])
    pairs = st.tuples(*[nudges.map(lambda n, c=c: c + n) for c in best.u + best.v])
    x1, y1, x2, y2 = draw(pairs.filter(lambda c: cross(c[:2], c[2:])))
    shear = draw(coordinates)
    return radio_range, ball, Lattice((x1, y1), (x2 + shear * x1, y2 + shear * y1))


@st.composite
def node_near_the_rim(draw, above=0):
    """(R, h, node), with the node between the bounds of Lemmas 6 and 7, or a little outside."""
    radio_range, hops = draw(ranges(above, 400)), draw(hop_counts)
    length = max(0, hops * isqrt(radio_range.reach) + draw(st.integers(-3 * hops, hops)))
    x = draw(st.integers(-length, length))
    return radio_range, hops, (x, draw(st.sampled_from([-1, 1])) * isqrt(length**2 - x * x))
