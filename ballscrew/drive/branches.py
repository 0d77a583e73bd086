"""Finding the loading branches of a noisy force signal."""

from itertools import pairwise

import numpy as np

from ballscrew._types import Floats

_MOST_BLOCKS = 40_000
_FEWEST_SAMPLES = 8
_TRIM = 0.04  # of a branch's rise, at each end: the turn, any dwell, and the start of hysteresis


def loading_branches(force: Floats) -> list[slice]:
    """The rising parts of each load cycle; none if the force never rises and falls again."""
    from scipy.ndimage import median_filter
    from scipy.signal import find_peaks  # slow to import, and no other command needs it

    if len(force) < 2 * _FEWEST_SAMPLES:
        return []
    step = -(-len(force) // _MOST_BLOCKS)
    blocks = force[: len(force) // step * step].reshape(-1, step).mean(axis=1)
    smooth = median_filter(blocks, 5, mode="nearest")  # keeps ramps, and drops spikes
    noise = 1.48 * np.median(np.abs(np.diff(blocks, 2))) / np.sqrt(6)
    swing = max(0.15 * float(np.ptp(smooth)), 10 * float(noise))
    # A low end closes a last rise; `falls` then tells whether the load ever really came down.
    peaks = find_peaks(np.append(smooth, smooth.min()), prominence=swing)[0]
    falls = len(peaks) > 0 and smooth[peaks[0]] - smooth[peaks[0] :].min() >= swing
    branches = []
    for previous, peak in pairwise([0, *peaks]) if falls and swing > 0 else ():
        valley = previous + int(smooth[previous : peak + 1].argmin())
        rise = smooth[valley : peak + 1]
        margin = _TRIM * (rise[-1] - rise[0]) + 2 * noise
        if rise[-1] - rise[0] < swing:  # a second top of the same height, on a plateau
            continue
        end = int(np.argmax(rise >= rise[-1] - margin))
        start = end - int(np.argmax(rise[end::-1] <= rise[0] + margin)) + 1
        if (end - start) * step >= _FEWEST_SAMPLES:
            branches.append(slice((valley + start) * step, (valley + end) * step))
    return branches
