"""Stiffness and its uncertainty from bench logs of force and displacement."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import stdtrit

from ballscrew import _checks as check
from ballscrew._display import Tabulated
from ballscrew._types import Floats
from ballscrew.drive.branches import loading_branches
from ballscrew.errors import InputError
from ballscrew.units import um

COVERAGE = 0.95
MEAN = "mean"
_EXPONENTS = (0.1, 2.0)
_POINTS_A_BRANCH = 200
_MOST_REPEATS = 20


@dataclass(frozen=True)
class Log:
    """One run, in SI units. The force is absolute; a sensor's zero and sign do not matter."""

    name: str
    force: Floats
    displacements: Mapping[str, Floats]


@dataclass(frozen=True)
class MeasuredStiffness(Tabulated):
    """In N/m. `type_a` and `type_b` are standard uncertainties; `expanded` covers 95 %."""

    load: float
    stiffness: float
    type_a: float
    type_b: float
    expanded: float
    extrapolated: bool


@dataclass(frozen=True)
class Measurement(Tabulated):
    """δ = coefficient · F^exponent for one sensor, or for the mean of all.

    Attributes:
        repeats: What the type A uncertainty is the scatter of, such as `5 files`.
        forces: The loading branches, and `displacements` with the zero that the fit gave them.
    """

    sensor: str
    coefficient: float
    exponent: float
    cycles: int
    repeats: str
    load_range: tuple[float, float]
    residual: float
    stiffnesses: tuple[MeasuredStiffness, ...]
    forces: Floats = field(repr=False)
    displacements: Floats = field(repr=False)

    def _rows(self) -> list[tuple[str, object, str]]:
        return super()._rows() + [
            (f"stiffness at {each.load:g} N", f"{each.stiffness:.4g} ± {each.expanded:.2g}", "N/m")
            for each in self.stiffnesses
        ]


_Branch = Floats  # [(force, displacement), point]


def measure_stiffness(
    logs: Sequence[Log],
    loads: Sequence[float] | None = None,
    *,
    displacement_limit: float = 0.2 * um,
    force_limit: float = 8.0,
    rig_compliance: float = 0.0,
) -> list[Measurement]:
    """Fit the loading branches of repeated runs: one result a sensor, then one for their mean.

    Args:
        loads: Where the stiffness is wanted; by default at four loads within the range.
        displacement_limit: The sensors' limit of error, for type B; likewise `force_limit`.
        rig_compliance: In m/N, taken as exact and subtracted before the fit.
    """
    check.not_negative("displacement_limit", displacement_limit)
    check.not_negative("force_limit", force_limit)
    check.not_negative("rig_compliance", rig_compliance)
    if len({len(log.displacements) for log in logs}) != 1 or not logs[0].displacements:
        raise InputError("every log must have the same number of sensors, and at least one")
    runs = [_branches(log, rig_compliance) for log in logs]  # [log][cycle][channel, point]
    names = list(logs[0].displacements)
    results = []
    for channel, name in enumerate([*names, MEAN] if len(names) > 1 else names, 1):
        limit = displacement_limit / math.sqrt(len(names) if channel > len(names) else 1)
        branches = [[branch[[0, channel]] for branch in run] for run in runs]
        results.append(_measure(name, branches, loads, limit, force_limit))
    return results


def _branches(log: Log, rig_compliance: float) -> list[Floats]:
    """Force, each sensor and their mean, made to rise together and averaged down to few points."""
    signals = [log.force, *log.displacements.values()]
    if len({len(each) for each in signals}) > 1 or not np.isfinite(signals).all():
        raise InputError(f"{log.name}: the channels must be finite numbers, equally many")
    channels = np.array(signals, dtype=float)
    if channels[0].sum() < 0:  # compression logged as negative
        channels[0] *= -1
    branches = []
    for cut in loading_branches(channels[0]):
        count = cut.stop - cut.start
        edges = np.linspace(0, count, min(count, _POINTS_A_BRANCH) + 1).astype(int)
        branch = np.add.reduceat(channels[:, cut], edges[:-1], axis=1) / np.diff(edges)
        if (branch[0] > 0).sum() >= 8:
            branches.append(branch[:, branch[0] > 0])
    if not branches:
        raise InputError(
            f"{log.name} has no load cycle: the force never rises and falls clearly above its "
            "noise, with at least 8 samples on the way up; is it the right column?"
        )
    centred = np.hstack([each - each.mean(axis=1, keepdims=True) for each in branches])
    signs = np.sign(centred[1:] @ centred[0])
    for name, signal in zip(log.displacements, centred[1:], strict=True):
        if abs(signal @ centred[0]) <= 0.5 * np.linalg.norm(signal) * np.linalg.norm(centred[0]):
            raise InputError(
                f"{log.name}: sensor {name} does not follow the force; is it the right column?"
            )
    sensors = [signs[:, None] * each[1:] - rig_compliance * each[0] for each in branches]
    return [np.vstack([b[0], s, s.mean(axis=0)]) for b, s in zip(branches, sensors, strict=True)]


def _measure(
    sensor: str,
    runs: list[list[_Branch]],
    loads: Sequence[float] | None,
    displacement_limit: float,
    force_limit: float,
) -> Measurement:
    repeats, label = _repeats(runs)
    coefficients, exponents = np.transpose([_fit(sensor, repeat) for repeat in repeats])
    # ln k = (1 − n) ln F − ln(Cn), so these two averages keep the result a power law.
    n = float(exponents.mean())
    coefficient = math.exp(np.log(coefficients * exponents).mean()) / n
    branches = [branch for run in runs for branch in run]
    forces = np.concatenate([force for force, _ in branches])
    zeroed = np.concatenate([d - np.mean(d - coefficient * f**n) for f, d in branches])
    low, high = float(forces.min()), float(forces.max())

    def at(load: float) -> MeasuredStiffness:
        stiffness = math.pow(check.positive("load", load), 1 - n) / (coefficient * n)
        scatter = (1 - exponents) * math.log(load) - np.log(coefficients * exponents)
        type_a = float(scatter.std(ddof=1)) / math.sqrt(len(repeats))
        # Each instrument's error runs straight between two independent ones at the range's ends.
        along = (load - low) / (high - low)
        slope, shift = 1 / (high - low), (1 - n) / load
        travel = coefficient * (high**n - low**n)
        type_b = math.hypot(
            force_limit * (slope + shift * (1 - along)),
            force_limit * (slope - shift * along),
            math.sqrt(2) * displacement_limit / travel,
        ) / math.sqrt(3)
        combined = math.hypot(type_a, type_b)
        freedom = (len(repeats) - 1) * (combined / max(type_a, 1e-3 * combined, 1e-300)) ** 4
        expanded = float(stdtrit(max(freedom, 1), (1 + COVERAGE) / 2)) * combined
        slack = 0.06 * (high - low)  # the trimmed ends of the branches were still measured
        outside = not low - slack <= load <= high + slack
        return MeasuredStiffness(
            load, stiffness, type_a * stiffness, type_b * stiffness, expanded * stiffness, outside
        )

    if loads is None:
        loads = [float(f"{low + share * (high - low):.2g}") for share in (0.15, 0.4, 0.65, 0.9)]
    return Measurement(
        sensor=sensor,
        coefficient=coefficient,
        exponent=n,
        cycles=len(branches),
        repeats=f"{len(repeats)} {label}",
        load_range=(low, high),
        residual=float(np.std(zeroed - coefficient * forces**n)),
        stiffnesses=tuple(map(at, loads)),
        forces=forces,
        displacements=zeroed,
    )


def _repeats(runs: list[list[_Branch]]) -> tuple[list[list[_Branch]], str]:
    """The widest kind of repetition that there is, since it includes the narrower ones' scatter."""
    if len(runs) > 1:
        return runs, "files"
    (cycles,) = runs
    if len(cycles) > _MOST_REPEATS:
        groups = np.array_split(np.arange(len(cycles)), _MOST_REPEATS)
        return [[cycles[i] for i in group] for group in groups], "groups of cycles"
    if len(cycles) > 1:
        return [[cycle] for cycle in cycles], "cycles"
    parts = min(5, cycles[0].shape[1] // 4)
    return [[cycles[0][:, part::parts]] for part in range(parts)], "parts of one cycle"


def _fit(sensor: str, branches: list[_Branch]) -> tuple[float, float]:
    """C and n by least squares. Each branch's own zero absorbs the start load and drift."""
    force, displacement = np.hstack(branches)
    member = np.repeat(np.arange(len(branches)), [branch.shape[1] for branch in branches])

    def centred(values: Floats) -> Floats:
        return np.asarray(values - (np.bincount(member, values) / np.bincount(member))[member])

    target = centred(displacement)

    def regress(exponent: float) -> tuple[float, float]:
        shape = centred(force**exponent)
        coefficient = float(shape @ target / (shape @ shape))
        return coefficient, float(np.sum((target - coefficient * shape) ** 2))

    exponent = float(
        minimize_scalar(
            lambda n: regress(n)[1], bounds=_EXPONENTS, method="bounded", options={"xatol": 1e-8}
        ).x
    )
    coefficient = regress(exponent)[0]
    if coefficient <= 0 or not _EXPONENTS[0] + 1e-3 < exponent < _EXPONENTS[1] - 1e-3:
        raise InputError(
            f"sensor {sensor} does not follow a rising power law with an exponent from "
            f"{_EXPONENTS[0]} to {_EXPONENTS[1]}; check the columns, the force's zero and the "
            "rig's compliance"
        )
    return coefficient, exponent
