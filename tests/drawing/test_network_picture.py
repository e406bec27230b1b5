import io
from decimal import Decimal
from itertools import product
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist

from vcmproof import InputError
from vcmproof.drawing import network_picture
from vcmproof.drawing.figures import save_figure
from vcmproof.drawing.layout import lay_out
from vcmproof.drawing.network_picture import draw_network

RING = [(node, (node + 1) % 5) for node in range(5)]


def drawn(positions, links=(), **options):
    """Each node has its index as its colour."""
    nodes = range(len(positions))
    return draw_network([f"n{n}" for n in nodes], nodes, links, "", positions=positions, **options)


def numbers(axes):
    return {int(t.get_text()): t.get_position() for t in axes.texts if t.get_text().isdigit()}


def svg_texts(figure):
    save_figure(figure, file := io.BytesIO(), "svg")
    return set(ElementTree.fromstring(file.getvalue()).itertext())


def segments(axes):
    ends = np.vstack([line.get_xydata() for line in axes.lines])
    return ends.reshape(-1, 3, 2)[:, :2]


def test_nodes_links_and_the_clique_are_where_they_belong():
    positions = [("423974.5", 6), (Decimal("423980"), 6), (423977, 9.5), (423990, 0)]
    figure = drawn(positions, [(0, 1), (2, 1)], weights={0: 1, 1: 1, 2: 1})
    (axes,), places = figure.axes, np.array(positions, float)
    assert np.array(list(numbers(axes).values())) == pytest.approx(places, abs=1e-6)
    assert segments(axes) == pytest.approx(places[[[0, 1], [2, 1]]], abs=1e-6)
    assert np.array(axes.collections[1].get_offsets()) == pytest.approx(places[:3], abs=1e-6)
    clique = "these 3 nodes all conflict, so each needs a colour of its own"
    assert {"x", "y", "n3", "2 links", clique} <= svg_texts(figure)


def test_weights_are_not_called_a_clique_and_names_stay_text():
    names, title = ["$a$", r"$\bad{$", "日本", "a\0", "<b>&"], r"$x$ \$ $\bad{$.csv"
    weights = dict.fromkeys(range(5), 1)
    texts = svg_texts(draw_network(names, range(5), RING, title, weights=weights, heaviest=2))
    assert {f"{n} (1)" for n in (*names[:2], r"\u65e5\u672c", r"a\x00", "<b>&")} <= texts
    assert "these 5 nodes weigh 5, and one colour takes at most 2: 3 colours at least" in texts
    assert title in texts


def test_each_floor_has_a_panel_and_the_side_shows_the_links_between():
    positions = [(x, y, z) for z, y, x in product((0, 3, 6), range(2), range(3))]
    *floors, side = drawn(positions, [(0, 1), (0, 6)]).axes
    assert [(axes.get_title(), min(numbers(axes)), len(numbers(axes))) for axes in floors] == [
        (f"z = {3 * floor}", 6 * floor, 6) for floor in range(3)
    ]
    assert (len(segments(floors[0])), side.get_ylabel()) == (1, "z")
    assert segments(side)[1] == pytest.approx(np.array([(0, 0), (0, 3)]))


def test_heights_that_form_no_floors_are_shown_from_above_and_from_the_side():
    figure = drawn(np.random.default_rng(1).random((30, 3)))
    assert [axes.get_title() for axes in figure.axes] == ["from above", "from the side"]


@pytest.mark.parametrize("positions", [[(1, 1)], [(1, 1)] * 6, [(0, 0), (0, 1e-9), (0, 1e9)]])
def test_no_node_hides_another(positions):
    (axes,) = drawn(positions).axes
    pixels = axes.transData.transform(list(numbers(axes).values()))
    assert len(pixels) == len(positions)
    assert (pdist(pixels) > 12).all()
    assert all(axes.bbox.contains(*pixel) for pixel in pixels)


def test_a_crowd_is_enlarged_at_the_nodes_that_force_the_count(monkeypatch):
    monkeypatch.setattr(network_picture, "MAX_DRAWN_LINKS", 100)
    links = [(node, node + 1) for node in range(6399)]
    figure = drawn(list(product(range(80), repeat=2)), links, weights={500: 1, 501: 1, 580: 1})
    whole, detail = figure.axes
    assert (len(whole.texts), len(whole.lines), len(whole.patches)) == (0, 0, 1)
    assert {500, 501, 580} <= set(numbers(detail))
    assert {"n580", "6399 links, too many to draw all"} <= svg_texts(figure)
    assert detail.lines


@pytest.mark.parametrize(
    "graph",
    [
        nx.grid_2d_graph(6, 6),
        nx.grid_2d_graph(30, 30),
        nx.balanced_tree(3, 3),
        nx.path_graph(700),
        nx.disjoint_union_all([nx.cycle_graph(9), nx.empty_graph(9), *[nx.path_graph(2)] * 120]),
    ],
)
def test_a_layout_keeps_links_short_and_nodes_apart(graph):
    links = np.array(nx.convert_node_labels_to_integers(graph).edges)
    places = lay_out(len(graph), links)
    assert np.linalg.norm(places[links[:, 0]] - places[links[:, 1]], axis=1).max() < 2
    assert pdist(places).min() > 0.2
    assert (places == lay_out(len(graph), links)).all()


def test_the_leaves_of_a_large_star_have_places_of_their_own():
    places = lay_out(1001, np.array(nx.star_graph(1000).edges))
    assert len(np.unique(places.round(3), axis=0)) == 1001


def test_no_nodes_are_refused():
    with pytest.raises(InputError, match="no nodes"):
        drawn([])
