import pytest
import z3

from tests import oracles
from vcmproof import UndecidedError, certify
from vcmproof.crosscheck import lattices, opinions, tori
from vcmproof.deadline import NEVER, Deadline
from vcmproof.question.problem import Problem
from vcmproof.report.tables import TABLE_2
from vcmproof.search.z3_runner import solve, solve_boolean
from vcmproof.vcm.ball import HopBall
from vcmproof.vcm.first_fit import rectangle
from vcmproof.vcm.lattice import Lattice


def name(entry):
    return f"R{entry.radio_range}-h{entry.hops}"


@pytest.mark.parametrize("entry", TABLE_2, ids=name)
def test_z3_confirms_each_entry_on_lattices_and_small_tori(entry):
    on_lattices, on_tori = certify(entry.radio_range, entry.hops, z3=True).notes
    assert f"has {entry.colours} colours (sat), and none has fewer (unsat)" in on_lattices
    assert (on_tori.count(";") >= 5) == (entry.colours <= 68)


@pytest.mark.parametrize("entry", TABLE_2, ids=name)
def test_no_sublattice_of_smaller_index_is_valid(entry):
    reach = Problem.parse(entry.radio_range, entry.hops).radio_range.reach
    assert oracles.least_index(reach, entry.hops) == entry.colours


@pytest.mark.parametrize("colours", [22, 24])
def test_z3_denies_a_wrong_count(colours):
    assert not lattices.confirms_least_index(HopBall(6, 2), colours, NEVER)


@pytest.mark.parametrize(("reach", "hops", "colours"), [(1, 1, 2), (6, 2, 23), (49, 3, 352)])
def test_no_term_can_wrap(reach, hops, colours):
    ball = HopBall(reach, hops)
    a, x = lattices.coordinate_limits(ball, colours)
    edges = (max((a + x) * (p + q), limit) for p, q, limit in ball.edges())
    greatest = max(2 * a * a, 2 * x * x, 4 * a * x, colours, *edges)
    assert greatest < 2 ** (lattices.word_width(ball, colours) - 1)


@pytest.mark.parametrize(
    ("reach", "hops", "periods"), [(1, 2, (5, 0, 5)), (1, 2, (7, 3, 4)), (5, 1, (6, 2, 5))]
)
def test_the_torus_encoding_is_exact(reach, hops, periods):
    width, shear, height = periods
    torus, ball = Lattice((width, 0), (shear, height)), HopBall(reach, hops)
    near = {w for w in oracles.square(width) if any(oracles.minus(w, b) in torus for b in ball)}
    size = oracles.heaviest_set(dict.fromkeys(rectangle(width, height), 1), near)
    assert tori.has_conflict_free_set(ball, torus, size, NEVER)
    assert not tori.has_conflict_free_set(ball, torus, size + 1, NEVER)


def test_disagreement_with_the_checker_is_a_bug(monkeypatch):
    monkeypatch.setattr(tori, "has_conflict_free_set", lambda *_: True)
    with pytest.raises(RuntimeError, match="denser"):
        certify(1, 2, z3=True)
    monkeypatch.setattr(opinions, "confirms_least_index", lambda *_: False)
    with pytest.raises(RuntimeError, match="denies"):
        certify(1, 2, z3=True)


def test_unknown_is_no_answer(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda *_: z3.unknown)
    with pytest.raises(UndecidedError, match="unknown"):
        solve_boolean(["p"], ["p"], NEVER)


def test_a_deadline_interrupts_z3():
    x, y, z = z3.Ints("x y z")
    with pytest.raises(UndecidedError):
        solve([x * x * x + y * y * y + z * z * z == 33], z3.Solver(), Deadline(0.3))


def test_no_solver_touches_the_context_that_threads_would_share(monkeypatch):
    def refuse():
        raise AssertionError("Z3's main context is used")

    monkeypatch.setattr(z3.z3, "main_ctx", refuse)
    assert len(certify(2, 2, z3=True).notes) == 2
