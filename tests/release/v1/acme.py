"""A third party's plugin for release 0.1.0, with every kind of hook."""

import itertools
import math
import random

import attrs
import numpy as np

import budgetcut as bc
from budgetcut.primitives import chord_search, components, measure, minimum_cut
from budgetcut.reading import NetworkBuilder
from budgetcut.text import terminal_text


def subsets(count):
    return map(np.array, itertools.product([False, True], repeat=count))


def hand_over(smaller, search, lift):
    search.count("calls")
    outcome = search.run(smaller, lift=lift, cutoff=search.cutoff, on_bound=search.prove)
    if outcome.status == "infeasible":
        return search.prove_infeasible()
    if outcome.cut:
        search.offer(lift(outcome.cut.side))
    search.prove(outcome.bound)


@attrs.frozen
class Every:
    """Tries every side."""

    most: int = 12

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        if problem.graph.n > self.most:
            search.skip("too many vertices")
        for rest in subsets(problem.graph.n - 1):
            if search.stopped:
                return
            search.count("sides")
            search.offer(np.append(True, rest))
        search.prove_exhausted()

    def frontier(self, problem, search):
        search.count("frontiers", amount=1)
        return [np.append(True, rest) for rest in subsets(problem.graph.n - 1)]


@attrs.frozen
class Guess:
    """Takes the last vertex alone, then refines random sides."""

    tries: int = 3
    bound: str | None = attrs.field(default="acme.chord", metadata={"step": "bound"})
    refiner: str = attrs.field(default="acme.flip", metadata={"step": "refiner"})

    def solve(self, problem, search):
        graph, dice = problem.graph, random.Random(search.seed)
        search.report("seed", search.seed)
        search.report("threads", search.threads)
        search.report("limited", 0 < search.time_left < math.inf)
        search.report("heaviest", graph.weight.max(initial=0), weight=1, cost=0)
        search.offer([graph.n - 1])
        for _ in range(self.tries):
            search.refine([dice.randrange(graph.n)], [self.refiner])
        if self.bound and not (search.best and search.best.weight == search.bound):
            search.delegate([self.bound])


class LastPoint:
    """The best cut is the frontier's dearest point."""

    def solve(self, problem, search):
        cuts, complete = search.frontier(problem, steps=["acme.every"])
        if cuts:
            search.offer(cuts[-1].side)
        if complete:
            search.prove_exhausted()


class Chord:
    """Bounds min by a price on the budget."""

    def supports(self, problem):
        return problem.sense == "min" or "it bounds min only"

    def bound(self, problem, search) -> int:
        lightest, cheapest = minimum_cut(problem, search), minimum_cut(problem, search, (0, 1))
        if not (lightest and cheapest):
            return 0
        if not cheapest.cost <= problem.budget < lightest.cost:
            return lightest.weight
        return chord_search(
            problem.budget, lightest, cheapest, lambda blend: minimum_cut(problem, search, blend)
        ).bound


class Flip:
    """Moves each vertex across in turn."""

    def refine(self, problem, side, search):
        for vertex in range(problem.graph.n):
            search.count("flips")
            cut = measure(problem.graph, side ^ (np.arange(problem.graph.n) == vertex))
            if cut.cost <= problem.budget:
                search.offer(cut.side)


class Merge:
    """An edge that costs more than the budget is never cut."""

    keeps_min_side = True

    def preprocess(self, problem, search):
        count, labels = components(problem.graph, problem.graph.cost > problem.budget)
        if count == 1 or (problem.terminals and len(set(labels[list(problem.terminals)])) == 1):
            return search.prove_infeasible()
        hand_over(problem.contract(labels), search, lambda side: side[labels])


class Reverse:
    """Numbers the vertices backwards."""

    keeps_min_side = True

    def preprocess(self, problem, search):
        graph, last = problem.graph, problem.graph.n - 1
        ends = [last - vertex for vertex in problem.terminals or ()]
        mirrored = bc.Problem(
            bc.Graph.from_arrays(graph.n, last - graph.u, last - graph.v, graph.weight, graph.cost),
            problem.budget,
            problem.sense,
            *ends,
            min_side=problem.min_side,
            vertex_weight=problem.vertex_weight[::-1] if problem.min_side else None,
        )
        hand_over(mirrored, search, lambda side: side[::-1])


class Tighten:
    """Rounds the budget down to a multiple of what divides all costs."""

    def preprocess(self, problem, search):
        unit = math.gcd(*problem.graph.cost.tolist()) or 1
        tighter = attrs.evolve(problem, budget=problem.budget // unit * unit)
        hand_over(tighter, search, lambda side: side)


class Subsets:
    """Tries every set of edges."""

    def max_flow(self, problem: bc.Problem, search: bc.FlowSearch) -> None:
        graph, (source, target) = problem.graph, problem.terminals
        assert search.threads >= 1
        search.prove(int(graph.weight[(graph.u == source) | (graph.v == source)].sum()))
        search.offer([random.Random(search.seed).randrange(graph.m)])
        for edges in subsets(graph.m):
            if search.stopped or not search.time_left:
                return
            if flow := search.offer(edges):
                assert flow.side[source] != flow.side[target]
                assert not flow.along[~edges].any()
                assert flow.value <= search.best.value == search.cutoff <= search.bound
        search.prove_exhausted()


class Arrows:
    """Lines such as `a -> b 3 1`."""

    suffixes = (".arrows",)

    def recognises(self, source):
        return " -> " in source.head

    def read(self, source):
        builder = NetworkBuilder(source)
        for line, text in enumerate(source.text.splitlines(), 1):
            match text.split():
                case [tail, "->", head, weight, cost]:
                    builder.add_edge(tail, head, {"weight": weight, "cost": cost}, line)
                case _:
                    raise source.error("expected 'a -> b weight cost'", line)
        return builder.build(directed=True)


class Brief:
    """The answer in one line."""

    suffixes = (".brief",)

    def write(self, answer, problem, path):
        text = f"{answer.status} {answer.weight} on {problem.graph.n} vertices"
        path.write_text(terminal_text(text) + "\n")


class Bars:
    """A bar for each edge of the cut."""

    suffixes = (".bars",)
    picture = True

    def write(self, answer, problem, path):
        path.write_text("|" * len(answer.edges) + "\n")


@bc.hookimpl
def budgetcut_solvers():
    return {"acme.every": Every, "acme.guess": Guess, "acme.last-point": LastPoint}


@bc.hookimpl
def budgetcut_bounds():
    return {"acme.chord": Chord}


@bc.hookimpl
def budgetcut_refiners():
    return {"acme.flip": Flip}


@bc.hookimpl
def budgetcut_preprocessors():
    return {"acme.merge": Merge, "acme.reverse": Reverse, "acme.tighten": Tighten}


@bc.hookimpl
def budgetcut_flow_solvers():
    return {"acme.subsets": Subsets}


@bc.hookimpl
def budgetcut_readers():
    return {"acme.arrows": Arrows}


@bc.hookimpl
def budgetcut_writers():
    return {"acme.brief": Brief, "acme.bars": Bars}
