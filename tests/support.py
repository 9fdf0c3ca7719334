"""Small graphs and throwaway plugins for the core's tests."""

import random
import types

import hypothesis

import budgetcut as bc

RING = [("a", "b", 1, 5), ("b", "c", 2, 4), ("c", "d", 3, 1), ("d", "a", 4, 2)]


def ring(budget=6, **options):
    return bc.Problem(bc.Graph.from_edges(RING), budget, **options)


def random_graph(n, m, seed=0):
    dice = random.Random(seed)
    ends = [(v - 1, v) for v in range(1, n)] + [dice.sample(range(n), 2) for _ in range(m - n + 1)]
    return bc.Graph.from_edges(
        (u, v, dice.randint(1, 1000), dice.randint(1, 1000)) for u, v in ends
    )


def plugin(name="demo", **kinds):
    """A module with one hook for each keyword, as in `plugin(solvers={"demo.x": X})`."""
    module = types.ModuleType(name)
    for kind, classes in kinds.items():
        setattr(module, f"budgetcut_{kind}", _hook(classes))
    return module


def _hook(classes):
    return bc.hookimpl(lambda: classes)


def solve_with(function, problem, after=(), method="solve", **options):
    """Runs `function(problem, search)` as the step `demo.step`."""
    step = type("Step", (), {method: staticmethod(function)})
    kind = {"solve": "solvers", "preprocess": "preprocessors", "bound": "bounds"}[method]
    registry = bc.Registry(plugins=[plugin(**{kind: {"demo.step": step}})])
    return bc.solve(problem, ["demo.step", *after], registry=registry, **options)


def seeded(cases):
    return hypothesis.settings(
        max_examples=cases,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
