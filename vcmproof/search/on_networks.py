"""The order of the search on a network: first fit, cliques, and then rounds on the core."""

import numpy as np

from vcmproof.networks.network import Network
from vcmproof.progress import announce
from vcmproof.search.bounds.cliques import greedy_clique
from vcmproof.search.closing import GapCloser
from vcmproof.search.colourings.greedy import UNCOLOURED, first_fit
from vcmproof.search.conflicts import Conflicts, busiest_first
from vcmproof.search.known import Bounds
from vcmproof.search.on_rectangles import search_rectangle
from vcmproof.search.recognition import as_rectangle
from vcmproof.search.rounds import search_in_rounds
from vcmproof.work_limit import WorkLimit

_RECOGNITION_STEPS = 30_000_000


def offer_first_bounds(conflicts: Conflicts, bounds: Bounds) -> None:
    """A greedy clique and a greedy colouring. No clock stops this one pass over the conflicts."""
    announce("Colouring the network")
    order = busiest_first(conflicts).tolist()
    bounds.offer_clique(greedy_clique(conflicts, order[0]))
    if bounds.gap:
        colouring = first_fit(conflicts, np.full(len(order), UNCOLOURED), order)
        bounds.offer_colouring(colouring, "first fit")


def search_network(network: Network, closer: GapCloser) -> None:
    bounds, deadline = closer.bounds, closer.deadline
    if whole := as_rectangle(network, WorkLimit(_RECOGNITION_STEPS, deadline)):
        whole.offer_first_bounds(bounds, deadline)
        search_rectangle(whole, closer, network.conflicts)
    else:
        search_in_rounds(network.conflicts, network.places, closer)
