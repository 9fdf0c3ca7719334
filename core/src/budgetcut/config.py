"""YAML with places and suggestions, for tools that have a file of their own to check."""

from ._errors import quoted, unknown
from ._yaml import Node, load

__all__ = ["Node", "load", "quoted", "unknown"]
