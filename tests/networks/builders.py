from fractions import Fraction

import numpy

from vcmproof.networks.clashes import find_clashes
from vcmproof.networks.network import Network, Positions
from vcmproof.networks.radio import Radio
from vcmproof.networks.walks import Colours


def pairs_of(matrix):
    return {(p, q) for p, q in numpy.transpose(matrix.nonzero()).tolist() if p < q}


def placed(points, squared, hops=2, far=None, **options):
    return Network(len(points), Radio(hops, Fraction(squared), far), Positions(points, **options))


def clashing(network, slots):
    """The number of clashes, and the nodes that have one."""
    found = find_clashes(network, Colours(slots))
    assert found.is_complete
    return found.count, found.nodes.tolist()
