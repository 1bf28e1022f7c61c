"""What is fitted and what is scored for each cell. The true SOC is counted from the end of a full charge."""
import io
from dataclasses import dataclass, field

import numpy as np
import scipy.io
from scipy.io.matlab._mio5 import MatFile5Reader


@dataclass
class Log:
    columns: dict

    def rows(self, selection):
        return Log({name: column[selection] for name, column in self.columns.items()})

    def hours(self, start, end):
        time = self.columns["time_s"] / 3600
        return self.rows((time >= start) & (time <= end))

    def discharged(self):
        if "discharged_Ah" in self.columns:
            return self.columns["discharged_Ah"]
        time, current = self.columns["time_s"], self.columns["current_A"]
        return np.cumsum(current * np.diff(time, prepend=time[0])) / 3600

    def with_truth(self, capacity, full_at=0):
        charge = self.discharged()
        return Log({**self.columns, "soc": np.clip(1 - (charge - charge[full_at]) / capacity, 0, 1)})

    def write(self, name):
        np.savetxt(name, np.transpose(list(self.columns.values())), "%.10g", ",", header=",".join(self.columns), comments="")
        return name


@dataclass
class Cell:
    name: str
    fitted: list
    scored: dict
    aged: dict = field(default_factory=dict)


def log_of(time, current, voltage, celsius):
    return Log({"time_s": time, "current_A": current, "voltage_V": voltage, "temperature_C": celsius})


class Reader:
    def __init__(self, folder, cellwright):
        self.folder, self.cellwright = folder, cellwright

    def export(self, name, celsius=25):
        """A file that Cellwright reads itself."""
        self.cellwright("inspect", self.folder / name, "-o", "plain.csv")
        table = np.genfromtxt("plain.csv", delimiter=",", names=True)
        return Log({"temperature_C": np.full(len(table), celsius), **{name: table[name] for name in table.dtype.names if name != "soc"}})

    def eve(self, name):
        """Most are MATLAB tables, whose columns are two cell arrays in a second MAT stream within the file."""
        content = scipy.io.loadmat(self.folder / f"eve-280/{name}.mat")
        if "__function_workspace__" not in content:
            return self.export(f"eve-280/{name}.mat")
        stream = io.BytesIO(content["__function_workspace__"].tobytes()[8:])
        objects = MatFile5Reader(stream, byte_order="<")
        objects.initialize_read()
        header, _ = objects.read_var_header()
        parts = objects.read_var_array(header, process=False)["MCOS"][0, 0][0]["arr"].flat
        data, headings, *_ = (part.flat for part in parts if part.dtype == object and part.size > 3)
        table = {heading.item(): column.flatten() for heading, column in zip(headings, data)}
        discharges = -np.sign(np.dot(table["Current"], np.gradient(table["Ah"])))
        return log_of(table["Time"] - table["Time"][0], discharges * table["Current"], table["Voltage"], table["Battery_Temp_degC"])

    def samsung(self, age, test):
        """Rows are a second apart, and the temperature is not in each."""
        table = np.genfromtxt(self.folder / f"samsung-25r/cell1_age{age}_{test}.csv", delimiter=",")
        seconds = np.arange(len(table), dtype=float)
        read = ~np.isnan(table[:, 7])
        return log_of(seconds, -table[:, 5], table[:, 4], np.interp(seconds, seconds[read], table[read, 7]))


def panasonic(read):
    file = "panasonic-18650pf/25C_{}.mat".format
    return Cell("Panasonic NCA", [read.folder / file(name) for name in ("C20_OCV", "HPPC", "Cycle_1", "Cycle_2")], {
        "US06": read.export(file("US06")).with_truth(2.997),
        "1 C charge": read.export(file("1C_charge")).with_truth(2.997, -1),
    })


def hg2_logs(read, *names):
    return [*(read.folder / f"lg-18650hg2/{name}.csv" for name in ("25C_C20", "25C_hppc", "25C_mixed1", *names)), "--soc-column=none"]


def hg2_log(read, name, full_at=0):
    return read.export(f"lg-18650hg2/{name}.csv").with_truth(2.778, full_at)


def hg2(read):
    return Cell("LG HG2 NMC", hg2_logs(read), {
        "US06": hg2_log(read, "25C_us06"),
        "LA92": hg2_log(read, "25C_la92"),
        "1 C charge": hg2_log(read, "25C_charge", -1),
        "LA92 at 0 °C": hg2_log(read, "0C_la92"),
        "US06 at 40 °C": hg2_log(read, "40C_us06"),
    })


def hg2_cold(read):
    return Cell("the same, fitted down to -20 °C", hg2_logs(read, "0C_hppc", "0C_mixed1", "n20C_mixed1"), {
        "US06 at 0 °C": hg2_log(read, "0C_us06"),
        "LA92 at -10 °C": hg2_log(read, "n10C_la92"),
        "LA92 at -20 °C": hg2_log(read, "n20C_la92"),
    })


def pouch(read):
    return Cell("13 Ah NMC", [read.folder / f"ae-nmc/{rate}.csv" for rate in ("c20", "c2", "1c", "2c")], {
        "drive": read.export("ae-nmc/drive.csv").with_truth(13.097),
    })


def samsung(read):
    capacity = {age: read.samsung(age, "1c").discharged()[-1] for age in ("01", "08", "15", "23", "30", "38", "45")}
    drives = {age: read.samsung(age, "us06").with_truth(capacity[age]) for age in capacity}
    aged = {f"US06 at {capacity[age] / capacity['01']:.0%} of the capacity": (drives[age], capacity[age]) for age in capacity}
    return Cell("Samsung 25R", [read.samsung("01", "1c"), read.samsung("01", "udds")], {"US06": drives["01"]}, aged)


def a123(read):
    def log(name, celsius=25, full_at=0):
        return read.export(f"a123-26650/{name}.mat", celsius).with_truth(2.578, full_at)

    return Cell("A123 LFP", [read.folder / f"a123-26650/25C_{name}.mat" for name in ("ocv", "dyn50")], {
        "gentle drive": log("25C_dyn20"),
        "UDDS to 12 C": log("25C_udds"),
        "1 C charge": log("25C_cccv_1C", full_at=-1),
        "drive at 5 °C": log("5C_dyn10", 5),
    })


def eve(read):
    each_second = slice(None, None, 10)
    return Cell("EVE 280 Ah LFP", [read.eve("ocv"), read.eve("pulse_15min").rows(each_second)], {
        "HWFET": read.eve("hwfet").with_truth(276.81),
        "pulses": read.eve("pulse_1min").rows(each_second).with_truth(276.81),
    })


def lead_acid(read):
    """Each discharge is cut from the telemetry, with the rests around it. The capacity is what the first gives."""
    telemetry = read.export("lead-acid/telemetry_2017-03-25_to_04-04.csv")
    fitted = [telemetry.hours(*span) for span in ((0, 9.5), (46.8, 59), (116.7, 137.8))]
    capacity = fitted[0].discharged()[-1]
    return Cell("12 V lead-acid", fitted, {
        "2.5 A": telemetry.hours(23, 33.8).with_truth(capacity),
        "1.5 A": telemetry.hours(88.6, 103.9).with_truth(capacity),
    })


ALL = [panasonic, hg2, hg2_cold, pouch, samsung, a123, eve, lead_acid]
