"""Three-dimensional elasticity of a slab, assembled by scikit-fem."""

from collections.abc import Callable
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
from scipy import sparse
from skfem import BilinearForm, CellBasis, ElementTetP2, ElementTriP2, MeshTet2, MeshTri2
from skfem.helpers import grad
from skfem.models.elasticity import lame_parameters
from skfem.models.poisson import mass

from ballscrew._types import Floats, Indices
from ballscrew.geometry.section import Section
from ballscrew.geometry.slab import Slab
from ballscrew.geometry.strip import DistortedMeshError

VOLUME_TOLERANCE = 1e-3


def rigid_modes(points: Floats) -> Floats:
    """Nodal displacements (3n, 6) for unit shifts along, then turns about, x, y and z."""
    shifts = np.broadcast_to(np.eye(3), (len(points), 3, 3))
    turns = np.cross(np.eye(3)[None], points[:, None]).transpose(0, 2, 1)
    return np.concatenate([shifts, turns], axis=2).reshape(-1, 6)


def slab_volume(slab: Slab) -> float:
    return float(_basis(slab).dx.sum())


def is_sound(slab: Slab, exact_area: float) -> bool:
    """Whether the volume is right and no element folds over, even at its nodes."""
    basis = _basis(slab)
    if basis.mapping.detDF(np.hstack([basis.elem.doflocs.T, basis.X])).min() <= 0:
        return False
    return abs(float(basis.dx.sum()) / (exact_area * slab.thickness) - 1) <= VOLUME_TOLERANCE


def slab_stiffness(slab: Slab, poisson_ratio: float) -> sparse.csr_array:
    """For a Young's modulus of 1, with x, y and z of each node in turn.

    K_ij = λ G_ij + μ G_ji + μ δ_ij G_kk with G_ij = ∫ ∂_i N ∂_j N: six scalar forms, which assemble
    several times faster than one vector form.
    """
    basis = _basis(slab)
    if basis.mapping.detDF(basis.X).min() <= 0:
        raise DistortedMeshError("a tetrahedron is inside out")
    assemble = _assembler(basis, slab.tetrahedra)
    products = {}
    for i, j in combinations_with_replacement(range(3), 2):
        products[i, j] = assemble(_gradient_product(i, j))
        products[j, i] = products[i, j].T
    lam, mu = lame_parameters(1.0, poisson_ratio)
    laplacian = products[0, 0] + products[1, 1] + products[2, 2]
    blocks = [
        [lam * products[i, j] + mu * products[j, i] + mu * (i == j) * laplacian for j in range(3)]
        for i in range(3)
    ]
    by_node = np.arange(3 * len(slab.points)).reshape(3, -1).T.ravel()
    return sparse.csr_array(sparse.block_array(blocks, format="csr")[by_node][:, by_node])


def end_tractions(section: Section) -> tuple[Floats, Floats]:
    """Nodal forces (3n, 6) of linear tractions with unit resultants at the axis; the centroid."""
    basis = CellBasis(MeshTri2(*_mesh(section.points, section.triangles)), ElementTriP2())
    weights = _assembler(basis, section.triangles)(mass)
    modes = rigid_modes(np.pad(section.points, ((0, 0), (0, 1))))
    forces = (weights @ modes.reshape(len(section.points), -1)).reshape(modes.shape)
    centroid = (weights @ section.points).sum(axis=0) / weights.sum()
    return forces @ np.linalg.inv(modes.T @ forces), centroid


def nodal_gradients(slab: Slab) -> Floats:
    """Shape gradients at each element's own nodes: [element, node, function, direction]."""
    element = ElementTetP2()
    at_nodes = element.doflocs.T, np.ones(len(element.doflocs))
    basis = CellBasis(MeshTet2(*_mesh(slab.points, slab.tetrahedra)), element, quadrature=at_nodes)
    return np.array([function.grad for (function,) in basis.basis]).transpose(2, 3, 0, 1)


def _basis(slab: Slab) -> CellBasis:
    """With the four-point rule of Abaqus's and CalculiX's C3D10."""
    return CellBasis(MeshTet2(*_mesh(slab.points, slab.tetrahedra)), ElementTetP2(), intorder=2)


def _gradient_product(i: int, j: int) -> BilinearForm:
    return BilinearForm(lambda u, v, _: grad(v)[i] * grad(u)[j])


def _mesh(points: Floats, cells: Indices) -> tuple[Floats, Indices]:
    return np.ascontiguousarray(points.T), np.ascontiguousarray(cells.T)


def _assembler(basis: CellBasis, cells: Indices) -> Callable[[BilinearForm], Any]:
    """Assembles in the node order of `cells`, which scikit-fem does not keep."""
    numbers = np.empty(basis.N, dtype=np.int64)
    numbers[cells.T] = basis.element_dofs
    return lambda form: sparse.csr_array(form.assemble(basis))[numbers][:, numbers]
