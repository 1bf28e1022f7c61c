"""Fits a cell to two simulated tests, estimates the SOC on a simulated drive, and plots it into soc.png."""

from pathlib import Path

import cellwright
import matplotlib.pyplot as plt

examples = Path(__file__).resolve().parents[1]

tests = [examples / "tutorial/simulated-slow.csv", examples / "tutorial/simulated-pulses.csv"]
cell = cellwright.fit(tests, model="thevenin2")
drive = cellwright.inspect(examples / "simulated-drive.csv").columns  # a dict of numpy arrays
minutes = drive["time_s"] / 60

_, (top, bottom) = plt.subplots(2, sharex=True, layout="constrained")
for kind in ("robust", "coulomb"):
    estimate = cellwright.estimate(cell, drive, estimator=kind, initial_soc=0.85)
    top.plot(minutes, 100 * estimate["soc"], label=kind)
    bottom.plot(minutes, 100 * (estimate["soc"] - drive["soc"]))
top.plot(minutes, 100 * drive["soc"], "k--", label="true")
top.set(ylabel="SOC (%)", title="A simulated drive, with an initial SOC that is 10 % too low")
top.legend()
bottom.set(xlabel="time (min)", ylabel="SOC error (%)")
plt.savefig("soc.png")
