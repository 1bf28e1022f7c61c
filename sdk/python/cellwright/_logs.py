"""Logs in memory. They are written as CSV, so that Cellwright finds their columns, units and sign as for any file."""

from __future__ import annotations

import csv
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import UsageError
from ._result import Result

_ROWS_AT_ONCE = 50_000
_EXAMPLE = 'Give a path, a data frame, or a dict such as {"time_s": t, "current_A": i, "voltage_V": v}.'


class Log:
    """A log together with what it does not say itself.

    Args:
        source: a path, a dict of arrays, a data frame, or a result with columns.
        soc: the true SOC at the first sample, as a fraction.
        temperature_C: a steady temperature, in place of a logged one.
        name: what results call this log.
        import_options: how to read this log alone, named as in a data block, such as ``current_unit="mA"``.
    """

    def __init__(
        self,
        source: Any,
        *,
        soc: float | None = None,
        temperature_C: float | None = None,
        name: str | None = None,
        **import_options: object,
    ) -> None:
        self.source = source
        self.settings: dict[str, Any] = {}
        if soc is not None:
            self.settings["soc"] = str(soc)
        if temperature_C is not None:
            self.settings["temperature_K"] = float(temperature_C) + 273.15
        if name is not None:
            self.settings["name"] = name
        if import_options:
            self.settings["import_options"] = {key: str(value) for key, value in import_options.items()}


def write_csv(table: Any, path: Path) -> None:
    """Writes every digit of each number. Row k of the table, counted from 0, is line k + 2."""
    columns = [(str(name), _as_column(name, values)) for name, values in _named_columns(table)]
    lengths = {len(values) for _, values in columns}
    if len(lengths) > 1:
        sizes = ", ".join(f"{name} has {len(values)}" for name, values in columns)
        raise UsageError.of(f"the columns of a log differ in length: {sizes}", "Give one value for each sample.")
    if not any(lengths):
        raise UsageError.of("the log has no samples", _EXAMPLE)
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(name for name, _ in columns)
        for start in range(0, max(lengths), _ROWS_AT_ONCE):
            writer.writerows(zip(*(_cells(values[start : start + _ROWS_AT_ONCE]) for _, values in columns)))


def _named_columns(table: Any) -> list[tuple[Any, Any]]:
    if isinstance(table, Result):
        return list(table.columns.items())
    if isinstance(table, Mapping):
        return list(table.items())
    if isinstance(table, np.ndarray) and table.dtype.names:
        return [(name, table[name]) for name in table.dtype.names]
    if hasattr(table, "columns") and hasattr(table, "index"):
        # In pandas, the time is often the index.
        columns = list(table.items())
        name = table.index.name or ("time" if table.index.dtype.kind in "mM" else None)
        return columns if name is None or name in table.columns else [(name, table.index), *columns]
    if hasattr(table, "columns"):
        return [(name, table[name]) for name in table.columns]
    raise UsageError.of(f"a log needs named columns, and this {type(table).__name__} has none", _EXAMPLE)


def _as_column(name: Any, values: Any) -> np.ndarray:
    if getattr(getattr(values, "dtype", None), "tz", None):
        # In UTC, which does not jump with daylight saving time.
        values = values.to_numpy("datetime64[ns]")
    column: np.ndarray = np.asanyarray(values)
    if column.ndim == 2 and 1 in column.shape:
        column = np.ravel(column)
    if column.ndim != 1:
        raise UsageError.of(f"the column {name} has the shape {column.shape}", "Give one value for each sample.")
    return column


def _cells(values: np.ndarray) -> list[Any]:
    """None, which stands for a missing value, is written as an empty cell."""
    if values.dtype.kind == "m":
        return [None if seconds is None else _duration(seconds) for seconds in _cells(values / np.timedelta64(1, "s"))]
    if values.dtype.kind == "M":
        values = np.datetime_as_string(values, "us")
    if values.dtype.kind in "fiu":
        return [value if value == value else None for value in values.tolist()]
    return [None if str(value) in ("nan", "NaT", "<NA>") else value for value in values.tolist()]


def _duration(seconds: float) -> str:
    """As h:mm:ss, which carries its unit whatever the column is called."""
    minutes, microseconds = divmod(round(abs(seconds) * 1e6), 60_000_000)
    return f"{'-' if seconds < 0 else ''}{minutes // 60}:{minutes % 60:02}:{microseconds / 1e6:09.6f}"
