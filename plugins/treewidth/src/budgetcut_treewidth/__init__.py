"""Dynamic programming on graphs of small treewidth."""

import budgetcut as bc

from ._steps import MiniBuckets, Tables, Treewidth

__all__: list[str] = []


@bc.hookimpl
def budgetcut_solvers() -> dict[str, type]:
    return {
        "treewidth": Treewidth,
        "mini-buckets": MiniBuckets,
        "priced-tables": MiniBuckets,
        "tables": Tables,
    }
