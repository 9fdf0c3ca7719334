"""For tools that have a file of their own to check: YAML with places, and the features' keys."""

from ._base.errors import quoted, unknown
from ._base.yaml import Node, load
from ._model.features import FEATURE_KEYS, FeatureValues

__all__ = ["FEATURE_KEYS", "FeatureValues", "Node", "load", "quoted", "unknown"]
