"""The Java process, ``cellwright serve``. Its protocol is described in the package org.cellwright.cli.internal.server."""

from __future__ import annotations

import atexit
import collections
import contextlib
import itertools
import json
import os
import queue
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import IO, Any

from ._errors import CellwrightError
from ._product import find_launcher

# Python's current folder may change, so the server gets absolute paths, and works where no name is a user's file.
WORKING_FOLDER = Path(__file__).resolve().parent

_SECONDS_TO_CANCEL = 5
_SECONDS_TO_EXIT = 10
_LAST_KEYS = {"result", "error", "jobs"}

Message = dict[str, Any]


class NotStarted(Exception):
    """The process ended before it began a job, so the job can safely be sent to a new one."""


class Server:
    """One process. Several threads may use it at once."""

    def __init__(self, plugins: tuple[str, ...]) -> None:
        launcher = find_launcher()
        environment = dict(os.environ)
        if environment.get("CELLWRIGHT_PLUGINS"):
            environment["CELLWRIGHT_PLUGINS"] = os.path.abspath(environment["CELLWRIGHT_PLUGINS"])
        try:
            # In a process group of its own, so that Ctrl-C in a terminal reaches only Python.
            self.process = subprocess.Popen(
                [str(launcher), "serve", *(f"--plugins={path}" for path in plugins)],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                cwd=WORKING_FOLDER,
                env=environment,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            cause = f"cannot start {launcher}: {error.strerror}"
            raise CellwrightError.of(cause, "Check that it is executable, or unpack Cellwright again.") from None
        assert self.process.stdin and self.process.stdout and self.process.stderr
        self._input, self._output, self._errors = self.process.stdin, self.process.stdout, self.process.stderr
        self.ended = False
        self._jobs: dict[str, Message] = {}
        self._ids = itertools.count(1)
        self._calls: dict[int, queue.SimpleQueue[Message | None]] = {}
        self._write_lock = threading.Lock()
        self._last_errors: collections.deque[str] = collections.deque(maxlen=10)
        self._error_reader = threading.Thread(target=self._read_errors, name="cellwright errors", daemon=True)
        self._error_reader.start()
        threading.Thread(target=self._read_answers, name="cellwright answers", daemon=True).start()

    def jobs(self) -> dict[str, Message]:
        """The description of each job, by its name."""
        if not self._jobs:
            with contextlib.closing(self.call({"describe": True})) as answers:
                *_, last = answers
            if "error" in last:
                raise CellwrightError("\n".join(problem["text"] for problem in last["error"]["problems"]))
            self._jobs = {job["job"]: job for job in last["jobs"]}
        return self._jobs

    def call(self, message: Message) -> Generator[Message, None, None]:
        """Yields the events and then the answer. Closing the iterator early, or Ctrl-C, cancels the job."""
        call_id = next(self._ids)
        answers = self._calls[call_id] = queue.SimpleQueue()
        started = finished = False
        try:
            self._send({"id": call_id, **message})
            while not finished:
                answer = self._next(answers)
                if answer is None:
                    finished = True
                    raise self.failure() if started or "describe" in message else NotStarted()
                started = True
                finished = not _LAST_KEYS.isdisjoint(answer)
                yield answer
        finally:
            try:
                if not finished and "request" in message:
                    self._cancel(call_id, answers)
            finally:
                del self._calls[call_id]

    def _next(self, answers: queue.SimpleQueue[Message | None], deadline: float = float("inf")) -> Message | None:
        """None if the process has ended or the deadline has passed."""
        while time.monotonic() < deadline and not (self.ended and answers.empty()):
            # On Windows, Ctrl-C does not interrupt a wait.
            with contextlib.suppress(queue.Empty):
                return answers.get(timeout=0.2)
        return None

    def _cancel(self, call_id: int, answers: queue.SimpleQueue[Message | None]) -> None:
        """Waits for the job to stop, so that it writes nothing later. Kills a stuck process that has no other job."""
        stopped = False
        try:
            self._send({"cancel": call_id})
            deadline = time.monotonic() + _SECONDS_TO_CANCEL
            while not stopped and (answer := self._next(answers, deadline)) is not None:
                stopped = not _LAST_KEYS.isdisjoint(answer)
        finally:
            if not stopped and len(self._calls) == 1:
                self._kill()

    def _send(self, message: Message) -> None:
        rest = (json.dumps(message) + "\n").encode()
        # If the process has ended, the reader finds out and tells every call.
        with self._write_lock, contextlib.suppress(OSError, ValueError):
            while rest:
                rest = rest[self._input.write(rest) :]

    def _read_answers(self) -> None:
        try:
            for line in _lines(self._output):
                # Java's own messages, such as those of a debugger, may come on standard output too.
                if not line.startswith(b"{"):
                    self._show(line)
                    continue
                answer = json.loads(line)
                if (answers := self._calls.get(answer["id"])) is not None:
                    answers.put(answer)
        finally:
            self.ended = True
            for answers in list(self._calls.values()):
                answers.put(None)

    def _read_errors(self) -> None:
        for line in _lines(self._errors):
            self._show(line)

    def _show(self, line: bytes) -> None:
        text = line.decode(errors="replace").rstrip()
        self._last_errors.append(text)
        with contextlib.suppress(OSError, ValueError):
            print(text, file=sys.stderr)

    def failure(self) -> CellwrightError:
        self.close()
        self._error_reader.join(1)
        return CellwrightError.of(
            "\n  ".join([f"Cellwright's process ended with code {self.process.returncode}", *self._last_errors]),
            "The next call starts a new process. If this one was killed, the computer may be short of memory.",
        )

    def close(self) -> None:
        """The end of its input makes the process cancel its jobs and exit. That also happens if Python is killed."""
        self._input.close()
        try:
            self.process.wait(_SECONDS_TO_EXIT)
        except subprocess.TimeoutExpired:
            self._kill()

    def _kill(self) -> None:
        self.ended = True
        self._input.close()
        if self.process.poll() is None:
            with contextlib.suppress(ProcessLookupError):
                if sys.platform == "win32":
                    self.process.kill()
                else:
                    os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def disown(self) -> None:
        """After a fork. The child's copies of the pipes would keep the parent's process alive."""
        for pipe in (self._input, self._output, self._errors):
            pipe.close()
        self.process.returncode = 0


def _lines(pipe: IO[bytes]) -> Iterator[bytes]:
    """Complete lines. A buffered reader is avoided because it holds a lock, which a forked child could never take."""
    parts: list[bytes] = []
    with pipe:
        while chunk := pipe.read(1 << 16):
            *ends, rest = chunk.split(b"\n")
            for end in ends:
                yield b"".join([*parts, end])
                parts = []
            parts.append(rest)


_lock = threading.Lock()
_servers: dict[tuple[str, ...], Server] = {}


def shared_server(plugins: tuple[str, ...] = ()) -> Server:
    """The running process for a set of plug-ins, which is started if there is none."""
    with _lock:
        if plugins in _servers and _servers[plugins].ended:
            _servers.pop(plugins).close()
        if plugins not in _servers:
            _servers[plugins] = Server(plugins)
        return _servers[plugins]


def close() -> None:
    """Ends the Java process and its jobs, for example to free its memory. The next call starts a new one."""
    with _lock:
        while _servers:
            _servers.popitem()[1].close()


def _after_fork() -> None:
    global _lock
    _lock = threading.Lock()
    while _servers:
        _servers.popitem()[1].disown()


atexit.register(close)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
