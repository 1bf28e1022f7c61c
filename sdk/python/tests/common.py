"""A cell whose behaviour has a closed form, and a test case with a folder of its own."""

import os
import tempfile
import unittest
import warnings
from pathlib import Path

import numpy as np

EXAMPLES = Path(__file__).resolve().parents[3] / "examples"
CELL = """cell Linear { capacity = 1 Ah  circuit ocv + R0  ocv = (3 + soc) V  R0 = 100 mOhm }
estimator Counter = coulomb(Linear)
data Drive = "log.csv"
"""

TIME = np.arange(0.0, 1801, 10)
CURRENT = np.where(TIME % 600 <= 100, 0, 1 + np.sin(TIME / 70))
SOC = 0.9 - np.cumsum(CURRENT * 10) / 3600
VOLTAGE = 3 + SOC - 0.1 * CURRENT
LOG = {"time_s": TIME, "current_A": CURRENT, "voltage_V": VOLTAGE}


class FolderTest(unittest.TestCase):
    """Each test starts in a new folder with my.cell and log.csv. An unexpected warning fails it."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="Prüfung ")
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        Path("my.cell").write_text(CELL)
        np.savetxt("log.csv", np.column_stack([*LOG.values()]), delimiter=",", header=",".join(LOG), comments="")
        filters = warnings.catch_warnings()
        filters.__enter__()
        self.addCleanup(filters.__exit__)
        warnings.simplefilter("error", UserWarning)

    def assert_counts_charge(self, result):
        np.testing.assert_allclose(result["soc"], SOC, atol=1e-9)
