"""Estimates for arrays of screws, without an object for each."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from ballscrew import _checks as check
from ballscrew._display import html_table
from ballscrew._types import Floats, Mask
from ballscrew.errors import InputError
from ballscrew.geometry import Screw, limits
from ballscrew.surrogate.features import Screws, out_of_range
from ballscrew.surrogate.model import Model
from ballscrew.surrogate.model_file import shipped_model
from ballscrew.surrogate.prediction import CHUNK
from ballscrew.units import GPa, deg


@dataclass(frozen=True)
class Estimates:
    """Like a `Shaft`'s numbers, as arrays in the inputs' common shape."""

    axial_rigidity: Floats
    torsional_rigidity: Floats
    bending_rigidity: Floats
    coupling: Floats
    relative_error: Floats
    in_domain: Mask

    def _repr_html_(self) -> str:
        inside = {name: values[self.in_domain] for name, values in vars(self).items()}
        del inside["in_domain"]
        rows = [
            (name.replace("_", " "), f"{values.min():.5g} to {values.max():.5g}", "")
            for name, values in inside.items()
            if values.size
        ]
        return html_table(f"{self.in_domain.sum()} estimates, in SI units", rows)


def estimate_batch(
    diameter: ArrayLike,
    lead: ArrayLike,
    ball_diameter: ArrayLike,
    *,
    starts: ArrayLike = 1,
    outer_diameter: ArrayLike | None = None,
    bore: ArrayLike = 0.0,
    conformity: ArrayLike = 0.5,
    contact_angle: ArrayLike = 45 * deg,
    hand: ArrayLike = "right",
    youngs_modulus: ArrayLike = 210 * GPa,
    poisson_ratio: ArrayLike = 0.3,
    model: Model | None = None,
    outside: Literal["raise", "nan"] = "raise",
) -> Estimates:
    """`estimate` for arrays of `Screw` arguments, which broadcast against each other.

    A screw that is impossible or outside the model's domain raises `InputError`, or with
    `outside="nan"` gets NaN and a false `in_domain`. The FEM is never used.
    """
    check.one_of("outside", outside, ("raise", "nan"))
    model = model or shipped_model()
    numbers = {
        "diameter": diameter,
        "lead": lead,
        "ball_diameter": ball_diameter,
        "starts": starts,
        "outer_diameter": diameter if outer_diameter is None else outer_diameter,
        "bore": bore,
        "conformity": conformity,
        "contact_angle": contact_angle,
        "youngs_modulus": youngs_modulus,
        "poisson_ratio": poisson_ratio,
    }
    try:
        hands, *arrays = np.broadcast_arrays(
            hand, *(np.asarray(v, float) for v in numbers.values())
        )
    except (TypeError, ValueError) as error:
        raise InputError(
            f"the arguments must be arrays of numbers that broadcast: {error}"
        ) from error
    results = np.full((5, hands.size), np.nan)
    for start in range(0, hands.size, CHUNK):
        part = slice(start, start + CHUNK)
        columns = {name: array.flat[part] for name, array in zip(numbers, arrays, strict=True)}
        sides = hands.flat[part].astype(str)
        everything = Screws(columns | {"handedness": 1.0 * (sides == "right") - (sides == "left")})
        with np.errstate(all="ignore"):  # impossible screws fail these tests through NaN
            usable = _possible(everything) & everything.within(model.domain).all(axis=1)
        if outside == "raise" and not usable.all():
            i = int(usable.argmin())
            values = {name: float(column[i]) for name, column in columns.items()}
            raise _refusal(start + i, {**values, "hand": str(sides[i])}, model)
        prediction = model.predict(Screws({k: v[usable] for k, v in everything.columns.items()}))
        results[:, part][:, usable] = (
            *prediction.rigidities.T,
            prediction.coupling,
            prediction.relative_error,
        )
    axial, torsional, bending, coupling, error_bound = results.reshape(5, *hands.shape)
    return Estimates(axial, torsional, bending, coupling, error_bound, ~np.isnan(axial))


def _possible(screws: Screws) -> Mask:
    """The limits of a `Screw` that no domain implies."""
    columns = screws.columns
    possible = (
        limits.has_land(screws.shape) & (columns["starts"] % 1 == 0) & (columns["handedness"] != 0)
    )
    ranges = {"diameter": limits.DIAMETER, "youngs_modulus": limits.BOUNDS["youngs_modulus"][0]}
    for name, (low, high) in ranges.items():
        possible &= (low <= columns[name]) & (columns[name] <= high)
    return np.asarray(possible)


def _refusal(index: int, arguments: dict[str, Any], model: Model) -> InputError:
    try:
        reason = out_of_range(Screw(**arguments), model.domain, "the surrogate")
    except InputError as error:
        return InputError(f"screw {index}: {error}", error.field)
    return InputError(f'screw {index}: {reason}; use estimate or solve for it, or outside="nan"')
