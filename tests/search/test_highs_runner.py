from concurrent.futures import ThreadPoolExecutor

import highspy
import pytest

from vcmproof import UndecidedError, certify


def run_with_two_threads():
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 2)
    highs.addVar(0, 1)
    return highs.run()


@pytest.mark.parametrize("runs_before", [0, 1])
def test_the_callers_highs_and_ours_both_work(runs_before):
    def program():
        before = [run_with_two_threads() for _ in range(runs_before)]
        return certify("2.5", 2, weights=True).colours, {*before, run_with_two_threads()}

    with ThreadPoolExecutor(max_workers=1) as fresh_thread:
        assert fresh_thread.submit(program).result() == (23, {highspy.HighsStatus.kOk})


@pytest.mark.parametrize(
    "method", ["setOptionValue", "addRows", "changeRowBounds", "addCols", "deleteCols", "run"]
)
def test_a_failure_of_highs_is_undecided(method, monkeypatch):
    original = getattr(highspy.Highs, method)

    def failing(*arguments):
        original(*arguments)
        return highspy.HighsStatus.kError

    monkeypatch.setattr(highspy.Highs, method, failing)
    with pytest.raises(UndecidedError, match="HiGHS failed to"):
        certify(5, 2, weights=True)


def test_an_unsolved_linear_program_is_undecided(monkeypatch):
    monkeypatch.setattr(highspy.Highs, "run", lambda _: highspy.HighsStatus.kOk)
    with pytest.raises(UndecidedError, match="HiGHS stopped"):
        certify(3, 3, weights=True)
