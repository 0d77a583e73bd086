"""Hooke's law."""

import numpy as np

from ballscrew._types import Floats


def elasticity_matrix(poisson_ratio: float) -> Floats:
    """Stress from strain for a Young's modulus of 1: three normal, then three shear strains."""
    shear = 1 / (2 * (1 + poisson_ratio))
    matrix = np.diag([2.0, 2.0, 2.0, 1.0, 1.0, 1.0]) * shear
    matrix[:3, :3] += 2 * shear * poisson_ratio / (1 - 2 * poisson_ratio)
    return matrix
