"""A longline fishery with one stock whose trend is known, and the faults that real logbooks have.

It is for measuring how often a trend is called wrongly, and so shares no code with the models.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

FIRST_YEAR = 2000


@dataclass(frozen=True)
class Fishery:
    change: float = 0.0
    """In abundance from the first year to the last, as a share."""
    years: int = 16
    trips: int = 24
    """A year."""
    sets_a_trip: int = 7
    vessels: int = 10
    """At a time."""
    new_vessels: float = 0.5
    """A year, each in place of the oldest."""
    rate: float = 2.0
    """Sharks per 1,000 hooks in the first year, away from the bank."""
    theta: float = 0.8
    year_sd: float = 0.2
    year_correlation: float = 0.0
    trip_sd: float = 0.35
    vessel_sd: float = 0.3
    skill_drift: float = 0.0
    """How much better a vessel is, on the log scale, than one that joined a year before."""
    bank: float = 1.0
    """The log density along a curved bank, over that elsewhere."""
    moves_to_bank: float = 0.0
    """How far the share of trips to the bank rises."""
    zeros_lost: float = 0.0
    """The share of empty sets that are left blank by the last year."""
    cut_off: int | None = None
    """The year of the series, from 0, in which a second phase starts."""
    new_catchability: float = 1.0
    steady_after_cut_off: bool = False

    def log_abundance(self) -> np.ndarray:
        moving = self.cut_off - 1 if self.cut_off and self.steady_after_cut_off else self.years - 1
        return np.log1p(self.change) * np.minimum(np.arange(self.years) / moving, 1)

    @property
    def phases(self) -> dict[str, tuple[int, int | None]]:
        if not self.cut_off:
            return {}
        return {
            "early": (FIRST_YEAR, FIRST_YEAR + self.cut_off - 1),
            "late": (FIRST_YEAR + self.cut_off, None),
        }

    def logbook(self, rng: np.random.Generator) -> pd.DataFrame:
        """Screened sets, with the catch as `catch_SHK`."""
        n_trips = self.years * self.trips
        year, trip = np.arange(n_trips) // self.trips, np.arange(n_trips).repeat(self.sets_a_trip)
        along, n = (year / (self.years - 1)), len(trip)
        vessel = (self.new_vessels * year).astype(int) + rng.integers(self.vessels, size=n_trips)
        skill = rng.normal(0, self.vessel_sd, vessel.max() + 1)[vessel]
        if self.skill_drift:
            skill += self.skill_drift * vessel / self.new_vessels
        lat, lon = rng.uniform(-35, -15, n_trips), rng.uniform(-30, -5, n_trips)
        to_bank = rng.random(n_trips) < 0.1 + self.moves_to_bank * along
        lon = np.where(to_bank, _bank(lat) + rng.normal(0, 1.5, n_trips), lon)
        lat, lon = ((axis[trip] + rng.normal(0, 0.5, n)).round(2) for axis in (lat, lon))
        luck = rng.normal(0, self.year_sd, self.years)
        for i in range(1, self.years):
            luck[i] = self.year_correlation * luck[i - 1] + np.sqrt(1 - self.year_correlation**2) * luck[i]
        month, hooks = rng.integers(1, 13, n_trips), rng.integers(6, 17, n) * 100.0
        by_trip = (self.log_abundance() + luck)[year] + skill + rng.normal(0, self.trip_sd, n_trips)
        by_trip += 0.3 * np.cos(np.pi * month / 6) + np.log(self.new_catchability) * (
            year >= (self.cut_off or 0)
        )
        mu = (
            self.rate
            * hooks
            / 1000
            * np.exp(by_trip[trip] + self.bank * np.exp(-((lon - _bank(lat)) ** 2) / 18))
        )
        count = rng.negative_binomial(self.theta, self.theta / (self.theta + mu)).astype(float)
        count[(count == 0) & (rng.random(n) < self.zeros_lost * along[trip])] = np.nan
        labels = {"flag": np.array(["A", "B", "C"])[vessel % 3], "vessel": vessel.astype(str)}
        by_trips = pd.DataFrame({"year": FIRST_YEAR + year * 1.0, "month": month * 1.0, **labels})
        sets = by_trips.iloc[trip].reset_index(drop=True)
        return sets.assign(
            trip=trip.astype(str), lat=lat, lon=lon, hooks=hooks, catch_SHK=count, file="simulated"
        )


def _bank(lat: np.ndarray) -> np.ndarray:
    """Its longitude."""
    return -22 + 5 * np.sin((lat + 35) * np.pi / 20)
