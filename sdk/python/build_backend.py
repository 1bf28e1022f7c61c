"""Builds the package for pip (PEP 517 and PEP 660), with the standard library alone.

Setuptools would have to be downloaded, and writes into the source folder. Cellwright is often installed read-only, or
on a lab computer without a network.
"""

import base64
import hashlib
import io
import re
import tarfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
VERSION = re.findall(r'__version__ = "(.*)"', (HERE / "cellwright/__init__.py").read_text("utf-8"))[0]
NAME = f"cellwright-{VERSION}"
METADATA = f"""Metadata-Version: 2.1
Name: cellwright
Version: {VERSION}
Summary: Battery models and state-of-charge estimators, from test data to step code
License: Apache-2.0
Requires-Python: >=3.9
Requires-Dist: numpy
Description-Content-Type: text/markdown

{(HERE / "README.md").read_text("utf-8")}""".encode()
WHEEL = b"Wheel-Version: 1.0\nGenerator: cellwright\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def build_wheel(wheel_directory, config_settings=None, metadata_directory=None):
    return _write_wheel(wheel_directory, _read("cellwright/*.py", "cellwright/py.typed"))


def build_editable(wheel_directory, config_settings=None, metadata_directory=None):
    return _write_wheel(wheel_directory, {"cellwright.pth": bytes(HERE)})


def build_sdist(sdist_directory, config_settings=None):
    files = _read("cellwright/*.py", "cellwright/py.typed", "build_backend.py", "pyproject.toml", "README.md")
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for name, content in {**files, "PKG-INFO": METADATA}.items():
            entry = tarfile.TarInfo(f"{NAME}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return f"{NAME}.tar.gz"


def _read(*patterns):
    paths = sorted(path for pattern in patterns for path in HERE.glob(pattern))
    return {path.relative_to(HERE).as_posix(): path.read_bytes() for path in paths}


def _write_wheel(directory, files):
    info = f"{NAME}.dist-info"
    files = {**files, f"{info}/METADATA": METADATA, f"{info}/WHEEL": WHEEL}
    record = ""
    wheel = f"{NAME}-py3-none-any.whl"
    with zipfile.ZipFile(Path(directory, wheel), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
            record += f"{name},sha256={digest},{len(content)}\n"
        archive.writestr(f"{info}/RECORD", f"{record}{info}/RECORD,,\n")
    return wheel
