"""Cellwright's jobs as functions, with the names and options of its commands.

    import cellwright

    cell = cellwright.fit("slow.csv", "pulses.csv", output="my.cell")
    soc = cellwright.estimate("my.cell", "drive.csv", initial_soc=0.5)["soc"]

``help(cellwright.fit)`` lists a job's options. The first call starts a Java process, which later calls share, and which
ends with Python. Current is positive on discharge, and a SOC is a fraction.
"""

from ._errors import CellwrightError, CellwrightWarning, DiagnosticWarning, InputError, Problem, UsageError
from ._job import Job, find_job
from ._logs import Log
from ._result import Result
from ._server import close

__version__ = "0.1.0"

# Named here for editors and type checkers. Any other job of the product is found by __getattr__.
check = Job("check")
compare = Job("compare")
emulate = Job("emulate")
equations = Job("equations")
estimate = Job("estimate")
export = Job("export")
fit = Job("fit")
format = Job("format")
generate = Job("generate")
health = Job("health")
impedance = Job("impedance")
import_ = Job("import")
inspect = Job("inspect")
list = Job("list")
live = Job("live")
microgrid = Job("microgrid")
run = Job("run")
simulate = Job("simulate")
train = Job("train")
tune = Job("tune")
verify = Job("verify")

# Without the jobs, some of which would hide Python's own list, format and inspect.
__all__ = [
    "CellwrightError",
    "CellwrightWarning",
    "DiagnosticWarning",
    "InputError",
    "Job",
    "Log",
    "Problem",
    "Result",
    "UsageError",
    "close",
]


def __getattr__(name: str) -> Job:
    return find_job(name)
