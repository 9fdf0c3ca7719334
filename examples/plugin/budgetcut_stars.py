import attrs

import budgetcut as bc


@attrs.frozen
class Stars:
    """Tries each vertex alone."""

    limit: int = 1000

    def solve(self, problem: bc.Problem, search: bc.Search) -> None:
        for vertex in range(min(self.limit, problem.graph.n)):
            search.offer([vertex])


@bc.hookimpl
def budgetcut_solvers() -> dict[str, type]:
    return {"demo.stars": Stars}
