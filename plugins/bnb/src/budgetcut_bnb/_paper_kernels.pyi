from collections.abc import Callable
from typing import Any

import budgetcut as bc

def branch(
    problem: bc.Problem,
    search: bc.Search,
    bound: str | Callable[[tuple[Any, ...], int, tuple[int, ...], int | None], int | None] | None,
    trace: Callable[[int, list[int], bool, int, int, bool, str], None] | None,
    /,
) -> None: ...
