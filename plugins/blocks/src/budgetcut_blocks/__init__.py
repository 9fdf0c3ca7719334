"""Block decomposition and safe reductions."""

import budgetcut as bc

from ._blocks import Blocks
from ._contract import Contract
from ._peel import Peel

__all__: list[str] = []


@bc.hookimpl
def budgetcut_preprocessors() -> dict[str, type]:
    return {"blocks": Blocks, "contract": Contract, "peel": Peel}
