import budgetcut as bc
from budgetcut.primitives import Mask

def branch_on_flows(problem: bc.Problem, search: bc.Search, effort: float, /) -> bool: ...
def sweep(
    problem: bc.Problem,
    search: bc.Search,
    growing: Mask,
    other: Mask,
    candidates: Mask,
    forwards: bool,
    /,
) -> tuple[int, Mask]: ...
