"""Judging a whole feed axis."""

from functools import partial
from operator import attrgetter, mul
from typing import Any

from ballscrew.analytic import handbook_models
from ballscrew.drive import life, loads, stability
from ballscrew.drive.axis import Axis
from ballscrew.drive.mounting import Curve, Mounting
from ballscrew.drive.nut import (
    LIFT_OFF,
    NutStiffness,
    half_loads,
    nut_stiffness,
    scaled_nut_stiffness,
)
from ballscrew.drive.stiffness import axial_compliance, natural_frequency
from ballscrew.drive.unknowns import Inputs, Missing, derive, known
from ballscrew.drive.verdict import Check, Verdict
from ballscrew.shaft import Beam
from ballscrew.surrogate import estimate

_worst = partial(derive, attrgetter("worst"))


def check_axis(axis: Axis) -> Verdict:
    """Calculate and check all that the inputs allow, with the shaft's true rigidities."""
    inputs, screw, shaft = Inputs(axis), axis.screw, estimate(axis.screw)
    inputs.notes += shaft.notes
    beam: Beam = shaft
    if (model := axis.criteria.shaft_model) != "true":
        beam = handbook_models(screw)[model]
        inputs.notes.append(f"the shaft is taken as the plain bar of the {model} model")
    mounting = derive(lambda *_: axis.mounting, inputs["mounting.ends"], inputs["mounting.span"])
    if known(mounting):
        inputs.or_default("mounting.stroke", axis.mounting.span)
    force, speed = _peaks(inputs)

    whirling = derive(stability.critical_speed, beam, mounting)
    buckling = derive(stability.buckling_load, beam, mounting)
    handbook = known(derive(stability.handbook_limits, screw, mounting)) or (None, None)

    nut, nut_parts = _nut(inputs, force)
    drive = beam, mounting, nut, inputs["mounting.bearing_stiffness"]
    stiffness = derive(_stiffness, *drive)
    frequency = derive(_frequency, *drive, inputs["load.moving_mass"])
    if known(stiffness):
        inputs.notes.append(
            "the motor is at the first end and is rigid, as are coupling and housings"
        )

    def static_safety(rating: float, force: float) -> float:
        return rating / half_loads(force, inputs.or_default("nut.preload", 0.0))[0]

    def torque(force: float) -> float:
        return loads.drive_torque(force, screw.lead, inputs.or_default("load.efficiency", 0.9))

    def inertia(mass: float, span: float) -> float:
        return loads.reflected_inertia(mass, screw.lead) + beam.inertia_per_length * span

    def permitted(curve: Curve | Missing, margin: str, default: float) -> float | Missing:
        return derive(lambda c: c.worst * inputs.or_default(f"criteria.{margin}", default), curve)

    safety = derive(static_safety, inputs["nut.static_rating"], force)
    speed_factor = derive(mul, speed, screw.diameter)
    lasting = derive(partial(_life, inputs), inputs["duty"], inputs["nut.dynamic_rating"])
    without_preload = derive(
        partial(_life, inputs, preload=0.0), inputs["duty"], inputs["nut.dynamic_rating"]
    )
    checks = (
        Check.of("critical_speed", speed, "<=", permitted(whirling, "speed_margin", 0.8)),
        Check.of("buckling", force, "<=", permitted(buckling, "buckling_margin", 0.5)),
        Check.of("static_safety", safety, ">=", inputs.or_default("criteria.static_safety", 2.0)),
        Check.of(
            "life", derive(attrgetter("seconds"), lasting), ">=", inputs["load.required_life"]
        ),
        Check.of("speed_factor", speed_factor, "<=", inputs["criteria.max_speed_factor"]),
        Check.of("stiffness", _worst(stiffness), ">=", inputs["load.required_stiffness"]),
        Check.of("natural_frequency", _worst(frequency), ">=", inputs["load.required_frequency"]),
    )
    results: dict[str, Any] = {
        "critical_speed": whirling,
        "buckling_load": buckling,
        "handbook_critical_speed": handbook[0],
        "handbook_buckling_load": handbook[1],
        "stiffness": stiffness,
        "weakest": derive(
            axial_compliance, beam, mounting, nut, derive(attrgetter("worst_position"), stiffness)
        ),
        "natural_frequency": frequency,
        "nut_stiffness": nut,
        "nut_parts": nut_parts,
        "screw_loads": axis.slide and axis.slide.screw_loads,
        "max_force": force,
        "max_screw_speed": speed,
        "drive_torque": derive(torque, force),
        "reflected_inertia": derive(inertia, inputs["load.moving_mass"], inputs["mounting.span"]),
        "mean_speed": derive(life.mean_speed, inputs["duty"]),
        "mean_load": derive(life.mean_load, inputs["duty"]),
        "static_safety": safety,
        "speed_factor": speed_factor,
        "life": lasting,
        "life_without_preload": without_preload,
    }
    return Verdict(
        axis=axis,
        shaft=shaft,
        checks=checks,
        assumed=inputs.assumed,
        notes=tuple(inputs.notes),
        **{name: known(value) for name, value in results.items()},
    )


def _peaks(inputs: Inputs) -> tuple[float | Missing, float | Missing]:
    """The largest force and screw speed. A duty can raise them, but is too coarse to give them."""
    axis = inputs.axis

    def raised(name: str, stated: float, others: list[float]) -> float:
        if (largest := max(map(abs, others), default=0.0)) > stated * (1 + 1e-4):
            inputs.notes.append(
                f"the duty or the slide exceeds the stated {name}, and is used instead"
            )
            return largest
        return stated

    shares = list(axis.slide.screw_loads) if axis.slide else []
    stated_force = (
        axis.load.max_force or max(map(abs, shares), default=0.0) or inputs["load.max_force"]
    )
    force = derive(raised, "largest force", stated_force, shares + [p.force for p in axis.duty])
    stated_speed = derive(mul, inputs["load.max_speed"], 1 / abs(axis.screw.signed_lead_per_radian))
    speed = derive(raised, "top speed", stated_speed, [phase.speed for phase in axis.duty])
    if (peak := known(force)) and axis.nut.preload and peak > LIFT_OFF * axis.nut.preload:
        inputs.notes.append(
            "the largest force exceeds 2.83 times the preload, so the nut's idle half lifts off"
        )
    return force, speed


def _nut(inputs: Inputs, force: float | Missing) -> tuple[float | Missing, NutStiffness | None]:
    nut, screw = inputs.axis.nut, inputs.axis.screw
    if nut.stiffness:
        return nut.stiffness, None
    if nut.catalogue_stiffness:
        preload = nut.preload or Missing(("nut.preload",))
        scaled = derive(
            scaled_nut_stiffness, nut.catalogue_stiffness, preload, inputs["nut.dynamic_rating"]
        )
        return derive(lambda k: k * inputs.or_default("nut.stiffness_factor", 0.8), scaled), None

    def calculated(turns: float, outer_diameter: float, load: float) -> NutStiffness:
        preload = inputs.or_default("nut.preload", 0.0)
        parts = nut_stiffness(screw, turns, outer_diameter, preload=preload, load=load)
        if parts.conformity != screw.conformity:
            inputs.assumed["screw.conformity"] = parts.conformity
        if not preload:
            inputs.notes.append(
                "without preload the nut has backlash; its stiffness is that at the largest force"
            )
        return parts

    load = 0.0 if nut.preload else force
    parts = derive(calculated, inputs["nut.loaded_turns"], inputs["nut.outer_diameter"], load)
    return derive(attrgetter("total"), parts), known(parts)


def _stiffness(beam: Beam, mounting: Mounting, nut: float, _bearing: float) -> Curve:
    return mounting.along_stroke(lambda at: axial_compliance(beam, mounting, nut, at).stiffness)


def _frequency(beam: Beam, mounting: Mounting, nut: float, _bearing: float, mass: float) -> Curve:
    return mounting.along_stroke(partial(natural_frequency, beam, mounting, nut, mass))


def _life(
    inputs: Inputs, duty: tuple[life.DutyPhase, ...], rating: float, preload: float | None = None
) -> life.Life:
    return life.rated_life(
        duty,
        rating,
        preload=inputs.or_default("nut.preload", 0.0) if preload is None else preload,
        load_factor=inputs.or_default("criteria.load_factor", 1.0),
        reliability=inputs.or_default("criteria.reliability", 0.9),
        reversing=inputs.or_default("criteria.reversing", "combined"),
    )
