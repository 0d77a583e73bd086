"""Constants to multiply by, since the Python interface is SI throughout: ``50 * mm`` is 0.05."""

import math

__all__ = ["GPa", "MPa", "deg", "hour", "inch", "kN", "kgf", "minute", "mm", "rpm", "um"]

mm = 1e-3
um = 1e-6
inch = 0.0254
MPa = 1e6
GPa = 1e9
kN = 1e3
kgf = 9.80665
deg = math.pi / 180
minute = 60.0
hour = 3600.0
rpm = 2 * math.pi / minute
