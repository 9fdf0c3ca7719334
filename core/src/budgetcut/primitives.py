"""The graph algorithms that plugins share. They work on the problem that a step is given."""

from ._base.types import Mask, Values, Vertices
from ._engine.primitives import Chord, chord_search, minimum_cut, start_from_cheapest_cut
from ._model.cut import components, measure

__all__ = [
    "Chord",
    "Mask",
    "Values",
    "Vertices",
    "chord_search",
    "components",
    "measure",
    "minimum_cut",
    "start_from_cheapest_cut",
]
