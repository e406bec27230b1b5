from itertools import product

from tests import oracles
from tests.grids import GRIDS
from vcmproof.checker.balls import Ball
from vcmproof.checker.claims import Witness
from vcmproof.checker.forms import Form
from vcmproof.checker.infinite import check_witness
from vcmproof.checker.rings import MeasuredBall
from vcmproof.checker.verdict import RejectedError
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.witness import find_witness


def is_accepted(witness, case, colours):
    reach, hops, metric, long_reach = case
    ball, form = Ball(Form(*metric), reach, long_reach, hops), Form(*witness[:3])
    try:
        check_witness(Witness(form, witness[3]), MeasuredBall(ball, form), colours)
    except RejectedError:
        return False
    return True


def test_a_witness_and_its_neighbours_are_judged_as_by_the_definition():
    """A change of a, b or c takes a symmetry from the form that the ball still has."""
    verdicts = []
    for case in GRIDS[::2]:
        nodes = oracles.conflict_set(*case)
        colours = abs(oracles.cross(*oracles.best_lattices(nodes)[0]))
        found = find_witness(HopBall(*case), colours) or (*case[2], case[0])
        for change in product((-1, 0, 1), repeat=4):
            witness = [4 * each + more for each, more in zip(found, change, strict=True)]
            verdicts.append(is_accepted(witness, case, colours))
            assert verdicts[-1] == oracles.is_witness(witness, nodes, colours), (case, witness)
    assert 0.1 < sum(verdicts) / len(verdicts) < 0.9
