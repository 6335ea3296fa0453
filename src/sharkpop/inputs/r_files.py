"""The data frames in R's rds and rda files. Line 1 is the header, so row n of a frame is on line n + 1."""

import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import rdata

from sharkpop.errors import InputError
from sharkpop.inputs.grid import Grid, Rows, cell_text


def _dates(days: Any, attributes: Any) -> Any:
    return pd.to_datetime(np.ma.filled(np.ma.asarray(days).astype(float), np.nan), unit="D").to_numpy()


def _times(seconds: Any, attributes: Any) -> Any:
    """On the clock of their own time zone."""
    zone = str(np.ravel(attributes.get("tzone", [""]))[0]) or "UTC"
    times = pd.to_datetime(np.ma.filled(np.ma.asarray(seconds).astype(float), np.nan), unit="s", utc=True)
    return times.tz_convert(zone).tz_localize(None).to_numpy()


def frames_of(content: bytes, name: str) -> dict[str | None, Callable[[], Grid]]:
    classes = {**rdata.conversion.DEFAULT_CLASS_MAP, "Date": _dates, "POSIXct": _times}
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = rdata.parser.parse_data(
                content, extension=".rda" if content.startswith(b"RD") else ".rds"
            )
            found = rdata.conversion.convert(parsed, classes, default_encoding="utf-8")
    except Exception:  # whatever its parser raises
        raise InputError(f"{name} cannot be read as R's data. Save the table with write.csv.") from None
    named = found if isinstance(found, dict) else {None: found}
    frames = {key and str(key): frame for key, frame in named.items() if isinstance(frame, pd.DataFrame)}
    if not frames:
        raise InputError(f"{name} holds no data frame. Save the table with write.csv.")
    return {key: partial(Grid, "R", partial(_rows, frame), sheet=key) for key, frame in frames.items()}


def _rows(frame: pd.DataFrame) -> Rows:
    yield 1, list(map(str, frame.columns))
    for line, values in enumerate(frame.astype(object).where(frame.notna(), None).to_numpy(), start=2):
        yield line, [cell_text(value.item() if isinstance(value, np.generic) else value) for value in values]
