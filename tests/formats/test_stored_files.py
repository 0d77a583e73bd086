"""Files that users have stored must keep opening. The numbers here are regression values."""

from pathlib import Path

import pytest

from ballscrew import InputError, Screw, estimate
from ballscrew.drive import check_axis
from ballscrew.io import read_axis, read_dataset, read_screws
from ballscrew.surrogate import load_model
from ballscrew.units import hour, mm

HERE = Path(__file__).parent


def test_data_set_version_1():
    shafts = read_dataset(HERE / "dataset-1.csv")
    assert (len(shafts), shafts[0].screw.name) == (40, "sample-1-1")
    assert (shafts[0].axial_rigidity, shafts[0].coupling) == (204049913, 7.38764891e-05)


def test_a_newer_data_set_is_refused(tmp_path):
    (tmp_path / "d.csv").write_text((HERE / "dataset-1.csv").read_text().replace(",1\n", ",2\n"))
    with pytest.raises(InputError, match="format version 2"):
        read_dataset(tmp_path / "d.csv")


def test_model_version_1():
    shaft = estimate(Screw(50 * mm, 20 * mm, 7.938 * mm), load_model(HERE / "model-1.npz"))
    assert (shaft.axial_rigidity, shaft.relative_error) == pytest.approx((326222318, 0.02055649))


def test_axis_version_1():
    assert check_axis(read_axis(HERE / "axis-1.toml")).life.seconds / hour == pytest.approx(
        8623, abs=1
    )


@pytest.mark.parametrize("extension", ["csv", "json", "xlsx"])
def test_results_version_1(extension):
    (screw,) = read_screws(HERE / f"results-1.{extension}")
    assert (screw.hand, screw.conformity, screw.bore, screw.outer_diameter) == (
        "left",
        0.54,
        10 * mm,
        40 * mm,
    )
