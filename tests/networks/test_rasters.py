from fractions import Fraction
from itertools import product
from random import Random

import numpy
import pytest

from tests.networks.builders import clashing, pairs_of, placed
from vcmproof.networks import clashes, rasters
from vcmproof.networks.clashes import find_clashes
from vcmproof.networks.walks import Colours
from vcmproof.work_limit import WorkLimitError


def seeded_grid(seed):
    """With holes, a gap, any metric and unit, and perhaps I: the network's maker, and colours."""
    random = Random(seed)
    sides = random.choice([(30, 25), (3, 300), (400, 1), (1, 400), (14, 12, 11), (30, 25, 1)])
    is_solid = sides == (14, 12, 11)
    metric = random.choice([(1, 0, 1), (1, 1, 1), (2, -1, 3), (1, 0, 4)])
    unit, origin = random.choice([1, 7, 10**20]), random.choice([0, -9, 10**25])
    share, gap = random.choice([0.6, 0.9, 1]), random.choice([0, 1, 2, 10**6])
    cells = [cell for cell in product(*map(range, sides)) if random.random() < share]
    points = [[origin + unit * (v + gap * (v > 8)) for v in cell] for cell in cells]
    random.shuffle(points)
    near = Fraction(random.randint(1, 3 if is_solid else 5) * unit**2)
    far = random.choice([None, 2 * near])
    hops, palette = random.randint(1, 2 if is_solid else 3), random.choice([1, 9, 300])
    colours = [random.randrange(palette) for _ in points]
    return lambda: placed(points, near, hops, far, metric=metric), colours


@pytest.mark.parametrize("seed", range(24))
def test_a_raster_finds_what_the_walk_does(seed, monkeypatch):
    build, colours = seeded_grid(seed)
    walked = build()
    expected, links = clashing(walked, colours), pairs_of(walked.links)
    assert walked.raster() is None
    monkeypatch.setattr(rasters, "_FEWEST_NODES", 1)
    monkeypatch.setattr(rasters, "_SOURCES_AT_ONCE", 333)
    network = build()
    assert network.raster()
    assert clashing(network, colours) == expected
    assert pairs_of(network.links) == links


GRID = list(product(range(50), repeat=2))


@pytest.mark.parametrize(
    ("points", "squared"),
    [
        ([*GRID, GRID[0]], 1),
        (GRID, 40**2),
        ([(x, x) for x in range(2500)], 2),
        (numpy.random.RandomState(0).randint(0, 10**6, (2500, 2)).tolist(), 10**8),
    ],
    ids=["two nodes at one place", "a large ball", "a diagonal", "no grid"],
)
def test_what_is_no_raster(points, squared):
    assert placed(GRID, 1).raster()
    assert placed(points, squared).raster() is None


def test_a_raster_counts_its_work(monkeypatch):
    monkeypatch.setattr(clashes, "MAX_PATH_STEPS", 1000)
    found = find_clashes(placed(GRID, 1), Colours([0] * len(GRID)))
    assert (found.count > 0, found.is_complete) == (True, False)
    with pytest.raises(WorkLimitError):
        find_clashes(placed(GRID, 25), Colours([0] * len(GRID)))
