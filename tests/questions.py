"""Questions about small networks, made without a file."""

from fractions import Fraction

import networkx
import numpy as np

from vcmproof.networks.radio import Radio
from vcmproof.question.question import Question
from vcmproof.question.spacing import UNSTATED
from vcmproof.question.subjects import Links, Nodes


def placed(points, range_squared, hops, scale=1, spacing=UNSTATED):
    """Node i lies at points[i] / scale."""
    exact = [tuple(x if scale == 1 else Fraction(x, scale) for x in point) for point in points]
    nodes = Nodes(exact, [f"n{at}" for at in range(len(points))], spacing)
    return Question(Radio(hops, Fraction(range_squared)), nodes)


def linked(graph, hops=1):
    graph = networkx.convert_node_labels_to_integers(graph)
    names = [f"n{at}" for at in graph]
    return Question(Radio(hops), Links(names, list(graph.edges), names))


def as_links(question):
    pairs = [(a, b) for a, b in np.transpose(question.network.links.nonzero()).tolist() if a < b]
    names = question.subject.names
    return Question(Radio(question.radio.hops), Links(names, pairs, names))
