"""Names for the array types that the package passes around."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.floating[Any]]
Bools: TypeAlias = NDArray[np.bool_]
# float64, or objects of type gmpy2.mpq where floats cannot hold a drawing.
Coordinates: TypeAlias = NDArray[Any]
# A structured array, for kernels: one argument carries many fields.
Records: TypeAlias = NDArray[Any]
