"""Evidence by cases for small graphs, and the format's rules once more, in sets and recursion.

A graph maps each present node to the set of those that conflict with it.
"""

from itertools import combinations, product


def graph_of(size, links):
    return {p: {a + b - p for a, b in links if p in (a, b)} for p in range(size)}


def mycielski(times):
    """The size and links of a graph that needs `times` + 2 colours, and fewer with a link less."""
    size, links = 2, [(0, 1)]
    for _ in range(times):
        shadows = [link for p, q in links for link in ((p, size + q), (q, size + p))]
        links = links + shadows + [(size + p, 2 * size) for p in range(size)]
        size = 2 * size + 1
    return size, links


def colouring_with(graph, colours, given=()):
    """Some colouring of the nodes 0, 1, ... with at most so many colours, or None."""
    node = len(given)
    if node == len(graph):
        return list(given)
    taken = {given[other] for other in graph[node] if other < node}
    for colour in range(min(colours, max(given, default=-1) + 2)):
        if colour not in taken and (found := colouring_with(graph, colours, (*given, colour))):
            return found
    return None


def best_colouring(graph):
    return next(filter(None, (colouring_with(graph, k) for k in range(1, len(graph) + 1))))


def certificate(size, links, at_least, cases, colouring=None):
    colouring = colouring or best_colouring(graph_of(size, links))
    colours = len(set(colouring))
    is_exact = at_least == colours
    return {
        "format": "vcmproof-certificate",
        "version": 3,
        "hops": 1,
        "network": {"names": list(map(str, range(size))), "links": list(map(list, links))},
        "colours": colours,
        "at_least": at_least,
        "claim": f"exactly {colours}" if is_exact else f"between {at_least} and {colours}",
        "optimal_among": "all colourings" if is_exact else None,
        "evidence": {"colouring": colouring, "cases": cases},
    }


def halves(graph, p, q):
    merged = {n: {p if m == q else m for m in others} for n, others in graph.items() if n != q}
    merged[p] |= graph[q]
    return merged, graph | {p: graph[p] | {q}, q: graph[q] | {p}}


def heaviest(graph, weight_of):
    if not weight_of:
        return 0
    (node, weight), *rest = weight_of.items()
    free = {other: each for other, each in rest if other not in graph[node]}
    return max(heaviest(graph, dict(rest)), weight + heaviest(graph, free))


def options(graph, colours, given, node):
    taken = {given[other] for other in graph[node] if other in given}
    return [c for c in range(min(colours, len(set(given.values())) + 1)) if c not in taken]


def trials_for(graph, colours, given):
    """So many colours must be too few. The node with the fewest options comes next."""
    free = [node for node in graph if node not in given]
    node = min(free, key=lambda n: (len(options(graph, colours, given, n)), -len(graph[n])))
    yield node
    for colour in options(graph, colours, given, node):
        yield from trials_for(graph, colours, given | {node: colour})


def cases_for(graph, colours, random, depth=3):
    """Steps of all three kinds, which show that so many colours are too few."""
    free_pairs = [(p, q) for p, q in product(graph, graph) if p != q and q not in graph[p]]
    if depth and free_pairs and random.random() < 0.7:
        pair = random.choice(free_pairs)
        below = (cases_for(half, colours, random, depth - 1) for half in halves(graph, *pair))
        return [{"split": list(pair)}, *(step for steps in below for step in steps)]
    for _ in range(10):
        chosen = random.sample(sorted(graph), random.randint(1, min(len(graph), 11)))
        weight_of = {node: random.randint(2, 3) for node in chosen}
        most = heaviest(graph, weight_of)
        if sum(weight_of.values()) > colours * most:
            return [{"weights": {"heaviest": most, "nodes": list(map(list, weight_of.items()))}}]
    return [{"trials": list(trials_for(graph, colours, {}))}]


def cases_hold(graph, colours, cases):
    def tried(graph, given, nodes):
        node = next(nodes, None)
        if node not in graph or node in given:
            return False
        choices = options(graph, colours, given, node)
        return all(tried(graph, given | {node: colour}, nodes) for colour in choices)

    def closed(graph):
        match next(steps, None):
            case {"split": [p, q]} if p != q and {p, q} <= graph.keys() and q not in graph[p]:
                return all(map(closed, halves(graph, p, q)))
            case {"weights": {"heaviest": most, "nodes": [_, *_] as rows}}:
                weight_of = dict(rows)
                return (
                    len(weight_of) == len(rows)
                    and weight_of.keys() <= graph.keys()
                    and min(weight_of.values()) >= 0
                    and heaviest(graph, weight_of) == most
                    and sum(weight_of.values()) > colours * most
                )
            case {"trials": listed}:
                nodes = iter(listed)
                return tried(graph, {}, nodes) and next(nodes, None) is None
        return False

    steps = iter(cases)
    return closed(graph) and next(steps, None) is None


def random_links(size, random):
    density = random.uniform(0.2, 0.8)
    return [pair for pair in combinations(range(size), 2) if random.random() < density]


def spoil(cases, size, random):
    """Make one small change in some list of the steps, or in the list of the steps itself."""
    step = random.choice(cases) if cases else {}
    rows = step.get("weights", {}).get("nodes", [])
    listed = random.choice([cases, step.get("split"), step.get("trials"), rows, *rows[:2]])
    if not listed:
        return spoil(cases, size, random) if cases else None
    i, j = random.randrange(len(listed)), random.randrange(len(listed))
    change = random.choice(["swap", "drop", "repeat", "renumber"])
    is_pair = listed is step.get("split") or any(listed is row for row in rows)
    if change == "swap":
        listed[i], listed[j] = listed[j], listed[i]
    elif isinstance(listed[i], int) and (is_pair or change == "renumber"):
        listed[i] = random.randint(-1, size)
    elif change == "drop":
        del listed[i]
    elif change == "repeat":
        listed.insert(j, listed[i])
    elif rows:
        step["weights"]["heaviest"] += random.choice([-1, 1])
    return None
