"""Reading links and schedules: the cost follows the size, and not the form or the order."""

import csv
import json
import logging
import random
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

import vcmproof
from benchmarks.measuring import Row, ratio_row, seconds
from vcmproof.files.graphs.reading import read_links
from vcmproof.limits import MAX_LINKS

Pairs = Sequence[tuple[str, str]]

NODES = 20_000


def tree(nodes: int, name: Callable[[int], str] = "mote-{}".format) -> Pairs:
    """Each parent has 20 children, so most nodes are only targets."""
    return [(name((child - 1) // 20), name(child)) for child in range(1, nodes)]


def as_table(pairs: Pairs) -> str:
    return "source,target,rssi\n" + "".join(f"{p},{q},-71.5\n" for p, q in pairs)


def as_edge_list(pairs: Pairs) -> str:
    return "".join(f"{p} {q} {{'rssi': -71.5}}\n" for p, q in pairs)


def as_node_link(pairs: Pairs) -> str:
    nodes = [{"id": node} for node in dict.fromkeys(end for pair in pairs for end in pair)]
    return json.dumps({"nodes": nodes, "links": [{"source": p, "target": q} for p, q in pairs]})


def as_graphml(pairs: Pairs) -> str:
    nodes = dict.fromkeys(f'<node id="{end}"/>' for pair in pairs for end in pair)
    links = (f'<edge source="{p}" target="{q}"/>' for p, q in pairs)
    return f"<graphml><graph>{''.join(nodes)}{''.join(links)}</graph></graphml>"


FORMATS = {
    "CSV": as_table,
    "an edge list": as_edge_list,
    "node-link JSON": as_node_link,
    "GraphML": as_graphml,
}


def reading(folder: Path, text: str) -> Callable[[], object]:
    (path := folder / f"links-{hash(text):x}").write_text(text)
    return lambda: read_links(path).pairs()


def spread_row(measure: str, tasks: Sequence[Callable[[], object]]) -> Row:
    times = seconds(*tasks, runs=3)
    return ratio_row(f"{measure}: the slowest against the quickest", 2, max(times), min(times))


def link_rows(folder: Path) -> Iterator[Row]:
    pairs = tree(NODES)
    orders = pairs, pairs[::-1], [(q, p) for p, q in pairs], shuffled(pairs)
    for name, write in FORMATS.items():
        sizes = (reading(folder, write(each)) for each in (pairs, tree(NODES // 10)))
        measure = f"Reading a tree from {name}"
        yield ratio_row(f"{measure}, 20,000 nodes against 2,000", 15, *seconds(*sizes, runs=3))
        yield spread_row(f"{measure}, in 4 orders", [reading(folder, write(o)) for o in orders])
    namings = str, "{}.0".format, "mote {}".format, "café-{}".format, "02:ca:{:06x}".format
    tasks = [reading(folder, as_table(tree(NODES, name))) for name in namings]
    yield spread_row("Reading a tree from CSV, with 5 kinds of name", tasks)


def shuffled(pairs: Pairs) -> Pairs:
    return random.Random(0).sample(pairs, len(pairs))


def schedule_rows(folder: Path) -> Iterator[Row]:
    def validating(nodes: int, order: Callable[[Pairs], Pairs] = list) -> Callable[[], object]:
        slots = [(f"mote-{node}", str(node % 3)) for node in range(nodes)]
        text = "node,slot\n" + "".join(f"{node},{slot}\n" for node, slot in order(slots))
        (schedule := folder / f"slots-{hash(text):x}").write_text(text)
        (links := folder / f"tree-{nodes}").write_text(as_table(tree(nodes)))
        return partial(vcmproof.validate, hops=1, colouring=schedule, links=links)

    times = seconds(validating(NODES), validating(NODES // 10), runs=3)
    yield ratio_row("`validate` by name, 20,000 nodes against 2,000", 15, *times)
    yield spread_row("The same, in 2 orders", [validating(NODES), validating(NODES, shuffled)])


def nested_rows(folder: Path) -> Iterator[Row]:
    """Each object in a JSON file may be a table, and has all the others beside it."""

    def refusing(nodes: int) -> Callable[[], object]:
        read = reading(folder, json.dumps({q: {p: {}} for p, q in tree(nodes)}))
        return partial(refused, read)

    times = seconds(refusing(NODES), refusing(NODES // 10), runs=3)
    yield ratio_row("Refusing nested JSON, 20,000 objects against 2,000", 15, *times)


def refused(read: Callable[[], object]) -> None:
    with suppress(vcmproof.InputError):
        read()
        raise AssertionError("the file was read")


def limit_rows(folder: Path) -> Iterator[Row]:
    with (path := folder / "too-many.csv").open("w") as file:
        file.write("source,target\n")
        file.writelines(f"{n // 2000},{5000 + n % 2000}\n" for n in range(MAX_LINKS + 1))

    def only_split() -> None:
        with path.open(newline="") as file:
            for _ in csv.reader(file):
                pass

    times = seconds(partial(refused, partial(read_links, path)), only_split, runs=1)
    yield ratio_row("Refusing one link too many, against `csv.reader`", 8, *times)


def reading_rows(folder: Path) -> Iterator[Row]:
    logging.disable(logging.WARNING)  # Every file has a column that is not used.
    yield from link_rows(folder)
    yield from schedule_rows(folder)
    yield from nested_rows(folder)
    yield from limit_rows(folder)
    logging.disable(logging.NOTSET)
