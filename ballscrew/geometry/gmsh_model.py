"""Borrowing Gmsh, whose state is global, without disturbing a caller who also uses it."""

import platform
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from ballscrew.errors import GmshUnavailableError

DEBIAN_LIBRARIES = (
    "libglu1-mesa libgl1 libxrender1 libxcursor1 libxfixes3 libxext6 libxft2 libfontconfig1 "
    "libxinerama1 libx11-6 libgomp1"
)
FEDORA_LIBRARIES = (
    "mesa-libGLU mesa-libGL libXrender libXcursor libXfixes libXext libXft fontconfig "
    "libXinerama libX11 libgomp"
)

_OPTIONS = {
    "General.Terminal": 0,
    "General.NumThreads": 1,
    "Mesh.Algorithm": 6,
    "Mesh.ElementOrder": 1,
    "Mesh.MeshSizeExtendFromBoundary": 1,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeMin": 0,
    "Mesh.MeshSizeMax": 1e22,
    "Mesh.RecombineAll": 0,
    "Mesh.Smoothing": 3,
    "Mesh.SubdivisionAlgorithm": 0,
}
_LOCK = threading.RLock()


def load_gmsh() -> Any:
    """Import Gmsh, or say what to install."""
    try:
        import gmsh
    except (ImportError, OSError) as error:
        raise GmshUnavailableError(
            f"the FEM needs Gmsh, which cannot be loaded ({error}). {_remedy(error)}"
        ) from error
    return gmsh


def _remedy(error: Exception) -> str:
    if isinstance(error, OSError) and sys.platform == "linux":
        return (
            "Install its system libraries, which it needs even without a screen.\n"
            f"  Debian, Ubuntu: sudo apt-get install {DEBIAN_LIBRARIES}\n"
            f"  Fedora: sudo dnf install {FEDORA_LIBRARIES}"
        )
    if sys.platform == "linux" and platform.machine() == "aarch64":
        return (
            "There is no wheel for Linux on ARM: run 'sudo apt-get install python3-gmsh', and "
            "use the system's Python with 'python3 -m venv --system-site-packages'."
        )
    return "Install it with: python -m pip install --force-reinstall gmsh"


@contextmanager
def gmsh_model() -> Iterator[Any]:
    """The `gmsh` module with an empty, silent model. Everything is put back afterwards."""
    gmsh = load_gmsh()
    with _LOCK, ExitStack() as undo:
        if _is_initialised(gmsh):
            undo.callback(gmsh.model.setCurrent, gmsh.model.getCurrent())
            for name in _OPTIONS:
                undo.callback(gmsh.option.setNumber, name, gmsh.option.getNumber(name))
        else:
            _initialise(gmsh)
            undo.callback(gmsh.finalize)
        for name, value in _OPTIONS.items():
            gmsh.option.setNumber(name, value)
        gmsh.model.add("ballscrew")
        undo.callback(gmsh.model.remove)
        yield gmsh


def _is_initialised(gmsh: Any) -> bool:
    # Debian's Gmsh 4.8, the only one for Linux on ARM, cannot be asked.
    return hasattr(gmsh, "isInitialized") and bool(gmsh.isInitialized())


def _initialise(gmsh: Any) -> None:
    if "interruptible" in gmsh.initialize.__code__.co_varnames:
        gmsh.initialize([], False, interruptible=False)  # or Gmsh takes over Ctrl-C
    else:
        gmsh.initialize([], False)
