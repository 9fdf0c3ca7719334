"""A problem as an ordinary one, and the way back from its cuts."""

from collections.abc import Collection
from typing import Any

from .._answers.translator import Translator
from .._model.features import RULE_NAMES
from .._model.problem import Problem
from .._model.scaling import Scaled
from .regions import Region


class Rewriting:
    """This one changes nothing."""

    stated_rules: Collection[str] = RULE_NAMES  # Any others are part of the rewriting.

    def __init__(self, problem: Problem) -> None:
        self.given = self.problem = problem

    def translator(self, problem: Problem, scaled: Scaled) -> Translator:
        """`problem` is this one's, perhaps with another budget."""
        return Translator(problem, scaled)

    def whole_region(self, scaled: Scaled) -> Region:
        return Region.whole(scaled.problem)

    def fields_without_a_cut(self, status: str) -> dict[str, Any]:
        return {}
