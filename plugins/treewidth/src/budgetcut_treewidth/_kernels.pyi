from typing import Literal, TypeAlias

import budgetcut as bc
from budgetcut.primitives import Mask

_Ending: TypeAlias = Literal["finished", "cheapest", "stopped", "width", "memory", "work"]

def solve(
    problem: bc.Problem,
    search: bc.Search,
    states: int,
    bytes: int,
    work: int,
    best_cost: int | None,
    /,
) -> _Ending: ...
def list_by_prices(
    problem: bc.Problem, search: bc.Search, states: int, bytes: int, work: int, /
) -> _Ending: ...
def solve_by_mini_buckets(
    problem: bc.Problem, search: bc.Search, states: int, bytes: int, work: int, /
) -> _Ending: ...
def frontier(
    problem: bc.Problem, search: bc.Search, states: int, bytes: int, work: int, /
) -> tuple[_Ending, list[Mask]]: ...
