"""The two routes to a 3D segment, by the name of their mesh."""

from ballscrew.fem.cantilever import Cantilever
from ballscrew.fem.free_cantilever import FreeCantilever

Meshed = Cantilever | FreeCantilever

MESHED: dict[str, type[Meshed]] = {"swept": Cantilever, "free": FreeCantilever}
