"""What the rest of the core knows of any rule."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any, ClassVar, Self

import attrs

from ..._base.errors import quoted
from ..._base.types import Mask, Vertices
from ..._base.yaml import Node
from ..graph import Graph


@attrs.frozen
class Key:
    """A flag, which is also a key of a pipeline's `problem:` and of a study."""

    name: str
    metavar: str | None  # None for a switch.
    help: str
    check: Callable[[str], object] = str  # Raises ValueError.
    needs: str | None = None
    repeats: bool = False

    def value(self, node: Node) -> Any:
        if not self.repeats:
            return node.text() if self.metavar else node.flag()
        if isinstance(node.value, dict):
            raise node.error(f"{self.name}: expected tests such as 'NAME<=N', one or a list")
        return tuple(entry.text() for entry in node.entries())


def comparison(text: str, form: str) -> tuple[str, str, str]:
    """The name, symbol and number of a test such as `load>=50`."""
    if not (match := re.fullmatch(r"\s*([^<>=]*[^<>=\s])\s*(<=|>=|==?)\s*([^<>=]+?)\s*", text)):
        hint = "; in a shell, put it in quotes" * (not {"<", ">"} & set(text))
        raise ValueError(f"{quoted(text)} is not a test such as '{form}'{hint}")
    return match[1], match[2], match[3]


class Rule(ABC):
    """An instance speaks of the vertices and edges of one graph."""

    name: ClassVar[str]  # In `@bc.handles`, `when:` and `--list`.
    keywords: ClassVar[dict[str, Any]]  # Those of `Problem`, with their values for "no rule".
    keys: ClassVar[tuple[Key, ...]]
    shows: ClassVar[tuple[str, ...]] = ()  # The names of its `fields`.

    @classmethod
    @abstractmethod
    def of(cls, graph: Graph, given: Mapping[str, Any]) -> Self | None:
        """The rule that the keywords state, or None if it forbids nothing."""

    @classmethod
    def read(cls, graph: Graph, given: Mapping[str, Any]) -> dict[str, Any]:
        """The keywords that the keys' values stand for."""
        return {keyword: given[keyword] for keyword in cls.keywords if keyword in given}

    def arguments(self) -> dict[str, Any]:
        """The keywords' values that a step sees, once the rule is scaled."""
        return {self.name: self}

    def scaled(self, room: int) -> Self:
        """The rule in whole numbers, with edges' amounts up to `room` in all if it can be.

        Rounding may allow more cuts, but never fewer.
        """
        return self

    @abstractmethod
    def contracted(self, graph: Graph, labels: Vertices, count: int) -> Self:
        """The scaled rule, once each vertex `x` of the graph is merged into `labels[x]`."""

    @abstractmethod
    def allows(self, graph: Graph, side: Mask) -> bool: ...

    @property
    def rounded(self) -> bool:
        """Whether the scaled rule may allow a cut that this one does not."""
        return False

    def fields(self, graph: Graph, side: Mask) -> dict[str, Any]:
        """What the rule adds to a result."""
        return {}

    def parts(self) -> dict[str, Rule | None]:
        """Each demand that a user could drop, in words, and the rule without it."""
        return {self.name: None}
