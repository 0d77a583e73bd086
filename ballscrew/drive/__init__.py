"""From shaft to feed axis: contact, bearings, nut, stability, life, ball motion, bench tests."""

from ballscrew.drive.axis import Axis, Criteria, Load, Nut
from ballscrew.drive.bearing import Bearing, BearingSet
from ballscrew.drive.branches import Log
from ballscrew.drive.design import check_axis
from ballscrew.drive.hertz import hertz_contact
from ballscrew.drive.kinematics import ball_kinematics
from ballscrew.drive.life import DutyPhase, rated_life
from ballscrew.drive.loads import Slide
from ballscrew.drive.measurement import measure_stiffness
from ballscrew.drive.mounting import Mounting
from ballscrew.drive.nut import nut_stiffness
from ballscrew.drive.stability import buckling_load, critical_speed

__all__ = [
    "Axis",
    "Bearing",
    "BearingSet",
    "Criteria",
    "DutyPhase",
    "Load",
    "Log",
    "Mounting",
    "Nut",
    "Slide",
    "ball_kinematics",
    "buckling_load",
    "check_axis",
    "critical_speed",
    "hertz_contact",
    "measure_stiffness",
    "nut_stiffness",
    "rated_life",
]
