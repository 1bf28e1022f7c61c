"""Fails unless FMPy finds Cellwright's FMUs valid, and gets from them what the commands give."""

import os
import subprocess
import sys

import fmpy
import numpy as np
from fmpy.validation import validate_fmu

CELL = sys.argv[2] + "/quickstart.cell"
LOG = sys.argv[2] + "/simulated-drive.csv"
TOLERANCE = 1e-9


def cellwright(*arguments: str) -> None:
    subprocess.run([sys.argv[1], *arguments], check=True, stdout=subprocess.DEVNULL)


def read(path: str) -> np.ndarray:
    return np.genfromtxt(path, delimiter=",", names=True)


def stepped(fmu: str, output: str) -> np.ndarray:
    description = fmpy.read_model_description(fmu)
    references = {variable.name: variable.valueReference for variable in description.modelVariables}
    inputs = [variable.name for variable in description.modelVariables if variable.causality == "input"]
    unit = fmpy.instantiate_fmu(fmpy.extract(fmu, os.path.abspath(fmu + ".unpacked")), description)
    unit.setupExperiment(startTime=0)
    unit.setReal([references["initial_soc"]], [0.95])
    unit.enterInitializationMode()
    unit.exitInitializationMode()
    time = 0.0
    values = []
    for row in read(LOG):
        unit.setReal([references[name] for name in inputs], [row[name] for name in inputs])
        unit.doStep(time, row["time_s"] - time)
        time = row["time_s"]
        values.extend(unit.getReal([references[output]]))
    unit.terminate()
    unit.freeInstance()
    return np.array(values)


def works(estimator: str) -> bool:
    cellwright("generate", CELL, "--target", "fmu", "--estimator", estimator, "-o", estimator)
    if estimator == "none":
        output = "voltage_V"
        cellwright("simulate", CELL, LOG, "--soc", "95%", "-o", "expected.csv")
    else:
        output = "soc"
        cellwright("estimate", CELL, LOG, "--estimator", estimator, "--initial-soc", "95%", "-o", "expected.csv")
    fmu = estimator + "/bms.fmu"
    problems = validate_fmu(fmu)
    largest = np.abs(stepped(fmu, output) - read("expected.csv")[output]).max()
    print(f"FMPy {fmpy.__version__}, --estimator {estimator}: {problems or 'valid'}; {output} differs by up to {largest:.1e}")
    return not problems and bool(largest < TOLERANCE)


sys.exit(0 if all([works(estimator) for estimator in ["none", "EKF", "ukf", "robust"]]) else 1)
