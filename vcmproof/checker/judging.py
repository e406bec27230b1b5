"""A certificate is parsed into a claim, which is then judged by the rules of its kind.

All evidence must hold, whether the claim needs it or not.
"""

from .claims import InfiniteClaim, NetworkClaim, RectangleClaim
from .infinite import verify_infinite
from .networks import verify_network
from .parsing import parse_claim
from .rectangles import verify_rectangle


def verify(document: object) -> str:
    """Say what a JSON document proves, or raise RejectedError."""
    claim = parse_claim(document)
    match claim:
        case InfiniteClaim():
            return verify_infinite(claim)
        case RectangleClaim():
            return verify_rectangle(claim)
        case NetworkClaim():
            return verify_network(claim)
