"""For work that may hang, crash or print: a process of its own, on any system."""

from ._base.processes import Child

__all__ = ["Child"]
