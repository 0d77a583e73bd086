"""An exact solver for a stack of identical slabs, whose cost hardly grows with their number.

A run of slabs is condensed onto its two faces, and two equal runs join into one of twice the
length. Each face is described in its own turned frame, so every slab has the same matrix.

A cantilever is statically determinate: the force and moment on each face are known. So a face
needs only its *warping*, the displacement less a rigid motion, as unknowns. That has two benefits.
Compliances add up instead of cancelling, which keeps long stacks free of round-off. And the warping
of one face soon stops affecting the other (Saint-Venant), after which a join costs almost nothing.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import linalg, sparse
from scipy.linalg import blas

from ballscrew._types import Floats
from ballscrew.fem.solid import rigid_modes
from ballscrew.geometry.slab import Slab, rotation

_NEGLIGIBLE = 1e-9  # of the face's own stiffness


@dataclass(frozen=True)
class _Interior:
    """Unknowns that were eliminated: the Cholesky factor L, and L⁻¹ times their couplings."""

    factor: Floats
    bottom: Floats | None
    top: Floats | None
    load: Floats

    @classmethod
    def of(
        cls, matrix: Floats, bottom: Floats | None, top: Floats | None, load: Floats
    ) -> "_Interior":
        factor = linalg.cholesky(matrix, lower=True, overwrite_a=True, check_finite=False)

        def forward(coupling: Floats) -> Floats:
            return linalg.solve_triangular(factor, coupling, lower=True, check_finite=False)

        return cls(
            factor,
            None if bottom is None else forward(bottom),
            None if top is None else forward(top),
            forward(load),
        )

    def recover(self, bottom: Floats, top: Floats, load: Floats) -> Floats:
        right = self.load @ load
        for coupling, warping in (self.bottom, bottom), (self.top, top):
            if coupling is not None:
                right += coupling @ warping
        return -linalg.solve_triangular(self.factor, right, lower=True, trans=1, check_finite=False)


@dataclass(frozen=True)
class _Run:
    """Potential energy, as a quadratic form in the warpings a (bottom), b (top) and top load f."""

    aa: Floats
    bb: Floats
    ab: Floats | None  # None once the faces no longer feel each other, or the bottom is fixed
    af: Floats
    bf: Floats
    ff: Floats
    transport: Floats  # load on the bottom face from load on the top face
    interior: _Interior | None = None
    halves: "tuple[_Run, _Run] | None" = None

    def without(self, interior: _Interior) -> "_Run":
        """The Schur complement."""
        a, b, f = interior.bottom, interior.top, interior.load
        run = replace(self, ff=_less_product(self.ff, f, f))
        if a is not None:
            run = replace(run, aa=_less_square(self.aa, a), af=_less_product(self.af, a, f))
        if b is not None:
            run = replace(run, bb=_less_square(self.bb, b), bf=_less_product(self.bf, b, f))
        if a is not None and b is not None:
            ab = _less_product(self.ab, a, b)
            felt = np.abs(ab).max() > _NEGLIGIBLE * np.median(run.aa.diagonal())
            run = replace(run, ab=ab if felt else None)
        return run


# NumPy and SciPy each bring a pool of BLAS threads, which fight if used in turn: keep to SciPy's.
def _less_product(matrix: Floats | None, a: Floats, b: Floats) -> Floats:
    """matrix − aᵀb"""
    return np.asarray(blas.dgemm(-1.0, a, b, float(matrix is not None), matrix, trans_a=True))


def _less_square(matrix: Floats, a: Floats) -> Floats:
    """matrix − aᵀa, in the lower triangle, which is all that Cholesky reads."""
    return np.asarray(blas.dsyrk(-1.0, a, 1.0, matrix, trans=True, lower=True))


class Stack:
    """`count` slabs, fixed at the bottom and loaded at the top.

    Loads are (F_x, F_y, F_z, M_x, M_y, M_z) at the screw axis, in the top face's frame.

    Args:
        tractions: Nodal forces for each unit load, or None for a rigid top face.
        keep_interior: Keep what `displacements` needs, at a cost in memory.
    """

    def __init__(
        self,
        slab: Slab,
        stiffness: sparse.csr_array,
        count: int,
        tractions: Floats | None,
        *,
        keep_interior: bool = False,
    ) -> None:
        self._slab, self._keep_interior = slab, keep_interior
        self._modes = rigid_modes(slab.points[: len(slab.section.points)])
        # Warping is made unique by holding the six unknowns that best fix the rigid motions.
        self._warping = np.sort(linalg.qr(self._modes.T, mode="r", pivoting=True)[1][6:])
        self._single = self._condense(stiffness)
        self._whole = self._repeat(self._single, count)
        self._top = np.zeros_like(self._whole.bf)
        self.compliance: Floats = -self._whole.ff
        if tractions is not None:
            forces = tractions[self._warping] - self._whole.bf
            self._top = linalg.cho_solve(linalg.cho_factor(self._whole.bb, lower=True), forces)
            self.compliance = self.compliance + forces.T @ self._top

    def displacements(self, load: Floats) -> Floats:
        """[slab, node, direction] under one load, each slab in the frame of its bottom face."""
        assert self._single.interior is not None
        zero = np.zeros(len(self._warping))
        faces = _faces(self._whole, zero, self._top @ load, load)
        warpings = np.array([zero, *(warping for warping, _ in faces)]).T
        loads = np.array([face_load for _, face_load in faces]).T
        inside = self._single.interior.recover(warpings[:, :-1], warpings[:, 1:], loads)
        middle, steps = inside[:-6], inside[-6:]

        motions = np.zeros_like(steps)  # the rigid motion of each slab's bottom face
        for i in range(1, len(faces)):
            motions[:, i] = self._single.transport.T @ motions[:, i - 1] + steps[:, i - 1]
        on_faces = np.zeros((len(middle), len(faces) + 1))
        on_faces[self._warping] = warpings
        top = self._turn_top() @ (on_faces[:, 1:] + self._modes @ steps)
        strained = np.vstack([on_faces[:, :-1], middle, top])
        return (strained + rigid_modes(self._slab.points) @ motions).T.reshape(len(faces), -1, 3)

    def _turn_top(self) -> sparse.csr_array:
        nodes = sparse.eye_array(len(self._slab.section.points))
        return sparse.csr_array(sparse.kron(nodes, rotation(self._slab.twist), format="csr"))

    def _condense(self, stiffness: sparse.csr_array) -> _Run:
        """One slab, without its middle nodes and the rigid step from its bottom to its top."""
        size, turn = len(self._modes), self._turn_top()
        identity = sparse.eye_array(3 * size, format="csc")
        to_top = identity[:, 2 * size :] @ turn
        a, b = identity[:, self._warping], to_top[:, self._warping]
        inside = sparse.hstack(
            [identity[:, size : 2 * size], to_top @ sparse.csr_array(self._modes)]
        )

        def block(rows: Any, columns: Any) -> Floats:
            return np.asarray((rows.T @ stiffness @ columns).toarray(order="F"))

        work = np.vstack([np.zeros((size, 6)), -np.eye(6)])
        interior = _Interior.of(block(inside, inside), block(inside, a), block(inside, b), work)
        transport = np.kron(np.eye(2), rotation(self._slab.twist))
        transport[3:, :3] = np.cross([0, 0, self._slab.thickness], transport[:3, :3], axisb=0).T
        none = np.zeros((len(self._warping), 6))
        run = _Run(block(a, a), block(b, b), block(a, b), none, none, np.zeros((6, 6)), transport)
        return replace(run.without(interior), interior=interior if self._keep_interior else None)

    def _repeat(self, run: _Run, count: int) -> _Run:
        """Build the fixed stack from the binary digits of `count`."""
        whole = None
        while True:
            if count % 2:
                whole = replace(run, ab=None) if whole is None else self._join(whole, run)
            count //= 2
            if whole is not None and not count:
                return whole
            run = self._join(run, run)

    def _join(self, lower: _Run, upper: _Run) -> _Run:
        shift = upper.transport
        below = None if lower.ab is None else lower.ab.T
        interior = _Interior.of(lower.bb + upper.aa, below, upper.ab, lower.bf @ shift + upper.af)
        ff = shift.T @ lower.ff @ shift + upper.ff
        run = _Run(
            lower.aa, upper.bb, None, lower.af @ shift, upper.bf, ff, lower.transport @ shift
        )
        run = run.without(interior)
        return (
            replace(run, interior=interior, halves=(lower, upper)) if self._keep_interior else run
        )


def _faces(run: _Run, bottom: Floats, top: Floats, load: Floats) -> list[tuple[Floats, Floats]]:
    """Warping and load at the top of each slab in `run`, from the bottom up."""
    if run.halves is None or run.interior is None:
        return [(top, load)]
    lower, upper = run.halves
    middle = run.interior.recover(bottom, top, load)
    return _faces(lower, bottom, middle, upper.transport @ load) + _faces(upper, middle, top, load)
