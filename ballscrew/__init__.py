"""How stiff a ball screw really is. Everything is in SI units; see `ballscrew.units`."""

from importlib import import_module
from typing import TYPE_CHECKING

from ballscrew._version import __version__
from ballscrew.analytic import handbook_models
from ballscrew.errors import (
    AccuracyWarning,
    BallscrewError,
    GmshUnavailableError,
    InputError,
    SolverError,
)
from ballscrew.geometry import Screw
from ballscrew.shaft import Shaft
from ballscrew.surrogate import estimate, estimate_batch

if TYPE_CHECKING:
    from ballscrew.fem import segment, solve

__all__ = [
    "AccuracyWarning",
    "BallscrewError",
    "GmshUnavailableError",
    "InputError",
    "Screw",
    "Shaft",
    "SolverError",
    "__version__",
    "estimate",
    "estimate_batch",
    "handbook_models",
    "segment",
    "solve",
]


def __getattr__(name: str) -> object:
    """The FEM, and the subpackages that are not needed for an estimate, load on first use."""
    if name in ("segment", "solve"):
        return getattr(import_module("ballscrew.fem"), name)
    if name in ("drive", "fem", "io"):
        return import_module(f"ballscrew.{name}")
    raise AttributeError(f"module 'ballscrew' has no attribute {name!r}")
