"""Arguments, results, errors and warnings."""

import contextlib
import importlib.util
import inspect
import pickle
import pydoc
import runpy
import sys
import unittest
from pathlib import Path
from unittest import mock

import cellwright
import numpy as np
from common import CELL, CURRENT, EXAMPLES, LOG, SOC, TIME, VOLTAGE, FolderTest


class Logs(FolderTest):
    def test_paths_blocks_arrays_and_results_give_the_same(self):
        records = np.rec.fromarrays(list(LOG.values()), names=list(LOG))
        other_units = {"Voltage (mV)": list(1000 * VOLTAGE), "Current (mA)": -1000 * CURRENT, "Time (min)": TIME / 60}
        matlab_rows = {name: values.reshape(1, -1) for name, values in LOG.items()}
        read = cellwright.inspect("log.csv")
        for log in ("log.csv", Path("log.csv"), "log.csv@5degC", "Drive", LOG, records, other_units, matlab_rows, read):
            with self.subTest(log=type(log)):
                self.assert_counts_charge(cellwright.estimate("my.cell", log, initial_soc=0.9))

    def test_arrays_keep_every_bit_and_missing_voltages(self):
        voltage = np.where(TIME == 500, np.nan, VOLTAGE)
        read = cellwright.inspect({**LOG, "voltage_V": voltage})
        np.testing.assert_array_equal(read["voltage_V"], voltage)
        np.testing.assert_array_equal(read["current_A"], CURRENT)

    @unittest.skipUnless(importlib.util.find_spec("pandas"), "pandas is not installed")
    def test_data_frames_with_the_time_as_a_column_or_as_the_index(self):
        import pandas as pd

        frame = pd.DataFrame(LOG).assign(remark='with "quotes", and a comma')
        untimed = frame.drop(columns="time_s")
        elapsed = pd.to_timedelta(TIME, "s")
        # The clocks go forward during this log.
        dates = (pd.Timestamp("2024-03-31 00:50", tz="UTC") + elapsed).tz_convert("Europe/Berlin")
        for log in (frame, frame.set_index("time_s"), untimed.set_index(elapsed), untimed.set_index(dates)):
            with self.subTest(index=type(log.index)):
                self.assert_counts_charge(cellwright.estimate("my.cell", log, initial_soc=0.9))

    def test_each_log_can_have_a_name_and_a_true_soc(self):
        logs = [cellwright.Log(LOG, name="right", soc=0.9), cellwright.Log("log.csv", name="off", soc=0.88)]
        results = cellwright.compare("my.cell", logs, initial_soc=0.9, threads=1.0)["results"]
        errors = {result["data"]: result["soc_rmse"] for result in results}
        self.assertAlmostEqual(errors["right"], 0)
        self.assertAlmostEqual(errors["off"], 0.02)


class Jobs(FolderTest):
    def test_a_result_has_json_keys_and_columns(self):
        result = cellwright.simulate("my.cell", data=LOG, soc="90%", output="out.csv")
        np.testing.assert_allclose(result["voltage_V"], VOLTAGE)
        self.assertAlmostEqual(result["voltage_rmse_V"], 0)
        self.assertTrue(result.outputs[0].samefile("out.csv"))
        self.assertIn(f"Columns of {len(TIME)} rows: time_s", repr(result))
        self.assertEqual(list(result), list(pickle.loads(pickle.dumps(result))))
        with self.assertRaisesRegex(KeyError, "has .*voltage_V"):
            result["volts"]

    def test_a_fit_can_be_given_to_other_jobs_without_a_file(self):
        Path("guess.cell").write_text(CELL.replace("100 mOhm", "fit(30 mOhm)").replace("1 Ah", "fit(2 Ah)"))
        fitted = cellwright.fit(LOG, model="guess.cell", capacity=1, soc=0.9, with_=[])
        self.assertAlmostEqual(fitted["capacity_Ah"], 1)
        np.testing.assert_allclose(cellwright.simulate(fitted, LOG, soc=0.9)["voltage_V"], VOLTAGE, atol=1e-4)
        scores = cellwright.compare(fitted, LOG, estimator="ekf, coulomb", initial_soc=np.array([0.5, 0.6]))
        self.assertEqual(len(scores["results"]), 4)
        with self.assertRaisesRegex(cellwright.UsageError, "Give fit an output"):
            cellwright.train(fitted, LOG)
        cellwright.generate(fitted, target="c", set={"precision": "float"}, output="code")
        self.assertIn("typedef float", Path("code/bms.h").read_text())

    def test_live_passes_on_its_samples(self):
        samples = []
        cellwright.live("my.cell", port="demo", samples=2, no_checkpoint=True, on_sample=samples.append)
        self.assertEqual(len(samples), 2)

    def test_every_job_has_a_function_with_help(self):
        for name, job in cellwright._server.shared_server().jobs().items():
            function = getattr(cellwright, "import_" if name == "import" else name)
            self.assertIn(job["help"], pydoc.render_doc(function))
            self.assertIn("options", inspect.signature(function).parameters)
        self.assertIn("initial_soc", inspect.signature(cellwright.estimate).parameters)
        self.assertIn("ekf", [item["id"] for item in cellwright.list("estimators")["items"]])
        self.assertEqual(cellwright.__getattr__("health").name, "health")
        with self.assertRaisesRegex(AttributeError, "Did you mean 'estimate'"):
            cellwright.estimat

    def test_the_example(self):
        fake = {"matplotlib": mock.MagicMock(), "matplotlib.pyplot": mock.MagicMock()}
        fake["matplotlib"].pyplot.subplots.return_value = (None, (mock.Mock(), mock.Mock()))
        with contextlib.nullcontext() if importlib.util.find_spec("matplotlib") else mock.patch.dict(sys.modules, fake):
            names = runpy.run_path(str(EXAMPLES / "library/plot_soc.py"))
        np.testing.assert_allclose(names["estimate"]["soc"] - names["drive"]["soc"], -0.1, atol=0.01)


class Faults(FolderTest):
    def test_an_error_has_a_place_a_cause_and_a_remedy(self):
        Path("my.cell").write_text("\n" + CELL.replace("3 + soc", "3 + sco"))
        with self.assertRaises(cellwright.InputError) as caught:
            cellwright.estimate("my.cell", LOG)
        error = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual((Path(error.problems[0].file).name, error.problems[0].line), ("my.cell", 2))
        self.assertIn("'sco'", error.cause)
        self.assertIn("'soc'", error.remedy)
        self.assertIn(error.remedy, str(error))
        with self.assertWarnsRegex(cellwright.CellwrightWarning, "'sco'"):
            self.assertFalse(cellwright.check("my.cell").succeeded)

    def test_wrong_arguments_are_explained(self):
        for arguments, options, explanation in [
            ([LOG], {"inital_soc": 0.5}, "Did you mean 'initial_soc'"),
            ([LOG], {"initial_soc": 50}, "^initial_soc: .* write 50% or 0.5"),
            ([LOG], {"initial_soc": [0.1, 0.2]}, "only one value"),
            ([LOG, LOG], {}, "too many"),
            ([], {}, "needs the option 'data'"),
            ([{**LOG, "time_s": TIME[1:]}], {}, "time_s has 180"),
            ([np.zeros((5, 3))], {}, "named columns"),
        ]:
            with self.subTest(explanation), self.assertRaisesRegex(cellwright.UsageError, explanation):
                cellwright.estimate("my.cell", *arguments, **options)

    def test_an_output_cannot_replace_an_input(self):
        with self.assertRaises(cellwright.InputError):
            cellwright.estimate("my.cell", "log.csv", output="log.csv")
        np.testing.assert_array_equal(cellwright.inspect("log.csv")["voltage_V"], VOLTAGE)

    def test_a_diagnostic_is_a_warning_at_the_callers_line(self):
        with self.assertWarns(cellwright.DiagnosticWarning) as caught:
            result = cellwright.estimate("my.cell", {**LOG, "voltage_V": 4 * VOLTAGE}, initial_soc=SOC[0])
        self.assertEqual(caught.warning.code, result["diagnostics"][0]["code"])
        self.assertEqual(caught.filename, __file__)
