"""Warnings for a range that seems not to fit the positions."""

import logging
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from vcmproof.networks.network import Network, Positions, TooDenseError
from vcmproof.wording import counted

_ROUNDING = Fraction(1, 10**12)
_log = logging.getLogger("vcmproof")


def warn_of_odd_ranges(network: Network, advice: str = "") -> None:
    """Any colouring is valid where no node hears another, and so a wrong unit passes unseen."""
    if not (positions := network.positions):
        return
    scaled_range_squared = network.radio.range_squared * positions.scale**2
    _warn_of_lone_nodes(network, advice)
    if 0 < (100 * _width(positions)) ** 2 < scaled_range_squared:
        cause = "If the coordinates are degrees of latitude and longitude, project them to metres"
        _log.warning("R is over 100 times the width of the whole network. %s", cause)
    if scaled_range_squared * _ROUNDING > 1:
        _warn_of_near_misses(network)


def _warn_of_lone_nodes(network: Network, advice: str) -> None:
    alone = int((network.links.sum(axis=0) == 0).sum())
    if 1 < len(network) < 2 * alone:
        none = "no two nodes are in range of each other"
        most = f"{alone:,} of the {len(network):,} nodes are in range of no other"
        unit = "Is R in the unit of the coordinates?"
        _log.warning("%s. %s%s", none if alone == len(network) else most, unit, advice)


def _warn_of_near_misses(network: Network) -> None:
    wider = replace(network.radio, range_squared=network.radio.range_squared * (1 + _ROUNDING))
    with suppress(TooDenseError):
        if missed := (replace(network, radio=wider).links.nnz - network.links.nnz) // 2:
            cause = "only by a rounding error, as of floats. To link them, raise R a little"
            _log.warning("the range misses %s of nodes %s", counted(missed, "pair"), cause)


def _width(positions: Positions) -> int:
    return int(max(positions.array.max(axis=0) - positions.array.min(axis=0)))
