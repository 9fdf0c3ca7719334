from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
# For each edge: 1 if it must be cut, 0 if it must not be, or OPEN.
Fixings = NDArray[np.int8]
OPEN = -1
Numbers = NDArray[np.integer[Any]]
