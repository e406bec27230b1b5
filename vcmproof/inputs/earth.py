"""From latitude, longitude and height to a point in earth-centred coordinates, on WGS 84.

The x axis meets the equator at longitude 0, the y axis at 90° east, and the z axis is the north
pole. All arithmetic is on whole numbers, in units of 2⁻⁸⁰, so every machine rounds alike. The
error before rounding to millimetres is under 10⁻¹² mm.
"""

from decimal import Decimal
from fractions import Fraction
from functools import cache
from math import isqrt

from vcmproof.question.points import Coordinate, Point

_BITS = 80
_ONE = 1 << _BITS
_PI = round(Fraction("3.141592653589793238462643383279502884") * _ONE)
_STEP = _ONE // 64  # Of a degree. What is left over is so small that its series is short.

_RADIUS = 6_378_137  # At the equator, in metres.
_FLATTENING = 1 / Fraction("298.257223563")
_ECCENTRICITY_SQUARED = round(_FLATTENING * (2 - _FLATTENING) * _ONE)


def earth_centred(position: Point) -> Point:
    """In metres, to the nearest millimetre. A position with no height has the height 0.

    >>> earth_centred((0, 90, 100)), earth_centred((90, 0))
    ((0, 6378237, 0), (0, 0, Decimal('6356752.314')))
    """
    cos_latitude, sin_latitude = _cos_sin(position[0])
    cos_longitude, sin_longitude = _cos_sin(position[1])
    height = _fixed(position[2]) if len(position) == 3 else 0
    # The normal to the ellipsoid is N = a / √(1 − e² sin² φ) long from the surface to the axis,
    # and N (1 − e²) to the plane of the equator.
    root = isqrt(_ONE * _ONE - (_ECCENTRICITY_SQUARED * sin_latitude**2 >> _BITS))
    to_axis = (_RADIUS << 2 * _BITS) // root
    to_equator = to_axis * (_ONE - _ECCENTRICITY_SQUARED) >> _BITS
    from_axis = (to_axis + height) * cos_latitude >> _BITS
    return (
        _to_millimetres(from_axis * cos_longitude >> _BITS),
        _to_millimetres(from_axis * sin_longitude >> _BITS),
        _to_millimetres((to_equator + height) * sin_latitude >> _BITS),
    )


def _cos_sin(degrees: Coordinate) -> tuple[int, int]:
    steps, rest = divmod(_fixed(degrees) % (360 * _ONE), _STEP)
    (cos, sin), (cos_rest, sin_rest) = _cos_sin_of_steps(steps), _series(rest)
    return (cos * cos_rest - sin * sin_rest) >> _BITS, (sin * cos_rest + cos * sin_rest) >> _BITS


@cache
def _cos_sin_of_steps(steps: int) -> tuple[int, int]:
    return _series(steps * _STEP)


def _series(degrees: int) -> tuple[int, int]:
    """The cosine and sine of an angle that is not negative: exp(it) = Σ (it)ⁿ / n!."""
    radians = (degrees * _PI >> _BITS) // 180
    sums, term, power = [0, 0, 0, 0], _ONE, 0
    while term:
        sums[power % 4] += term
        power += 1
        term = (term * radians >> _BITS) // power
    return sums[0] - sums[2], sums[1] - sums[3]


def _fixed(value: Coordinate) -> int:
    above, below = value.as_integer_ratio()
    return (above << _BITS) // below


def _to_millimetres(metres: int) -> Coordinate:
    count = (1000 * metres + _ONE // 2) >> _BITS
    return Decimal(f"{count}e-3") if count % 1000 else count // 1000
