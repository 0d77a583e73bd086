"""The FEM against CalculiX on the same mesh and cores; the cost of length; parallel data sets.

CalculiX takes minutes and over 10 GB.
"""

import json
import os
import subprocess
import tempfile
from pathlib import Path

from common import CASES, COMMAND, process, published_screws, seconds

from ballscrew import solve

SEGMENT = [*COMMAND, "segment", "50x20x7.938", "--youngs-modulus", "200", "--length"]


def main(folder):
    # A child's peak memory counts from its parent's, so nothing large is solved here before that.
    export = [*SEGMENT, "600", "--json", "--export", folder / "job.inp"]
    (ours,) = json.loads(subprocess.run(export, capture_output=True, check=True).stdout)
    threads = {"OMP_NUM_THREADS": str(os.cpu_count())}
    baseline, memory = process(["ccx", "job"], cwd=folder, env=os.environ | threads)
    lines = [line.split() for line in (folder / "job.dat").read_text().splitlines()]
    extension, _, _, twist = (float(line[3]) for line in lines if len(line) == 4)
    print(f"CalculiX, {ours['unknowns']} unknowns: {baseline:.0f} s, {memory:.0f} MB")
    print(
        f"  differs by {extension * ours['axial_stiffness_N_per_um'] - 1:.1e} axially, "
        f"{twist * ours['torsional_stiffness_Nm_per_rad'] - 1:.1e} in torsion"
    )
    for length in "600", "6000", "60000":
        time, memory = process([*SEGMENT, length], repeats=5)
        print(f"segment of {length} mm: {time:.2f} s, {memory:.0f} MB, {baseline / time:.0f} x")
    screws = published_screws()
    time = seconds(lambda: [solve(screw) for screw in screws]) / len(screws)
    print(f"endless shaft: {1000 * time:.1f} ms a screw, {baseline / time:.0f} x")
    time = process([*COMMAND, "solve", CASES / "marousek-2018.csv"], 5)[0] / len(screws)
    print(f"  as a whole process: {1000 * time:.1f} ms a screw, {baseline / time:.0f} x")

    sample = [*COMMAND, "dataset", "--samples", "2000", "--seed", "1"]
    one, two = (process([*sample, "--jobs", n, "--output", folder / f"{n}.csv"])[0] for n in "12")
    print(f"data set of 2000: {one:.1f} s on one core, {two:.1f} s on two, {one / two:.2f} x")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
