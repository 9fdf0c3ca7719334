import math
import threading

import attrs
import pytest

import budgetcut as bc
from instances import middling_problem, ring
from support import Idle, assert_proves, plugin, solve_with


@attrs.frozen
class Needs:
    """Counts its turns, and ends once one has this much work."""

    work: float

    def solve(self, problem, search):
        search.saved["turns"] = search.saved.get("turns", 0) + 1
        search.count(f"turn {search.saved['turns']}", search.work_left)
        search.count("threads", search.threads)
        search.spend(min(self.work, search.work_left))


def needs(work, first, **more):
    return {"use": "x.needs", "with": {"work": work}, "work": first, **more}


class Shares(Idle):
    uses_threads = True

    def solve(self, problem, search):
        search.report("threads", search.threads)


REGISTRY = bc.Registry(
    plugins=[plugin(solvers={"x.needs": Needs, "x.idle": Idle, "x.shares": Shares})]
)


def turns(step):
    return [amount for name, amount in step.counters.items() if name.startswith("turn ")]


@pytest.mark.parametrize("threads", [1, 2, 3])
def test_work_doubles_until_a_step_ends_and_the_last_one_left_has_no_limit(threads):
    steps = [{"rounds": [needs(35, 10), needs(10**6, 100), needs(1, 10)]}, "bnb"]
    first, second, third, after = bc.solve(ring(), steps, registry=REGISTRY, threads=threads).steps
    assert turns(first) == [10, 20, 40]
    assert turns(second) == [100, 200, 400, math.inf]
    assert turns(third) == [10]
    assert after.outcome == "solved"


def test_the_member_that_holds_the_bound_goes_again_with_more_work():
    class Prover(Needs):
        def solve(self, problem, search):
            search.prove(1)
            super().solve(problem, search)

    steps = [{"rounds": [needs(35, 10), {"use": Prover(100), "work": 10}]}]
    first, second = bc.solve(ring(), steps, registry=REGISTRY).steps
    assert (turns(first), turns(second)) == ([10, 20, 40], [10, 30, 20, 60, 40, 120])


def test_a_member_goes_again_for_as_long_as_it_finds_better_cuts():
    graph = bc.Graph.from_edges([(x, x + 1, 9 - x, 1) for x in range(5)])

    class Finder(Needs):
        def solve(self, problem, search):
            search.offer(range(min(search.saved.get("turns", 0), 2) + 1))
            super().solve(problem, search)

    steps = [{"rounds": [{"use": Finder(35), "work": 10}, needs(100, 10)]}]
    first, second = bc.solve(bc.Problem(graph), steps, registry=REGISTRY).steps
    assert (turns(first), turns(second)) == ([10, 10, 10, 10, 20, 40], [10, 20, 40, math.inf])


@pytest.mark.parametrize(
    ("expected", "works"), [(200, [10, 80, 240]), (50, [10, 30, 20, 60, 40, 120])]
)
def test_a_member_sits_out_small_turns_and_goes_again_if_it_expects_to_end(expected, works):
    class Guesser(Needs):
        def solve(self, problem, search):
            search.expect(expected)
            super().solve(problem, search)

    steps = [{"rounds": [needs(1000, 10), {"use": Guesser(100), "work": 10}]}]
    assert turns(bc.solve(ring(), steps, registry=REGISTRY).steps[1]) == works


def test_a_step_that_stands_twice_goes_on_if_it_had_used_up_its_work():
    steps = [needs(50, 10), needs(51, 10), needs(50, 60), {"rounds": [needs(51, 5), needs(50, 5)]}]
    result = bc.solve(ring(), steps, registry=REGISTRY)
    firsts = [next(iter(step.counters)) for step in result.steps]
    assert firsts == ["turn 1", "turn 1", "turn 2", "turn 2", "turn 1"]


def test_work_can_follow_the_size_of_the_graph():
    steps = [needs(1, 10, work_per_edge=100), needs(1, None, work_per_edge=100)]
    m = ring().graph.m
    result = bc.solve(ring(), steps, registry=REGISTRY)
    assert list(map(turns, result.steps)) == [[10 + 100 * m], [100 * m]]


def test_a_step_that_never_ends_does_not_starve_the_next():
    problem = middling_problem(16, 40, 100, 0.3, "max")
    steps = [{"rounds": ["x.idle", {"use": "vertex-branching", "work": 100}]}]
    runs = [bc.solve(problem, steps, registry=REGISTRY, threads=threads) for threads in (1, 2)]
    for run in runs:
        assert_proves(run, bc.solve(problem).weight)
        assert run.steps[0].counters["turns"] > 3
        assert (run.steps[1].outcome, run.steps[1].weight) == ("solved", run.weight)


def test_members_side_by_side_get_one_thread_each_unless_they_use_threads():
    steps = [{"rounds": [needs(1, 10), needs(1, 10), "x.shares"]}]
    result = bc.solve(ring(), steps, registry=REGISTRY, threads=4)
    assert [step.counters["threads"] for step in result.steps] == [1, 1, 4]


def test_when_holds_for_the_group_and_for_a_member():
    group = [needs(1, 10), needs(1, 10, when={"terminals": True})]
    steps = [{"rounds": group, "when": {"sense": sense}} for sense in ("min", "max")]
    outcomes = [step.outcome for step in bc.solve(ring(), steps, registry=REGISTRY).steps]
    assert outcomes == ["finished", "skipped", "skipped", "skipped"]


def test_rounds_that_were_stored_flat_run_the_same():
    written = [{"rounds": [needs(15, 10), needs(99, 10)]}, {"rounds": [needs(1, 10)]}]
    flat = [step | {"round": at} for at, group in enumerate(written) for step in group["rounds"]]
    for steps in written, flat, REGISTRY.definition(flat).plain():
        result = bc.solve(ring(), steps, registry=REGISTRY)
        assert list(map(turns, result.steps)) == [[10, 20], [10, 20, math.inf], [math.inf]]


def test_a_relaxed_step_starts_afresh_in_each_round():
    """What it had ruled out rests on a cut that breaks the rule, and is gone."""
    steps = [{"rounds": [needs(35, 10, relax=True), needs(100, 10, relax=True)]}]
    result = bc.solve(ring(connected=True), steps, registry=REGISTRY)
    assert turns(result.steps[0]) == [10 + 20 + 40]


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"rounds": []}, "at least one step"),
        ({"rounds": ["bnb"] * 10_001}, "limit of 10000 steps"),
        ({"rounds": ["blocks"]}, "put it before 'rounds:'"),
        ({"rounds": [{"include": "auto"}]}, "only steps, not 'include:'"),
        ({"rounds": [{"rounds": ["bnb"]}]}, "only steps, not 'rounds:'"),
        ({"rounds": ["bnb"], "work": 5}, "key beside 'rounds'"),
    ],
)
def test_mistakes_are_named(entry, words):
    with pytest.raises(bc.InputError, match=words):
        bc.solve(ring(), [entry])


def test_tasks_see_only_their_own_finds_and_merge_in_order():
    """The two cuts tie, and the second task has its own before the first begins."""
    graph = bc.Graph.from_edges([(0, 1, 1, 1), (1, 2, 1, 1)])
    offered, seen = threading.Event(), []

    def first(search):
        assert offered.wait(60)
        seen.append(search.best)
        return search.offer([0])

    def second(search):
        kept = search.offer([2])
        search.prove(1)
        offered.set()
        return kept

    def step(problem, search):
        seen.append(search.in_parallel([first, second]))

    result = solve_with(step, bc.Problem(graph), threads=2)
    assert seen == [None, [True, True]]
    assert (result.status, sorted(map(sorted, result.sides))) == ("optimal", [[0], [1, 2]])


def test_a_task_that_fails_fails_the_step_and_stops_the_others():
    ended = threading.Event()

    def endless(search):
        while not search.stopped:
            continue
        ended.set()

    with pytest.raises(bc.StepError, match="ZeroDivisionError"):
        solve_with(lambda _, search: search.in_parallel([lambda _: 1 / 0, endless]), ring())
    assert ended.wait(60)
