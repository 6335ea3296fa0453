"""Coastlines from the bundled land grid, so that maps need no download."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from sharkpop.cpue.design import unwrap
from sharkpop.inputs.land import MINUTES, land_grid

MARGIN_DEGREES = 4
PIXELS = 350


def unwrapped(table: pd.DataFrame) -> pd.DataFrame:
    """Positions with a fishery across 180° in one piece."""
    return table.assign(lon=unwrap(table["lon"].to_numpy(float)))


def base_map(ax: Axes, positions: pd.DataFrame) -> None:
    west, east = positions["lon"].min() - MARGIN_DEGREES, positions["lon"].max() + MARGIN_DEGREES
    south, north = (
        max(positions["lat"].min() - MARGIN_DEGREES, -89),
        min(positions["lat"].max() + MARGIN_DEGREES, 89),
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
