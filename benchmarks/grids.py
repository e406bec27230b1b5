"""Other grids against the square one. Run alone, it also counts the cases with no witness."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, product
from math import gcd

import vcmproof
from benchmarks.measuring import Row, ratio_row, seconds
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.metric import Metric
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.witness import find_witness

GRIDS: dict[str, Callable[[int], object]] = {
    "square": lambda steps: vcmproof.certify(steps, 3),
    "triangular": lambda steps: vcmproof.certify(steps, 3, triangular=True),
    "8 × 10": lambda steps: vcmproof.certify(10 * steps, 3, spacing="8x10"),
    "I = 1.5R": lambda steps: vcmproof.certify(steps, 3, interference=3 * steps // 2),
}


def grid_rows() -> Iterator[Row]:
    times = seconds(*(partial(run, n) for run in GRIDS.values() for n in (10**4, 10**5)), runs=4)
    near, far = (dict(zip(GRIDS, times[start::2], strict=True)) for start in (0, 1))
    for name, most in ("triangular", 4), ("8 × 10", 20):
        measure = f"`certify` at R = 10⁴ steps, h = 3: {name} against square"
        yield ratio_row(measure, most, near[name], near["square"])
    for name in GRIDS:
        yield ratio_row(f"`certify`, {name}: R = 10⁵ against 10⁴ steps", 15, far[name], near[name])


def witnesses_by_spacing() -> Counter[tuple[str, bool]]:
    """Over the first 20 ranges of each grid, with h ≤ 6, and with I two lengths above R or not."""
    found = Counter[tuple[str, bool]]()
    for dx, dy in (pair for pair in combinations(range(1, 11), 2) if gcd(*pair) == 1):
        metric = Metric(dx * dx, 0, dy * dy)
        lengths = sorted(set(map(metric.squared_length, product(range(23), range(23)))))
        for first, more, hops in product(range(1, 21), (0, 2), range(1, 7)):
            ball = HopBall(lengths[first], hops, metric, lengths[first + more])
            found[f"{dx}x{dy}", bool(find_witness(ball, optimal_lattices(ball)[0].index))] += 1
    return found


if __name__ == "__main__":
    for row in grid_rows():
        print(*row, sep=" | ")
    counts = witnesses_by_spacing()
    missing = {spacing: count for (spacing, is_found), count in counts.items() if not is_found}
    print(f"No witness in {sum(missing.values())} of {counts.total():,} cases: {missing}")
