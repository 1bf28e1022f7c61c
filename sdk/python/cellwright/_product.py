"""Finds the installed Cellwright."""

from __future__ import annotations

import json
import os
import shutil
from importlib import metadata
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from ._errors import CellwrightError

_LAUNCHER = "cellwright.cmd" if os.name == "nt" else "cellwright"
_REMEDY = f"Set CELLWRIGHT_HOME to the folder that holds the file {_LAUNCHER}."


def find_launcher() -> Path:
    home = os.environ.get("CELLWRIGHT_HOME")
    if home:
        launcher = Path(home, _LAUNCHER).expanduser().absolute()
        if not launcher.is_file():
            raise CellwrightError.of(f"CELLWRIGHT_HOME is {home}, but there is no file {launcher}", _REMEDY)
        return launcher
    for source in (Path(__file__).resolve().parents[1], _installed_from()):
        if source and source.parts[-2:] == ("sdk", "python") and (source.parents[1] / _LAUNCHER).is_file():
            return source.parents[1] / _LAUNCHER
    on_path = shutil.which(_LAUNCHER)
    if not on_path:
        raise CellwrightError.of("Cellwright is neither where this package came from nor on the PATH", _REMEDY)
    return Path(on_path).absolute()


def _installed_from() -> Path | None:
    """The folder that pip was given, which it records as PEP 610 describes."""
    try:
        record = metadata.distribution("cellwright").read_text("direct_url.json")
    except metadata.PackageNotFoundError:
        return None
    url = urlsplit(json.loads(record)["url"] if record else "")
    return Path(url2pathname(url.path)).resolve() if url.scheme == "file" else None
