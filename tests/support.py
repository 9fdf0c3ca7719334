"""Throwaway plugins, and other helpers that many tests share."""

import types

import hypothesis

import budgetcut as bc


def plugin(name="demo", **kinds):
    """A module with one hook for each keyword, as in `plugin(solvers={"demo.x": X})`."""
    module = types.ModuleType(name)
    for kind, classes in kinds.items():
        setattr(module, f"budgetcut_{kind}", _hook(classes))
    return module


def _hook(classes):
    return bc.hookimpl(lambda: classes)


class Idle:
    """Uses up its work in every round."""

    def solve(self, problem, search):
        search.count("turns")
        search.spend(search.work_left)


def solve_with(function, problem, after=(), method="solve", **options):
    """Runs `function(problem, search)` as the step `demo.step`."""
    step = type("Step", (), {method: staticmethod(function)})
    kind = {"solve": "solvers", "preprocess": "preprocessors", "bound": "bounds"}[method]
    registry = bc.Registry(plugins=[plugin(**{kind: {"demo.step": step}})])
    return bc.solve(problem, ["demo.step", *after], registry=registry, **options)


def with_work(steps, work):
    """Unlike a time limit, this stops the steps at the same point on every machine."""
    return [({"use": step} if isinstance(step, str) else step) | {"work": work} for step in steps]


def assert_proves(result, optimum):
    assert (result.status, result.weight) == (
        "infeasible" if optimum is None else "optimal",
        optimum,
    )


def seeded(cases):
    return hypothesis.settings(
        max_examples=cases,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(hypothesis.HealthCheck),
    )
