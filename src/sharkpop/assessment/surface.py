"""An index's fitted surface, on the map cells that were fished."""

import numpy as np
import pandas as pd

from sharkpop.assessment.index import Index
from sharkpop.assessment.terms import POSITION
from sharkpop.cpue.design import unwrap

CELL_DEGREES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5)
MOST_ACROSS = 40


def cell_size(sets: pd.DataFrame) -> float:
    """In degrees: fine enough to show the fishery, and no finer than the grid its positions are on."""
    axes = [
        np.unique(axis[~np.isnan(axis)].round(6))
        for axis in (sets["lat"].to_numpy(), unwrap(sets["lon"].to_numpy()))
    ]
    extent = max(np.ptp(axis) if len(axis) else 0 for axis in axes)
    grid = min(np.diff(axis).min(initial=np.inf) for axis in axes)
    return next((side for side in CELL_DEGREES if side >= max(extent / MOST_ACROSS, 0.99 * grid)), 5)


def fitted_surface(index: Index, side: float) -> pd.DataFrame:
    """The catch rate at the mean position of each cell's sets, over that of the average cell."""
    terms = index.terms
    if terms.surface is None:
        return pd.DataFrame()
    positions = pd.DataFrame({"lat": terms.lat, "lon": terms.lon}).dropna()
    cells = positions.groupby([np.floor(positions[axis] / side + 1e-9) for axis in positions])
    means, columns = cells.mean(), np.empty((cells.ngroups, terms.surface.width))
    terms.surface.fill(terms.flattened(*means.to_numpy().T), columns)
    columns -= columns.mean(axis=0)
    place = terms.places[POSITION]
    lat, lon = ((means.index.get_level_values(axis) + 0.5) * side for axis in positions)
    return pd.DataFrame(
        {
            "lat": np.round(lat, 6),
            "lon": np.round((lon + 180) % 360 - 180, 6),
            "cell_degrees": side,
            "n_sets": cells.size().to_numpy(),
            "relative_rate": np.exp(columns @ index.fit.beta[place]),
            "se_log": np.sqrt((columns @ index.fit.covariance[place, place] * columns).sum(axis=1)),
        }
    )
