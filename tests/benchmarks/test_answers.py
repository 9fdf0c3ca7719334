import pytest
from benchmarks.answers import Answer, Comparison
from benchmarks.rows import Row

PROVED = Row("g", "min", 5, best=10, proved=True)
OPEN = Row("g", "max", 5, best=10)
INFEASIBLE = Row("g", "min", 5, proved=True)


def said(status, weight=None, bound=None, solver="budgetcut"):
    return Answer(solver, status, weight, bound, 1.0, 20.0)


@pytest.mark.parametrize(
    ("row", "answer"),
    [
        (PROVED, said("optimal", 10, 10)),
        (PROVED, said("feasible", 12, 8)),
        (PROVED, said("unknown")),
        (OPEN, said("optimal", 11, 11)),
        (OPEN, said("feasible", 9, 10)),
        (INFEASIBLE, said("infeasible")),
    ],
)
def test_accepts_what_can_be_true(row, answer):
    assert Comparison(row, 3, answer).faults() == []


@pytest.mark.parametrize(
    ("row", "answer"),
    [
        (PROVED, said("optimal", 11, 11)),
        (PROVED, said("feasible", 9, 5)),
        (PROVED, said("unknown", None, 11)),
        (PROVED, said("infeasible")),
        (PROVED, said("failed")),
        (OPEN, said("optimal", 9, 9)),
        (INFEASIBLE, said("feasible", 4, 1)),
    ],
)
def test_finds_what_cannot_be_true_whoever_says_it(row, answer):
    assert Comparison(row, 3, answer).faults()
    assert Comparison(row, 3, said("unknown"), (answer,)).faults()


def test_solvers_are_checked_against_each_other():
    comparison = Comparison(OPEN, 3, said("optimal", 11, 11), (said("feasible", 12, 20, "scip"),))
    assert comparison.faults() == [
        "g max 5: scip has a cut of weight 12, past the bound of 11 from budgetcut"
    ]


def test_a_cut_without_a_budget_contradicts_nothing():
    unbudgeted = said("optimal", 2, 2, "viecut")
    assert Comparison(PROVED, 3, said("optimal", 10, 10), (unbudgeted,)).faults() == []
