"""The measurements of docs/performance.md, side by side in one run. Prints a Markdown table."""

import argparse
import csv
import platform
import random
import sys
import tempfile
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import chain, combinations, repeat
from pathlib import Path
from time import perf_counter

import gcol
import networkx

import vcmproof
from benchmarks.cases import case_rows
from benchmarks.checker import checker_rows
from benchmarks.coq import coq_rows
from benchmarks.grids import grid_rows
from benchmarks.keeping import keeping_rows
from benchmarks.margins import margin_rows
from benchmarks.measuring import (
    COMMAND,
    Row,
    memory_row,
    process,
    ratio_row,
    seconds,
    shown,
)
from benchmarks.networks import TABU_ITERATIONS, network_rows
from benchmarks.reading import reading_rows
from benchmarks.rectangles import rectangle_rows
from benchmarks.validation import validation_rows
from benchmarks.widest import widest_rows
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.ovs import ovs
from vcmproof.vcm.radio_range import Range
from vcmproof.vcm.search import optimal_lattices
from vcmproof.vcm.vectors import subtract


def search(radio_range: int) -> Callable[[], object]:
    return lambda: optimal_lattices(HopBall(radio_range**2, 3))


def search_rows() -> Iterator[Row]:
    (slow,) = seconds(lambda: ovs(Range(Fraction(14**2)), 3), runs=1)
    (fast,) = seconds(search(14), runs=200)
    figure = f"{slow / fast:,.0f}× ({shown(fast)} against {shown(slow)})"
    yield "Fast search against OVS, R = 14", "at least 20,000× as fast", figure, slow >= 2e4 * fast
    yield ratio_row("Fast search, R = 10⁵ against 10⁴", 13, *seconds(search(10**5), search(10**4)))


def certify_rows() -> Iterator[Row]:
    problems = (100, 3), (1000, 3), (3, 30)
    small, large, thick = seconds(*(partial(vcmproof.certify, *pair) for pair in problems), runs=30)
    yield ratio_row("`certify` with its check, R = 1000 against 100", 15, large, small)
    yield memory_row("`vcmproof certify 1000 3`", "certify", "1000", "3")
    yield ratio_row("`certify` at R = 3, h = 30 against R = 1000, h = 3", 1, thick, large)
    times = seconds(
        process(COMMAND, "certify", "7", "3"), process(sys.executable, "-c", ""), runs=30
    )
    yield ratio_row("`vcmproof certify 7 3` against `python -c pass`", 10, *times)


def many_hops_rows() -> Iterator[Row]:
    commands = (process(COMMAND, "certify", *pair) for pair in (("2.99", "100"), ("1", "1")))
    yield ratio_row("`vcmproof certify 2.99 100` against `1 1`", 10, *seconds(*commands))
    times = seconds(*(partial(vcmproof.certify, 3, hops) for hops in (1000, 100)))
    yield ratio_row("`certify` at R = 3: h = 1,000 against 100", 20, *times)
    yield memory_row("`vcmproof certify 3 1000`", "certify", "3", "1000")


def rival_rows(radio_range: str) -> Iterator[Row]:
    ball, nodes = HopBall(int(Fraction(radio_range) ** 2), 3), rectangle(30, 30)
    graph = networkx.Graph(pair for pair in combinations(nodes, 2) if subtract(*pair) in ball)
    random.seed(0)  # GCol draws from the global generator.
    start = perf_counter()
    tabu = gcol.node_coloring(graph, opt_alg=2, it_limit=TABU_ITERATIONS)
    tabu_time = perf_counter() - start
    rivals = networkx.greedy_color(graph), gcol.node_coloring(graph, strategy="dsatur"), tabu
    counts = [len(set(colouring.values())) for colouring in rivals]

    def colours() -> int:
        return len({colour for *_, colour in vcmproof.colour(radio_range, 3, grid=(30, 30))})

    figure = "{} against {} (greedy), {} (DSatur), {} (tabu)".format(colours(), *counts)
    yield f"Colours at R = {radio_range} on 30 × 30", "fewest", figure, colours() < min(counts)
    (time,) = seconds(colours)
    figure = f"{tabu_time / time:,.0f}× ({shown(time)} against {shown(tabu_time)})"
    yield "The same, against tabu search", "at least 100× as fast", figure, tabu_time >= 100 * time


def file_rows(folder: Path) -> Iterator[Row]:
    def write_constant_rows() -> None:
        with (folder / "constant.csv").open("w", newline="") as file:
            csv.writer(file).writerows(repeat((1234, 1234, 12), 10**7))

    output = str(folder / "grid.csv")
    arguments = "colour", "3", "3", "--grid", "4000x2500", "-o", output
    times = seconds(process(COMMAND, *arguments), write_constant_rows, runs=3)
    yield ratio_row("`colour` to CSV, 10⁷ nodes, against `csv.writer`", 2, *times)
    yield memory_row("that `colour`", *arguments)
    yield memory_row("`colour --nodes` on its output", *arguments[:3], "--nodes", output)
    (time,) = seconds(partial(vcmproof.check, "certificates/table2"), runs=3)
    yield (
        "Checking Table 2's 26 certificates, both proofs",
        "under a minute",
        shown(time),
        time < 60,
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        sections: dict[str, Iterator[Row]] = {
            "search": search_rows(),
            "certify": chain(certify_rows(), many_hops_rows()),
            "checker": checker_rows(),
            "grids": grid_rows(),
            "rivals": chain(rival_rows("3"), rival_rows("3.5")),
            "files": file_rows(Path(folder)),
            "validation": validation_rows(Path(folder)),
            "margins": margin_rows(Path(folder)),
            "reading": reading_rows(Path(folder)),
            "rectangles": rectangle_rows(),
            "networks": network_rows(Path(folder)),
            "widest": widest_rows(),
            "keeping": keeping_rows(Path(folder)),
            "cases": case_rows(),
            "coq": coq_rows(),
        }
        parser = argparse.ArgumentParser(description=__doc__)
        parser.add_argument("sections", nargs="*", help=f"of {', '.join(sections)}; default: all")
        if unknown := set(names := parser.parse_args().sections) - set(sections):
            parser.error(f"there is no section {min(unknown)}")
        print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}\n")
        print("| Measure | Target | Measured | Met |\n|---|---|---|---|")
        for name in names or sections:
            for *cells, is_met in sections[name]:
                print(f"| {' | '.join(cells)} | {'yes' if is_met else '**no**'} |", flush=True)


if __name__ == "__main__":
    main()
