import budgetcut as bc
from budgetcut.primitives import Mask

def stoer_wagner(
    problem: bc.Problem, search: bc.Search, a: int, b: int, /
) -> tuple[Mask | None, Mask | None]: ...
