"""Words for a network, and for why it needs so many colours."""

from collections.abc import Iterator

from vcmproof.certificates.certificate import Certificate
from vcmproof.certificates.reasons import reason
from vcmproof.question.question import Question
from vcmproof.question.subjects import Subject
from vcmproof.wording import counted


def size_text(nodes: int, links: int, parts: int, one_way: int) -> str:
    """
    >>> size_text(3, 2, 1, one_way=1)
    '3 nodes, 2 links (1 given one way only, and counted both ways), 1 connected part'
    """
    ways = f" ({one_way} given one way only, and counted both ways)" * (one_way > 0)
    joined = counted(parts, "connected part")
    return f"{counted(nodes, 'node')}, {counted(links, 'link')}{ways}, {joined}"


def describe_network(question: Question[Subject], result: Certificate) -> Iterator[str]:
    rectangle = ", grid {}x{}".format(*result.grid) if result.grid else ""
    size = size_text(result.nodes or 0, result.links or 0, result.parts or 0, result.one_way)
    yield f"{question}{rectangle}: {result.claim}"
    yield f"  network  {size}"
    if question.spacing.triangular and question.spacing.unit != 1:
        steps = question.problem.radio_range
        yield f"  steps    the certificate is in steps of the grid, in which R = {steps}"
    yield f"  proved   a colouring has {result.colours}, and none has fewer than {result.at_least}"
    yield f"  because  {reason(result)}"
