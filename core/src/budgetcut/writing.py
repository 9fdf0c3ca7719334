"""What a writer needs in order to show an answer on the whole graph."""

from ._writing.overlay import Marks, Overlay

__all__ = ["Marks", "Overlay"]
