"""Small problems on grids with every set of symmetries, as (reach, hops, metric, long_reach)."""

import random

from tests import oracles
from vcmproof.vcm.metric import Metric


def random_grids(count, seed=0, most_nodes=110):
    """A fifth each are square, rectangular, rhombic, oblique, and oblique in an unreduced basis."""
    rng, found = random.Random(seed), []
    while len(found) < count:
        a, c = rng.sample(range(1, 9), 2)
        b = rng.choice([-1, 1]) * rng.randint(1, min(a, c))
        shear = rng.choice([-2, -1, 1, 2])
        sheared = a, b + 2 * a * shear, (a * shear + b) * shear + c
        metric = Metric(*[(a, 0, a), (a, 0, c), (a, b, a), (a, b, c), sheared][len(found) % 5])
        reach = rng.randint(min(a, c) if metric.a != metric.c else a, 24)
        case = reach, rng.randint(1, 3), metric, reach + rng.choice([0, rng.randint(1, 20)])
        if len(oracles.conflict_set(*case)) <= most_nodes:
            found.append(case)
    return found


ROWS = [(16, 2, Metric(16, 0, 25), 16), (20, 5, Metric(25, 0, 4), 20), (3, 3, Metric(7, 9, 4), 3)]
"""The balls are segments: along a row, along a column, and along a diagonal."""
STRETCHED = [(4, 6, Metric(1, 0, 9), 9), (9, 4, Metric(1, 0, 9), 9), (1, 9, Metric(16, 0, 1), 17)]
"""The grid's own metric makes these balls far from round."""
GRIDS = [*ROWS, *STRETCHED, *random_grids(60)]
