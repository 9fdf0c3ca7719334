"""Readers for the graph files that other programs write."""

import budgetcut as bc

from ._readers import READERS

__all__: list[str] = []


@bc.hookimpl
def budgetcut_readers() -> dict[str, type]:
    return READERS
