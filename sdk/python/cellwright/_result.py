"""What a job returns."""

from __future__ import annotations

import base64
import textwrap
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np


class Result(Mapping[str, Any]):
    """A mapping of the keys of the command's ``--json`` output, and of the columns of its CSV output.

    Attributes:
        summary: the JSON keys alone. Where the JSON is a list, as that of ``list`` is, its key is ``items``.
        columns: the columns alone, as numpy arrays; ``pandas.DataFrame(result.columns)`` makes a data frame.
        text: what the command prints.
        notices: what the job assumed or did.
        outputs: the files and folders that were written.
        succeeded: false if the job ran but its answer is no, as when ``check`` finds errors.
    """

    def __init__(self, job: str, answer: Mapping[str, Any], notices: list[str]) -> None:
        self.job = job
        json = answer["json"]
        self.summary: dict[str, Any] = json if isinstance(json, dict) else {"items": json}
        self.columns: dict[str, np.ndarray] = {
            name: np.frombuffer(base64.b64decode(values), "<f8").copy() for name, values in answer["columns"].items()
        }
        self.text: str = answer["text"]
        self.notices = notices
        self.outputs = [Path(path) for path in answer["outputs"]]
        self.succeeded: bool = answer["succeeded"]

    def __getitem__(self, key: str) -> Any:
        if key in self.columns:
            return self.columns[key]
        if key in self.summary:
            return self.summary[key]
        raise KeyError(f"{key!r}; this result of {self.job} has {', '.join(self)}")

    def __iter__(self) -> Iterator[str]:
        return iter({**self.summary, **self.columns})

    def __len__(self) -> int:
        return len(self.summary.keys() | self.columns.keys())

    def __repr__(self) -> str:
        lines = [self.text.rstrip(), *(f"note: {notice}" for notice in self.notices)]
        lines.append(textwrap.fill("Keys: " + ", ".join(self.summary), 100, subsequent_indent="  "))
        if self.columns:
            rows = len(next(iter(self.columns.values())))
            lines.append(
                textwrap.fill(f"Columns of {rows} rows: " + ", ".join(self.columns), 100, subsequent_indent="  ")
            )
        return "\n".join(line for line in lines if line)
