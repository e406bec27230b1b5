"""Warnings for a range that seems not to fit the positions."""

import logging
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import floor, isqrt

from vcmproof.networks.network import Network, Positions, TooDenseError
from vcmproof.wording import counted

_ROUNDING = Fraction(1, 10**12)
_MILLIMETRE = Fraction(1, 1000)
_SHORT_RANGE = Fraction(20)  # In metres. As kilometres, ranges of radios are mostly below it.
_MAY_BE_DEGREES = (
    "If x and y are degrees of latitude and longitude, say which is which, as in "
    "--column latitude=y --column longitude=x"
)
_log = logging.getLogger("vcmproof")


def warn_of_odd_ranges(network: Network, advice: str = "") -> None:
    """Any colouring is valid where no node hears another, and so a wrong unit passes unseen."""
    if not (positions := network.positions):
        return
    squared, width = network.radio.range_squared, Fraction(_width(positions), positions.scale)
    unit = "Is R in the unit of the coordinates?"
    if positions.is_on_earth:
        unit = "With degrees, R is in metres, and not in kilometres or degrees"
    if lone := _lone_nodes(network):
        _log.warning("%s. %s%s", lone, unit, advice)
    elif positions.is_on_earth and squared < min(_SHORT_RANGE, width / 100) ** 2:
        _log.warning("R is under a hundredth of the width of the network. %s", unit)
    if 0 < (100 * width) ** 2 < squared:
        cause = unit if positions.is_on_earth else _MAY_BE_DEGREES
        _log.warning("R is over 100 times the width of the whole network. %s", cause)
    with suppress(TooDenseError):
        if positions.is_on_earth:
            _warn_of_close_calls(network, "R", squared)
            if far := network.radio.interference_squared:
                _warn_of_close_calls(network, "I", far)
        elif squared * positions.scale**2 * _ROUNDING > 1:
            _warn_of_near_misses(network)


def _lone_nodes(network: Network) -> str | None:
    """Words for them, if they are most of the nodes."""
    alone = int((network.links.sum(axis=0) == 0).sum())
    if not 1 < len(network) < 2 * alone:
        return None
    most = f"{alone:,} of the {len(network):,} nodes are in range of no other"
    return "no two nodes are in range of each other" if alone == len(network) else most


def _warn_of_near_misses(network: Network) -> None:
    wider = network.radio.range_squared * (1 + _ROUNDING)
    if missed := _pairs_within(network, wider) - network.links.nnz // 2:
        cause = "only by a rounding error, as of floats. To link them, raise R a little"
        _log.warning("the range misses %s of nodes %s", counted(missed, "pair"), cause)


def _warn_of_close_calls(network: Network, letter: str, squared: Fraction) -> None:
    """Each coordinate is rounded to a millimetre, so a distance is off by √3 mm at most."""
    length = Fraction(isqrt(floor(squared * 10**18)), 10**9)
    inner, outer = length - 2 * _MILLIMETRE, length + 2 * _MILLIMETRE
    inside = _pairs_within(network, inner**2 - Fraction(1, 10**18)) if inner > 0 else 0
    if close := _pairs_within(network, outer**2) - inside:
        _log.warning(
            "for %s of nodes the distance is within 2 mm of %s, and degrees are rounded to "
            "millimetres. To be sure of those links, raise %s a little",
            *(counted(close, "pair"), letter, letter),
        )


def _pairs_within(network: Network, squared: Fraction) -> int:
    return int(replace(network, radio=replace(network.radio, range_squared=squared)).links.nnz) // 2


def _width(positions: Positions) -> int:
    return int(max(positions.array.max(axis=0) - positions.array.min(axis=0)))
