"""Type aliases that the core and its plugins share."""

from collections.abc import Iterable
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np

Mask: TypeAlias = np.ndarray[Any, np.dtype[np.bool_]]
Vertices: TypeAlias = np.ndarray[Any, np.dtype[np.int32]]
Values: TypeAlias = np.ndarray[Any, np.dtype[np.int64]]
Side: TypeAlias = Mask | Iterable[int]

Sense: TypeAlias = Literal["min", "max"]
Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]

_Array = TypeVar("_Array", bound=np.ndarray[Any, Any])


def read_only(array: _Array) -> _Array:
    array.setflags(write=False)
    return array
