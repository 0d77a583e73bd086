"""Array types shared by the package."""

from typing import Any, TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Complexes: TypeAlias = NDArray[np.complex128]
Indices: TypeAlias = NDArray[np.integer[Any]]
Mask: TypeAlias = NDArray[np.bool_]

# One screw's float or many screws' array: the same formulas serve both.
Values: TypeAlias = Any


def plain(value: Values) -> float:
    """A NumPy scalar as a float. The arrays of stacked screws pass as they are."""
    return cast(float, value) if isinstance(value, np.ndarray) else float(value)
