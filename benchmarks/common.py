"""What the benchmarks share."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from ballscrew.io import read_dataset, read_screws

CASES = Path(__file__).parents[1] / "cases"
COMMAND = [sys.executable, "-m", "ballscrew"]


def published_screws():
    return read_screws(CASES / "marousek-2018.csv")


def reference_shafts(role):
    """`role` is training, calibration or test."""
    paths = sorted((CASES / "reference").glob(f"{role}-*.csv"))
    return [shaft for path in paths for shaft in read_dataset(path)]


def rigidities(beam):
    return np.array([beam.axial_rigidity, beam.torsional_rigidity, beam.bending_rigidity])


def seconds(task, repeats=5):
    """The median time of `task`."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        task()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def process(words, repeats=1, **options):
    """Median seconds and peak megabytes of a whole process. Needs Linux."""
    peaks = []

    def run():
        child = subprocess.Popen(
            words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **options
        )
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            raise subprocess.CalledProcessError(child.returncode, words)
        peaks.append(usage.ru_maxrss / 1024)

    return seconds(run, repeats), max(peaks)
