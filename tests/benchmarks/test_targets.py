import pytest
from benchmarks.answers import Answer, Comparison
from benchmarks.rows import SUITES as FOLDER
from benchmarks.rows import Row, read_rows
from benchmarks.targets import SUITES


def proof(seconds, solver="scip"):
    return Answer(solver, "optimal", 10, 10, seconds, 20)


def stopped(weight, bound):
    return Answer("highs", "feasible", weight, bound, 20.4, 20)


def verdicts(suite, *answer_lists):
    row = Row("g", "min", 5)
    rows = [Comparison(row, 20_000, ours, tuple(others)) for ours, *others in answer_lists]
    return list(SUITES[suite].verdicts(rows))


def test_the_mean_is_geometric_and_a_stopped_peer_counts_at_its_limit():
    _, speed, _ = verdicts("st", [proof(0.1), proof(5), proof(8)], [proof(0.025), stopped(12, 8)])
    assert (speed.figure, speed.met) == ("at least 200 times, over 2 rows", True)


def test_giving_up_quickly_is_not_speed():
    quitter = Answer("budgetcut", "feasible", 12, 8, 0.001, 20)
    assert [verdict.met for verdict in verdicts("st", [quitter, proof(5)])] == [False] * 3


def test_one_slower_row_misses_the_target():
    assert not verdicts("st", [proof(0.001), proof(9)], [proof(2), proof(1)])[2].met


@pytest.mark.parametrize(("seconds", "met"), [(0.9, True), (1.1, False)])
def test_viecut_sets_the_pace_for_min(seconds, met):
    assert verdicts("min", [proof(seconds), proof(0.1, "viecut")])[1].met is met


@pytest.mark.parametrize(
    ("ours", "peer", "met"),
    [
        (proof(1), proof(2), True),
        (proof(3), proof(2), False),
        (stopped(12, 10), stopped(12, 8), True),
        (stopped(13, 12), stopped(12, 8), False),
        (stopped(12, 8), stopped(12, 8), False),
    ],
)
def test_what_being_ahead_means(ours, peer, met):
    assert verdicts("sides", [ours, peer])[0].met is met


@pytest.mark.parametrize("suite", SUITES)
def test_no_rows_meet_no_target(suite):
    assert read_rows(FOLDER / f"{suite}.csv")
    assert {verdict.met for verdict in verdicts(suite)} == {None}
