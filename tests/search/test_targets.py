"""With a target, the only question is whether so many colours suffice."""

import re
from fractions import Fraction

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.oracles import least_count
from tests.questions import linked, placed
from tests.search.helpers import certified, jittered
from vcmproof.networks.radio import Radio
from vcmproof.progress import listening
from vcmproof.question.question import Question
from vcmproof.question.subjects import Rectangle
from vcmproof.search.known import Bounds


def asked(question, target):
    """The certificate, and what was done for it while a gap was left."""
    stages = []
    with listening(lambda stage, *_: stages.append(stage)):
        certificate = certified(question, known=Bounds(question.subject.size, target))
    return certificate, [each.split(": ")[1] for each in stages if each.startswith("Between")]


@settings(max_examples=50)
@given(st.integers(1, 12), st.integers(0, 10**6), st.integers(1, 7))
def test_the_answer_is_that_of_brute_force(size, seed, target):
    graph = networkx.gnp_random_graph(size, 0.5, seed)
    certificate, _ = asked(linked(graph), target)
    suffice = least_count(size, set(graph.edges)) <= target
    assert (certificate.colours <= target, certificate.at_least > target) == (suffice, not suffice)
    assert len(certificate.notes) == 1


@pytest.mark.parametrize(
    ("question", "target", "suffice"),
    [
        (linked(networkx.gnp_random_graph(80, 0.5, 1)), 13, True),
        (linked(networkx.mycielski_graph(7)), 4, False),
        (placed(jittered(12), 250**2, 2), 22, False),
        (placed(jittered(12), 250**2, 2), 24, True),
        (Question(Radio(3, Fraction(9)), Rectangle(10, 10)), 64, True),
        (Question(Radio(3, Fraction(9)), Rectangle(10, 10)), 61, False),
    ],
)
def test_every_method_aims_at_the_target_itself(question, target, suffice):
    certificate, tasks = asked(question, target)
    assert (certificate.colours <= target, certificate.at_least > target) == (suffice, not suffice)
    assert tasks
    assert {int(aim) for aim in re.findall(r" for (\d+)", " ".join(tasks))} <= {target}


@pytest.mark.parametrize("target", [2, 47])
def test_what_the_first_bounds_answer_needs_no_search(target):
    assert asked(linked(networkx.wheel_graph(50)), target)[1] == []
