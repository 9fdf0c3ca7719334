import budgetcut as bc
from budgetcut.primitives import Mask

def greedy(problem: bc.Problem, search: bc.Search, /) -> None: ...
def kernighan_lin(problem: bc.Problem, search: bc.Search, side: Mask, /) -> None: ...
def evolve(
    problem: bc.Problem,
    search: bc.Search,
    start: Mask | None,
    effort: float,
    seed: int,
    /,
) -> int: ...
