"""Jobs as functions."""

from __future__ import annotations

import contextlib
import inspect
import logging
import textwrap
import warnings
from collections.abc import Callable, Generator, Mapping
from typing import Any

from ._arguments import UNSAVED_FILE, Arguments, absolute, as_list, python_name, suggestion
from ._errors import CellwrightError, CellwrightWarning, DiagnosticWarning, InputError, Problem, UsageError
from ._result import Result
from ._server import Message, NotStarted, shared_server

_logger = logging.getLogger("cellwright")

_COMMON_HELP = """
Every job also takes:
  plugins: A folder of plug-ins or a jar, or a list of them.
  on_progress: A function that is called with the activity and the fraction of it that is done.
  on_sample: For live, a function that is called with a dict for each sample.

Returns a Result. Raises InputError or UsageError, both of which are a CellwrightError."""


class Job:
    """A job, which is called like a function. Its options, signature and help come from the product."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.__name__ = python_name(name)

    def __call__(
        self,
        *arguments: Any,
        plugins: Any = (),
        on_progress: Callable[[str, float], object] | None = None,
        on_sample: Callable[[dict[str, Any]], object] | None = None,
        **options: Any,
    ) -> Result:
        plugin_paths = tuple(absolute(path) for path in as_list(plugins or ()))
        notices: list[str] = []
        with contextlib.closing(Arguments(self._description(plugin_paths))) as bound:
            bound.bind(arguments, options)
            if bound.memory_logs and bound.writes_folder():
                warnings.warn(
                    "a log is only in memory, so 'verify' will not be able to repeat these results. "
                    "To allow that, save it first: cellwright.inspect(log, output='log.csv')",
                    CellwrightWarning,
                    stacklevel=2,
                )
            with contextlib.closing(self._events(bound.options, plugin_paths)) as events:
                for event in events:
                    if "progress" in event and on_progress:
                        on_progress(event["progress"]["activity"], event["progress"]["fraction"])
                    elif "sample" in event and on_sample:
                        on_sample(event["sample"])
                    elif "notice" in event:
                        notices.append(event["notice"])
                        _logger.info(event["notice"])
                    elif "problem" in event:
                        warnings.warn(CellwrightWarning(event["problem"]["text"]), stacklevel=2)
                    elif "diagnostic" in event:
                        warnings.warn(DiagnosticWarning(**event["diagnostic"]), stacklevel=2)
        if "error" in event:
            raise _error(event["error"], bound)
        result = Result(self.__name__, event["result"], notices)
        if not result.succeeded:
            warnings.warn(CellwrightWarning(f"{self.name} did not succeed:\n{result.text.rstrip()}"), stacklevel=2)
        return result

    def _events(self, options: Mapping[str, Any], plugins: tuple[str, ...]) -> Generator[Message, None, None]:
        message = {"request": {"job": self.name, "options": options}}
        with contextlib.suppress(NotStarted):
            return (yield from shared_server(plugins).call(message))
        server = shared_server(plugins)
        try:
            yield from server.call(message)
        except NotStarted:
            raise server.failure() from None

    def _description(self, plugins: tuple[str, ...] = ()) -> Message:
        jobs = shared_server(plugins).jobs()
        if self.name not in jobs:
            raise CellwrightError.of(
                f"this Cellwright has no job '{self.name}'", "Use the one that this package came with."
            )
        return jobs[self.name]

    @property
    def __signature__(self) -> inspect.Signature:
        parameters = []
        for option in self._description()["options"]:
            positional = "positional" in option["traits"]
            kind: Any = inspect.Parameter.POSITIONAL_OR_KEYWORD if positional else inspect.Parameter.KEYWORD_ONLY
            default = inspect.Parameter.empty if "required" in option["traits"] else None
            if positional and option["many"]:
                kind, default = inspect.Parameter.VAR_POSITIONAL, inspect.Parameter.empty
            if not option["group"]:
                parameters.append(inspect.Parameter(python_name(option["name"]), kind, default=default))
        parameters.sort(key=lambda parameter: parameter.kind)
        return inspect.Signature([*parameters, inspect.Parameter("options", inspect.Parameter.VAR_KEYWORD)])

    @property
    def __doc__(self) -> str:  # type: ignore[override]
        job = self._description()
        lines, group = [job["help"], ""], ""
        for option in job["options"]:
            if option["group"] != group:
                group = option["group"]
                lines += ["", f"{group or 'Options'}:"]
            unit = {"": "", "%": " (a fraction)"}.get(option["unit"], f" (in {option['unit']})")
            text = f"{python_name(option['name'])}{unit}: {option['help']}"
            lines.append(textwrap.fill(text, 100, initial_indent="  ", subsequent_indent="      "))
        return "\n".join([*lines, _COMMON_HELP])

    def __repr__(self) -> str:
        return f"<job cellwright.{self.__name__}>"


def find_job(attribute: str) -> Job:
    """Raises only AttributeError, as tools probe modules for all kinds of attributes."""
    missing = f"module 'cellwright' has no attribute '{attribute}'"
    name = attribute.removesuffix("_")
    if not (name.isalpha() and name.islower()):
        raise AttributeError(missing)
    try:
        jobs = shared_server().jobs()
    except CellwrightError as error:
        raise AttributeError(f"{missing}, and the product could not be asked for its jobs: {error}") from None
    if name not in jobs:
        raise AttributeError(f"{missing}. {suggestion(attribute, jobs, 'The jobs are: ' + ', '.join(jobs))}")
    return Job(name)


def _error(error: Message, arguments: Arguments) -> CellwrightError:
    kind = {"input": InputError, "usage": UsageError}.get(error["kind"], CellwrightError)
    if any(problem["file"] == UNSAVED_FILE and problem["line"] == 0 for problem in error["problems"]):
        return UsageError.of(
            "this job needs the fitted cell in a file", "Give fit an output, such as output='my.cell'."
        )
    problems: list[Message] = [
        {key: arguments.in_python_terms(value) if isinstance(value, str) else value for key, value in problem.items()}
        for problem in error["problems"]
    ]
    return kind(
        "\n".join(problem["text"].removeprefix("error: ") for problem in problems) or "the job was cancelled",
        [Problem(one["message"], one["remedy"], one["file"], one["line"], one["column"]) for one in problems],
    )
