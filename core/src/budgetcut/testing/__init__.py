"""The conformance suite for plugins."""

from ._check import check
from ._examples import Example, examples

__all__ = ["Example", "check", "examples"]
