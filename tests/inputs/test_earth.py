"""Earth-centred points, against PROJ's and against arithmetic to 40 digits."""

import random
from decimal import Decimal

import mpmath
import pytest
from pyproj import Transformer

from vcmproof.inputs.earth import earth_centred

CORNERS = [(lat, lon, 0) for lat in (-90, -45, 0, 30, 90) for lon in (-180, -90, 0, 60, 180, 360)]


def anywhere(count):
    pick = random.Random(1).randint
    return [
        (
            Decimal(pick(-90 * 10**7, 90 * 10**7)).scaleb(-7),
            Decimal(pick(-180 * 10**7, 360 * 10**7)).scaleb(-7),
            Decimal(pick(-4_000, 90_000)).scaleb(-1),
        )
        for _ in range(count)
    ]


def test_points_are_those_of_proj_round_the_world():
    to_points = Transformer.from_crs("EPSG:4979", "EPSG:4978").transform
    for position in CORNERS + anywhere(5000):
        ours = list(map(float, earth_centred(position)))
        assert ours == pytest.approx(to_points(*map(float, position)), abs=0.000_500_1, rel=0)


def test_each_coordinate_is_the_nearest_millimetre():
    with mpmath.workdps(40):
        flattening = 1 / mpmath.mpf("298.257223563")
        squared = flattening * (2 - flattening)
        for position in CORNERS + anywhere(300):
            latitude, longitude, height = (mpmath.mpf(str(each)) for each in position)
            north, east = mpmath.radians(latitude), mpmath.radians(longitude)
            normal = 6378137 / mpmath.sqrt(1 - squared * mpmath.sin(north) ** 2)
            across = (normal + height) * mpmath.cos(north)
            up = (normal * (1 - squared) + height) * mpmath.sin(north)
            exact = across * mpmath.cos(east), across * mpmath.sin(east), up
            millimetres = [1000 * each for each in earth_centred(position)]
            assert millimetres == [int(mpmath.nint(1000 * each)) for each in exact]


def test_a_place_with_several_spellings_is_one_point():
    assert earth_centred((10, 180)) == earth_centred((10, -180)) == earth_centred((10, 180, 0))
    assert earth_centred((10, Decimal("350.1"))) == earth_centred((10, Decimal("-9.9")))
    assert len({earth_centred((-90, longitude)) for longitude in range(-180, 361)}) == 1
