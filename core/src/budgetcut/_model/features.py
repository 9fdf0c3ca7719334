"""The one table of features, which the flags, pipelines, studies and the gate all read."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import attrs

from .._base.errors import InputError, at, unknown
from .._base.yaml import Node
from .graph import Graph
from .rules.connected import Connected
from .rules.limits import Limits
from .rules.min_side import MinSide
from .rules.rule import Key, Rule
from .rules.side_sums import SideSums


def check_cut(what: str) -> None:
    if what not in ("edges", "vertices"):
        raise unknown("kind of cut", what, ("edges", "vertices"))


RULES: tuple[type[Rule], ...] = (MinSide, Limits, SideSums, Connected)

RULE_NAMES = frozenset(rule.name for rule in RULES)
# A trait changes what a cut is worth, so no step may ignore it.
TRAITS = ("directed", "signed")
QUESTIONS = ("vertex_cuts", "interdiction")  # Only writers meet these.
FEATURES = (*(rule.name for rule in RULES), *TRAITS)
# These are keywords of `Problem` as they stand.
_PLAIN_KEYS = (
    Key("directed", None, "Count only the arcs from the first side to the second."),
    Key("cut", "edges|vertices", "What is removed (default: edges).", check_cut),
    Key("vertex_cost", "NAME", "The vertex attribute that --cut vertices pays.", needs="cut"),
)
FEATURE_KEYS = {key.name: key for key in (*(k for rule in RULES for k in rule.keys), *_PLAIN_KEYS)}
NO_FEATURES = {keyword: value for rule in RULES for keyword, value in rule.keywords.items()}


def expanded(names: Iterable[str]) -> frozenset[str]:
    """In a declaration, "rules" stands for every rule, later ones too."""
    return frozenset(each for name in names for each in (RULE_NAMES if name == "rules" else [name]))


@attrs.frozen
class FeatureValues:
    """The texts given for some of `FEATURE_KEYS`, and the place of each for errors."""

    given: tuple[tuple[str, Any], ...]
    places: Mapping[str, str] = attrs.field(eq=False)

    @classmethod
    def from_yaml(cls, entries: Mapping[str, Node]) -> FeatureValues:
        """Those among a mapping's entries."""
        own = {name: entries[name] for name in FEATURE_KEYS if name in entries}
        places = {name: f"{node.place}: {name}" for name, node in own.items()}
        return cls(tuple((name, FEATURE_KEYS[name].value(own[name])) for name in own), places)

    def __attrs_post_init__(self) -> None:
        """Finds the mistakes that show without the graph, which may be large."""
        for name, value in self.given:
            key = FEATURE_KEYS[name]
            try:
                for text in value if key.repeats else [value]:
                    key.check(text)
            except ValueError as error:
                raise InputError(f"{self.places[name]}: {error}") from None

    def keywords(self, graph: Graph) -> dict[str, Any]:
        """What `Problem` takes."""
        given = dict(self.given)
        keywords = {key.name: given[key.name] for key in _PLAIN_KEYS if key.name in given}
        for rule in RULES:
            if places := [self.places[key.name] for key in rule.keys if key.name in given]:
                with at(", ".join(places)):
                    keywords.update(rule.read(graph, given))
        return keywords
