"""A claim is judged by the rules of its kind.

All evidence must hold, whether the claim needs it or not.
"""

from .claims import Claim, InfiniteClaim, NetworkClaim, RectangleClaim
from .infinite import verify_infinite
from .networks import verify_network
from .rectangles import verify_rectangle


def verify(claim: Claim) -> str:
    """Say what the claim proves, or raise RejectedError."""
    match claim:
        case InfiniteClaim():
            return verify_infinite(claim)
        case RectangleClaim():
            return verify_rectangle(claim)
        case NetworkClaim():
            return verify_network(claim)
