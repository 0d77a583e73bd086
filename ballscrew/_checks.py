"""Argument checks that name the value and the limit."""

import math
from collections.abc import Callable, Collection
from numbers import Real

from ballscrew.errors import InputError
from ballscrew.units import mm

LONGEST_SHAFT = 75.0


def millimetres(length: float) -> str:
    return f"{length / mm:.6g} mm"


def finite(field: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"{field} must be a finite number, not {value!r}", field)
    return float(value)


def positive(field: str, value: object, unit: str = "", scale: float = 1.0) -> float:
    number = finite(field, value)
    if number <= 0:
        shown = f"{number / scale:g} {unit}".strip()
        raise InputError(f"{field} is {shown}, but must be above 0", field)
    return number


def not_negative(field: str, value: object) -> float:
    number = finite(field, value)
    if number < 0:
        raise InputError(f"{field} must not be negative", field)
    return number


def share(field: str, value: object) -> float:
    positive(field, value)
    return within(field, value, (0, 1), hint="it is a fraction, so 0.8 means 80 %")


def given(rule: Callable[[str, object], float], owner: object, *fields: str) -> None:
    """Apply `rule` to those of `owner`'s fields that are not None."""
    for field in fields:
        if (value := getattr(owner, field)) is not None:
            rule(field, value)


def within(
    field: str,
    value: object,
    limits: tuple[float, float],
    unit: str = "",
    scale: float = 1.0,
    hint: str = "",
) -> float:
    number, (low, high) = finite(field, value), limits
    if not low <= number <= high:
        shown = f"{number / scale:g} {unit}".strip()
        allowed = f"{low / scale:g} to {high / scale:g} {unit}".strip()
        advice = f"; {hint}" if hint and number > 0 else ""
        raise InputError(f"{field} is {shown}, but must be from {allowed}{advice}", field)
    return number


def whole(field: str, value: object, limits: tuple[int, int], hint: str = "") -> int:
    number = within(field, value, limits, hint=hint)
    if not number.is_integer():
        raise InputError(f"{field} is {number:g}, but must be a whole number", field)
    return int(number)


def one_of(field: str, value: object, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{field} is {value!r}, but must be one of: {', '.join(choices)}", field)


def shaft_length(field: str, value: object) -> float:
    length = positive(field, value, "mm", mm)
    if length > LONGEST_SHAFT:
        raise InputError(
            f"{field} is {length:g} m, past the limit of {LONGEST_SHAFT:g} m; "
            "did you mean millimetres?",
            field,
        )
    return length


def tolerance(value: object) -> float:
    positive("tolerance", value)
    return within("tolerance", value, (0, 0.1), hint="it is a fraction, so 0.001 means 0.1 %")
