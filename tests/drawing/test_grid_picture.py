from fractions import Fraction
from itertools import product
from math import sqrt

import numpy as np
import pytest
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.path import Path

from vcmproof import InputError
from vcmproof.drawing.grid_picture import Geometry, draw_grid
from vcmproof.vcm.lattice import Lattice

CROSS = {(0, 0), (1, 0), (0, 1), (-1, 0), (0, -1)}
FLOWER = CROSS | {(-1, 1), (1, -1)}
TRIANGULAR = Geometry(is_triangular=True)


def on_paper(axes, points):
    axes.apply_aspect()
    return axes.transData.transform(points)


def numbers(axes):
    return {text.get_position(): int(text.get_text()) for text in axes.texts}


def legend(figure):
    return [text.get_text() for text in figure.legends[0].texts]


def the(kind, axes):
    return [each for each in axes.collections if isinstance(each, kind)]


@pytest.mark.parametrize(
    ("geometry", "second_axis"),
    [
        (Geometry(), (0, 1)),
        (Geometry(aspect=Fraction(5, 4)), (0, 1.25)),
        (TRIANGULAR, (0.5, sqrt(3) / 2)),
    ],
)
def test_the_geometry_is_true(geometry, second_axis):
    (axes,) = draw_grid([(-7, -3, 0), (-6, -3, 1), (-7, -2, 2)], "", geometry).axes
    origin, first, second = on_paper(axes, list(numbers(axes)))
    assert (second - origin) / (first - origin)[0] == pytest.approx(second_axis)
    assert (axes.get_xlabel()[0], axes.get_ylabel()[0]) == ("x", "y")


def test_ticks_give_the_place_and_row_and_odd_rows_lie_to_the_right():
    far = 10**30
    rows = [(far - row // 2, row, row) for row in (5, 6)]
    (axes,) = draw_grid(rows, "", TRIANGULAR).axes
    (odd_x, odd_y), (even_x, even_y) = numbers(axes)
    x, y = axes.xaxis.get_major_formatter(), axes.yaxis.get_major_formatter()
    assert (odd_x - even_x, x(even_x), y(odd_y), y(even_y)) == (0.5, str(far), "5", "6")


@pytest.mark.parametrize(
    ("geometry", "ball", "lattice", "colour", "sides"),
    [
        (Geometry(), CROSS, Lattice((1, 2), (-2, 1)), lambda i, j: (i + 2 * j) % 5, 12),
        (TRIANGULAR, FLOWER, Lattice((1, 2), (-2, 3)), lambda i, j: (i + 3 * j) % 7, 18),
    ],
)
def test_the_ball_is_outlined_between_the_nodes(geometry, ball, lattice, colour, sides):
    rows = [(i, j, colour(i, j)) for i, j in product(range(9), repeat=2)]
    figure = draw_grid(rows, "", geometry, lattice=lattice, ball=ball)
    (axes,) = figure.axes
    segments, written = the(LineCollection, axes)[0].get_segments(), numbers(axes)
    following = {tuple(start.round(6) + 0): tuple(end.round(6) + 0) for start, end in segments}
    around = [next(iter(following))]
    for _ in segments:
        around.append(following[around[-1]])
    assert (len(segments), around[0]) == (sides, around[-1])
    inside = [number for at, number in written.items() if Path(around).contains_point(at)]
    assert sorted(inside) == list(range(len(ball)))
    middles = np.mean(segments, axis=1)
    assert abs(middles[:, None] - list(written)).max(axis=2).min() >= 0.5

    ringed, (centre,) = (each.get_offsets().tolist() for each in the(PathCollection, axes))
    own = written[tuple(centre)]
    assert set(map(tuple, ringed)) == {at for at, number in written.items() if number == own}
    assert {written[tuple(corner)] for corner in axes.lines[0].get_xydata()} == {own}
    assert {f"the nodes of colour {own}", "u = (1, 2)"} <= set(legend(figure))


def test_a_huge_ball_is_not_listed_and_leaves_the_nodes_in_sight():
    class Everything:
        def __contains__(self, _vector):
            return True

    lattice = Lattice((10**6, 0), (0, 10**6))
    figure = draw_grid([(0, 0, 0), (1, 0, 1)], "", lattice=lattice, ball=Everything())
    assert np.ptp(figure.axes[0].get_xlim()) < 4
    assert "beyond the picture" in legend(figure)[2]
    assert "too large to draw" in legend(figure)[3]


def test_a_large_grid_is_an_image_without_numbers():
    rows = [(x - y // 2, y, x) for x, y in product(range(80), repeat=2)]
    (axes,) = draw_grid(rows, "", TRIANGULAR).axes
    image = axes.images[0].get_array()
    assert not axes.texts
    assert (image[0, :-1] == image[1, 1:]).all()


def test_cells_too_thin_to_see_are_said_to_be_out_of_scale():
    (axes,) = draw_grid([(0, 0, 0), (1, 1, 1)], "", Geometry(aspect=10**4)).axes
    assert (axes.get_ylabel(), len(axes.texts)) == ("y (not to scale)", 2)


@pytest.mark.parametrize(
    ("rows", "cause"), [([], "no nodes"), ([(0, 0, 0), (0, 500, 0)], "limit of 500x500")]
)
def test_refusals(rows, cause):
    with pytest.raises(InputError, match=cause):
        draw_grid(rows, "")
