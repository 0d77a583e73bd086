"""The screw, its groove and section, and the Gmsh meshes."""

from ballscrew.geometry.sampling import sample_screws
from ballscrew.geometry.screw import Screw

__all__ = ["Screw", "sample_screws"]
