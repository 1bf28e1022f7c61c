"""Turns a call's arguments into the options of a request, by the server's description of the job."""

from __future__ import annotations

import difflib
import keyword
import numbers
import os
import re
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import UsageError
from ._logs import Log, write_csv
from ._result import Result
from ._server import WORKING_FOLDER, Message

# What a fit without an output takes its file to be. Paths in its text are relative to this.
UNSAVED_FILE = str(WORKING_FOLDER / "fitted.cell")


def python_name(name: str) -> str:
    return f"{name}_" if keyword.iskeyword(name) else name


def suggestion(name: str, known: Iterable[str], otherwise: str) -> str:
    close = difflib.get_close_matches(name, [python_name(one) for one in known], 1)
    return f"Did you mean '{close[0]}'?" if close else otherwise


def absolute(path: Any) -> str:
    if not isinstance(path, (str, bytes, os.PathLike)) or not path:
        raise UsageError.of(f"{path!r:.60} is not a path", "Give the name of a file or folder.")
    name = os.path.expanduser(os.fsdecode(path))
    return name if os.path.isabs(name) else str(Path.cwd() / name)


def as_list(value: Any) -> list[Any]:
    """The items of a list or of a one-dimensional array, or else the one value."""
    is_vector = getattr(value, "ndim", 0) == 1 and not getattr(value.dtype, "names", None)
    is_one = isinstance(value, (str, bytes, Mapping)) or hasattr(value, "ndim") or hasattr(value, "columns")
    return list(value) if is_vector or isinstance(value, Iterable) and not is_one else [value]


class Arguments:
    """The options of one call. Closing it deletes the files that were written for logs in memory."""

    def __init__(self, job: Message) -> None:
        self.options: dict[str, Any] = {}
        self.memory_logs: list[Path] = []
        self._job = python_name(job["job"])
        self._declared = {option["name"]: option for option in job["options"]}
        self._folder: tempfile.TemporaryDirectory[str] | None = None

    def bind(self, positional: Sequence[Any], keywords: Mapping[str, Any]) -> None:
        see_help = f"See help(cellwright.{self._job})."
        given: dict[str, Any] = {}
        rest = list(positional)
        for name, option in self._declared.items():
            if "positional" in option["traits"] and rest:
                if option["many"]:
                    given[name], rest = [item for value in rest for item in as_list(value)], []
                else:
                    given[name] = rest.pop(0)
        if rest:
            raise UsageError.of(f"{self._job} got {len(rest)} too many arguments without a keyword", see_help)
        for written, value in keywords.items():
            name = written.removesuffix("_")
            if name not in self._declared:
                remedy = suggestion(written, self._declared, see_help)
                raise UsageError.of(f"{self._job} has no option '{written}'", remedy)
            if name in given:
                raise UsageError.of(f"{self._job} got '{written}' twice", "Give it once.")
            given[name] = value
        for name, value in given.items():
            if value is not None:
                option = self._declared[name]
                self.options[name] = [self._value(option, item) for item in _items(option, value)]

    def writes_folder(self) -> bool:
        return any(self._declared[name]["kind"] == "output_folder" for name in self.options)

    def in_python_terms(self, message: str) -> str:
        """Names options by their keywords, and logs in memory without their temporary folder."""

        def keyword_of(flag: re.Match[str]) -> str:
            name = flag[1].replace("-", "_")
            return python_name(name) if name in self._declared else flag[0]

        if self._folder:
            message = message.replace(self._folder.name + os.sep, "")
        return re.sub(r"(?<!\S)--([a-z][a-z-]*)", keyword_of, message)

    def _value(self, option: Message, value: Any) -> Any:
        if option["kind"] == "log":
            return self._log(value)
        if isinstance(value, Result) and value.job == "fit" and option["name"] == "file":
            return self._fitted_file(value)
        if option["kind"] in ("input", "output_file", "output_folder") or isinstance(value, os.PathLike):
            return absolute(value)
        if isinstance(value, str):
            is_path = re.search("FILE|DIR", option["label"]) and not option["choices"] and not value.isidentifier()
            is_device = "DEVICE" in option["label"] and value != "demo" and os.path.exists(value)
            return absolute(value) if is_path or is_device else value
        if isinstance(value, (bool, np.bool_)):
            return bool(value)
        if isinstance(value, numbers.Real):
            # A bare number is in the option's unit, except that a percentage is a fraction.
            return repr(float(value)).removesuffix(".0") + ("" if option["unit"] == "%" else option["unit"])
        raise UsageError.of(f"{option['name']} cannot be a {type(value).__name__}", option["help"])

    def _fitted_file(self, fitted: Result) -> str:
        if "cell_text" not in fitted:
            return str(fitted.outputs[0])
        self.options["file_text"] = fitted["cell_text"]
        return UNSAVED_FILE

    def _log(self, value: Any) -> Any:
        log = value if isinstance(value, Log) else Log(value)
        if isinstance(log.source, (str, bytes, os.PathLike)):
            # A bare word that is no file names a block of the .cell file. Either may be followed by @80% or @5degC.
            word = log.source.split("@")[0] if isinstance(log.source, str) else ""
            is_block = word.isidentifier() and not os.path.isfile(word) and not os.path.isfile(log.source)
            file = log.source if is_block else absolute(log.source)
        else:
            self._folder = self._folder or tempfile.TemporaryDirectory(prefix="cellwright-python-")
            self.memory_logs.append(Path(self._folder.name, f"log{len(self.memory_logs) + 1}"))
            write_csv(log.source, self.memory_logs[-1])
            file = str(self.memory_logs[-1])
        return {"file": file, **log.settings} if log.settings else file

    def close(self) -> None:
        if self._folder:
            self._folder.cleanup()


def _items(option: Message, value: Any) -> list[Any]:
    if option["kind"] == "log" and not option["many"]:
        return [value]
    if "=" in option["label"] and isinstance(value, Mapping):
        return [f"{key}={item}" for key, item in value.items()]
    if "comma_separated" in option["traits"] and isinstance(value, str):
        return [item.strip() for item in value.split(",")]
    return as_list(value)
