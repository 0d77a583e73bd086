import dataclasses
import math

import pytest

from ballscrew import InputError, handbook_models
from ballscrew.analytic import plain_bar
from ballscrew.units import mm
from tests.support import AWKWARD, K50X20, screws_in, table


def test_the_published_model_values_are_reproduced():
    screws = screws_in("marousek-2018.csv")
    for row in table("marousek-2018-models.csv"):
        for name, bar in handbook_models(screws[row["name"]]).items():
            value = getattr(bar, row["quantity"].rpartition("_")[0])
            assert value == pytest.approx(float(row[name]), rel=0.005), (row["name"], name)


def test_the_published_worked_example():
    bar = handbook_models(K50X20)["effective"]
    assert bar.axial_stiffness(1) == pytest.approx(3.09e8, rel=2e-3)
    assert bar.torsional_stiffness(1) == pytest.approx(2.93e4, rel=2e-3)
    assert bar.reduced_torsional_stiffness(1) == pytest.approx(2.89e9, rel=2e-3)
    assert bar.mass_per_length == pytest.approx(12.1471, rel=1e-5)
    assert bar.inertia_per_length == pytest.approx(0.002992, rel=2e-4)


def test_a_hollow_shaft_with_a_lowered_land():
    models = handbook_models(AWKWARD)
    assert models["outer"].area == pytest.approx(math.pi / 4 * (38**2 - 14**2) * mm**2)
    assert models["area"].mass_per_length == pytest.approx(AWKWARD.mass_per_length)
    assert models["polar"].inertia_per_length == pytest.approx(AWKWARD.inertia_per_length)


def test_drive_stiffness_is_two_springs_in_series_and_the_coupling():
    bar = plain_bar(K50X20, 45 * mm)
    series = 1 / (1 / bar.axial_stiffness(2) + 1 / bar.reduced_torsional_stiffness(2))
    assert bar.drive_stiffness(2) == pytest.approx(series)
    untwisting = dataclasses.replace(bar, coupling=-0.1)
    mirrored = dataclasses.replace(
        bar, screw=dataclasses.replace(K50X20, hand="left"), coupling=0.1
    )
    assert mirrored.drive_stiffness(2) == untwisting.drive_stiffness(2) < 0.96 * series


@pytest.mark.parametrize("length", [0, -1, math.inf, 600])
def test_a_wrong_length_is_refused(length):
    with pytest.raises(InputError, match="length"):
        plain_bar(K50X20, 45 * mm).axial_stiffness(length)
