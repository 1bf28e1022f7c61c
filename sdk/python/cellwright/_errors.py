"""Errors and warnings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Problem(NamedTuple):
    """A fault and its place. ``file`` is empty, and ``line`` and ``column`` are 0, where they are unknown."""

    cause: str
    remedy: str = ""
    file: str = ""
    line: int = 0
    column: int = 0


class CellwrightError(Exception):
    """A job failed, or Cellwright could not be started. ``cause`` and ``remedy`` are those of the first problem."""

    def __init__(self, text: str, problems: Sequence[Problem] = ()) -> None:
        super().__init__(text)
        self.problems = tuple(problems) or (Problem(text),)
        self.cause = self.problems[0].cause
        self.remedy = self.problems[0].remedy

    @classmethod
    def of(cls, cause: str, remedy: str) -> CellwrightError:
        return cls(f"{cause}\n  {remedy}", [Problem(cause, remedy)])


class InputError(CellwrightError):
    """A file or a log cannot be used."""


class UsageError(CellwrightError, ValueError, TypeError):
    """An argument is missing or unknown, or its value is not allowed."""


class CellwrightWarning(UserWarning):
    """A fault that did not stop the job, such as a warning in a .cell file."""


class DiagnosticWarning(CellwrightWarning):
    """A reason not to trust a result. ``code`` is one of those in docs/diagnostics.md."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code
