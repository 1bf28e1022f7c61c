"""Fails unless Cellwright and PyBaMM give the same voltage for the tables that one has from the other."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pybamm

CELL = """
cell Tabled {
    capacity = 2.5 Ah
    circuit ocv + R0 + (R1 || C1) + (R2 || C2)
    ocv = table(soc) { 0 %: 3.0 V, 5 %: 3.32 V, 20 %: 3.52 V, 60 %: 3.78 V, 100 %: 4.19 V }
    R0 = table(soc) { 0 %: 50 mOhm, 30 %: 30 mOhm, 100 %: 25 mOhm } * table(temperature) { 0 degC: 2, 40 degC: 0.8 }
    R1 = if current < 0 A then 12 mOhm else 19 mOhm
    C1 = 1500 F
    R2 = table(soc) { 0 %: 30 mOhm, 100 %: 10 mOhm }
    C2 = 20000 F
}
"""
C_RATES_AND_SECONDS = [(1.2, 600), (0.1, 200), (-0.8, 300), (2, 600)]
CELSIUS = 17
SOC = 0.9
TOLERANCE_V = 1e-4


def cellwright(*arguments: str) -> None:
    subprocess.run([sys.argv[1], *arguments], check=True, stdout=subprocess.DEVNULL)


def voltages_of_cellwright(cell: str, capacity: float) -> np.ndarray:
    currents = [0] + [rate * capacity for rate, seconds in C_RATES_AND_SECONDS for _ in range(seconds)]
    rows = "".join(f"{second},{current},{CELSIUS}\n" for second, current in enumerate(currents))
    Path("current.csv").write_text("time_s,current_A,temperature_C\n" + rows)
    cellwright("simulate", cell, "current.csv", "--soc", f"{100 * SOC}%", "-o", "simulated.csv")
    return np.genfromtxt("simulated.csv", delimiter=",", names=True)["voltage_V"][1:]


def voltages_of_pybamm(values: pybamm.ParameterValues, pairs: int) -> np.ndarray:
    kelvin = CELSIUS + 273.15
    values.update(
        {
            "Initial SoC": SOC,
            "Initial temperature [K]": kelvin,
            "Ambient temperature [K]": kelvin,
            "Cell thermal mass [J/K]": 1e15,
            "Lower voltage cut-off [V]": 2,
            "Upper voltage cut-off [V]": 5,
            "Current function [A]": "[input]",
        }
    )
    model = pybamm.equivalent_circuit.Thevenin(options={"number of rc elements": pairs})
    simulation = pybamm.Simulation(model, parameter_values=values, solver=pybamm.CasadiSolver(rtol=1e-9, atol=1e-9))
    voltages = []
    for rate, seconds in C_RATES_AND_SECONDS:
        inputs = {"Current function [A]": rate * values["Cell capacity [A.h]"]}
        solution = simulation.step(seconds, t_eval=np.arange(seconds + 1.0), inputs=inputs, save=False)
        voltages.extend(solution["Voltage [V]"].entries[1:])
    return np.array(voltages)


def interpolated(table: tuple):
    name, (axes, values) = table
    return lambda *at: pybamm.Interpolant(axes, values, list(at), name)


def exported_values(folder: str) -> pybamm.ParameterValues:
    read = json.loads(Path(folder, "parameters.json").read_text())
    read["Open-circuit voltage [V]"] = interpolated(pybamm.parameters.process_1D_data("ocv.csv", folder))
    for name in ["R0 [Ohm]", "R1 [Ohm]", "C1 [F]", "R2 [Ohm]", "C2 [F]"]:
        read[name] = interpolated(pybamm.parameters.process_3D_data_csv(name[:2].lower() + ".csv", folder))
    values = pybamm.ParameterValues("ECM_Example")
    values.update(read, check_already_exists=False)
    return values


def agree(what: str, ours: np.ndarray, theirs: np.ndarray) -> bool:
    largest = np.abs(ours - theirs).max()
    print(f"PyBaMM {pybamm.__version__}, {what}: the voltages differ by up to {1e3 * largest:.4f} mV")
    return bool(largest < TOLERANCE_V)


def exporting_works() -> bool:
    Path("tabled.cell").write_text(CELL)
    cellwright("export", "tabled.cell", "-o", "exported")
    return agree("export", voltages_of_cellwright("tabled.cell", 2.5), voltages_of_pybamm(exported_values("exported"), 2))


def importing_works() -> bool:
    shutil.copytree(Path(pybamm.__file__).parent / "input/parameters/ecm/data", "example")
    cellwright("import", "example", "--capacity", "100Ah", "-o", "example.cell")
    theirs = voltages_of_pybamm(pybamm.ParameterValues("ECM_Example"), 1)
    return agree("import", voltages_of_cellwright("example.cell", 100), theirs)


sys.exit(0 if all([exporting_works(), importing_works()]) else 1)
