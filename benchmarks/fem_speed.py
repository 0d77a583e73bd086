"""The FEM against CalculiX on the same mesh and cores; the cost of length; parallel data sets.

CalculiX takes minutes and over 10 GB.
"""

import os
import tempfile
from pathlib import Path

from common import COMMAND, process, published_screws, seconds

from ballscrew import segment, solve
from ballscrew.io import export_segment
from ballscrew.units import mm

SEGMENT = [*COMMAND, "segment", "50x20x7.938", "--youngs-modulus", "200", "--length"]


def main(folder):
    screws = published_screws()
    ours = segment(next(screw for screw in screws if screw.name == "K50x20"), 600 * mm)
    export_segment(ours, folder / "job.inp")
    threads = {"OMP_NUM_THREADS": str(os.cpu_count())}
    baseline, memory = process(["ccx", "job"], cwd=folder, env=os.environ | threads)
    lines = [line.split() for line in (folder / "job.dat").read_text().splitlines()]
    extension, _, _, twist = (float(line[3]) for line in lines if len(line) == 4)
    print(f"CalculiX, {ours.unknowns} unknowns: {baseline:.0f} s, {memory:.0f} MB")
    print(
        f"  differs by {extension * mm / 1000 * ours.axial_stiffness(600 * mm) - 1:.1e} axially, "
        f"{twist * ours.torsional_stiffness(600 * mm) - 1:.1e} in torsion"
    )
    for length in "600", "6000", "60000":
        time, memory = process([*SEGMENT, length], repeats=5)
        print(f"segment of {length} mm: {time:.2f} s, {memory:.0f} MB, {baseline / time:.0f} x")
    time = seconds(lambda: [solve(screw) for screw in screws]) / len(screws)
    print(f"endless shaft: {1000 * time:.1f} ms a screw, {baseline / time:.0f} x")
    time = process(
        [
            *COMMAND,
            "solve",
            *(f"{s.diameter / mm}x{s.lead / mm}x{s.ball_diameter / mm}_{s.starts}" for s in screws),
        ],
        5,
    )[0] / len(screws)
    print(f"  as a whole process: {1000 * time:.1f} ms a screw, {baseline / time:.0f} x")

    sample = [*COMMAND, "dataset", "--samples", "2000", "--seed", "1"]
    one, two = (process([*sample, "--jobs", n, "--output", folder / f"{n}.csv"])[0] for n in "12")
    print(f"data set of 2000: {one:.1f} s on one core, {two:.1f} s on two, {one / two:.2f} x")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
