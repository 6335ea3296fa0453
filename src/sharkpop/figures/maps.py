"""Coastlines from the bundled land grid, so that maps need no download."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.ticker import FuncFormatter, MaxNLocator

from sharkpop.cpue.design import unwrap
from sharkpop.inputs.land import MINUTES, land_grid

MARGIN_DEGREES = 4
PIXELS = 350


def unwrapped(table: pd.DataFrame) -> pd.DataFrame:
    """Positions with a fishery across 180° in one piece."""
    return table.assign(lon=unwrap(table["lon"].to_numpy(float)))


def fill_cells(ax: Axes, cells: pd.DataFrame, values: pd.Series, colours: str, scale: Normalize) -> None:
    corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) / 2
    squares = cells[["lon", "lat"]].to_numpy()[:, None] + corners * cells["cell_degrees"].iloc[0]
    ax.add_collection(
        PolyCollection(squares, array=values, cmap=colours, norm=scale, linewidth=0, antialiased=False)
    )


def base_map(ax: Axes, positions: pd.DataFrame) -> None:
    extent = np.ptp(positions[["lat", "lon"]].to_numpy(), axis=0).max()
    margin = min(MARGIN_DEGREES, max(extent / 8, positions.get("cell_degrees", pd.Series([1])).max()))
    west, east = positions["lon"].min() - margin, positions["lon"].max() + margin
    south, north = (
        max(positions["lat"].min() - margin, -89),
        min(positions["lat"].max() + margin, 89),
    )
    lon, lat = np.linspace(west, east, PIXELS), np.linspace(south, north, PIXELS)
    grid = land_grid()
    land = grid[
        np.ix_(((lat + 90) * 60 / MINUTES).astype(int), ((lon + 180) % 360 * 60 / MINUTES).astype(int))
    ]
    if land.any():
        ax.contourf(lon, lat, land, [0.5, 1.5], colors="#D9D9D9", zorder=2)
        ax.contour(lon, lat, land, [0.5], colors="#555555", linewidths=0.4, zorder=2)
    ax.set(
        xlim=(west, east),
        ylim=(south, north),
        aspect=1 / np.cos(np.radians((south + north) / 2)),
        anchor="NW",
    )
    ax.spines[:].set_visible(True)
    ax.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 3, 5, 10]))
    ax.xaxis.set_major_formatter(FuncFormatter(lambda value, _: _degrees((value + 180) % 360 - 180, "WE")))
    ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: _degrees(value, "SN")))


def _degrees(value: float, letters: str) -> str:
    return f"{abs(value):g}°" + (letters[int(value > 0)] if value % 180 else "")
