import budgetcut as bc
from budgetcut.primitives import Mask

def kernighan_lin(problem: bc.Problem, search: bc.Search, side: Mask, /) -> None: ...
