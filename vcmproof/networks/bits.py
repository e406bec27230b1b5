"""Sets of sources as rows of bits, so that one walk serves many sources at once."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from vcmproof.networks.neighbours import Nodes, Pairs

Bits = NDArray[np.uint64]
Front = tuple[Nodes, Bits]
"""Nodes, and for each a row of bits: the sources that have just reached it."""

_ROWS_AT_ONCE = 2**12


def one_bit_each(count: int) -> Bits:
    octets, places = np.zeros((count, -(-count // 64) * 8), np.uint8), np.arange(count)
    octets[places, places // 8] = 1 << places % 8
    return octets.view(np.uint64)


def merged(nodes: Nodes, bits: Bits, rows: Nodes) -> Front:
    """Each node once and in order, with the union of the rows of bits that go with it."""
    order = nodes.argsort()
    nodes, rows = nodes[order], rows[order]
    is_first = np.ones(len(nodes), bool)
    is_first[1:] = nodes[1:] != nodes[:-1]
    firsts = np.flatnonzero(is_first)
    return nodes[firsts], np.bitwise_or.reduceat(bits.take(rows, axis=0), firsts)


def count_bits(bits: Bits) -> int:
    return int.from_bytes(bits.tobytes()).bit_count()


def sources_in(sources: Nodes, bits: Bits) -> Nodes:
    """Those whose bit is in some row."""
    octets = np.bitwise_or.reduce(bits).view(np.uint8)
    return sources[np.unpackbits(octets, bitorder="little").nonzero()]


def pairs_in(sources: Nodes, front: Front) -> Iterator[Pairs]:
    """Batches of pairs (source, node), one for each bit that a node has."""
    for start in range(0, len(front[0]), _ROWS_AT_ONCE):
        part = slice(start, start + _ROWS_AT_ONCE)
        nodes, octets = front[0][part], front[1][part].view(np.uint8)
        rows, columns = octets.nonzero()
        which, bit = np.unpackbits(octets[rows, columns, None], 1, bitorder="little").nonzero()
        yield sources[8 * columns[which] + bit], nodes[rows[which]]
