"""From repeated counts to one agreed count. A missing reading is never an agreement."""

import numpy as np

DONO_TOLERANCE = 2
Agreed = tuple[float, str]
"""The count, or NaN; and why the vertebra should be read again, or nothing."""


def barreto(readings: np.ndarray, readers: list[str]) -> Agreed:
    """Two readings that agree stand; else a third decides (Barreto 2015)."""
    made = readings[~np.isnan(readings)]
    if len(made) < 2:
        return np.nan, "fewer than two readings"
    if made[0] == made[1]:
        return made[0], ""
    if len(made) == 2:
        return np.nan, "two readings differ, and there is no third"
    return made[2], "" if made[2] in made[:2] else "all three readings differ; the third was used"


def dono(readings: np.ndarray, readers: list[str]) -> Agreed:
    """The first reader's last count stands when the second reader is within two bands (Doño 2013).

    Where the readers are not named, the last column is the second reader's.
    """
    by_first = np.array([name == readers[0] for name in readers] or [True] * (len(readings) - 1) + [False])
    first, second = (readings[who & ~np.isnan(readings)] for who in (by_first, ~by_first))
    if not (len(first) and len(second)):
        return np.nan, "one of the two readers has no reading"
    if abs(first[-1] - second[0]) > DONO_TOLERANCE:
        return np.nan, f"the readers differ by more than {DONO_TOLERANCE} bands"
    return first[-1], ""


PROTOCOLS = {"barreto": barreto, "dono": dono}
