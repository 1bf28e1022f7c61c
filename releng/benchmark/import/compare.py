#!/usr/bin/env python3
"""Times `cellwright inspect` beside pandas.read_csv on simulated logs. See docs/figures.md."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
PEER = """
import json, sys, pandas
table = pandas.read_csv(sys.argv[1])
print(json.dumps({"rows": len(table), "min_V": table[sys.argv[2]].min()}))
"""


def sample(k):
    """Current and voltage of a cell with 30 mOhm, under a load that changes every 10 s."""
    current = (k // 100 * 7919 % 601 - 300) / 100
    return current, 3.7 - 0.03 * current + k * 31 % 17 / 1e4


def plain_rows(count):
    yield "time_s,current_A,voltage_V,temperature_C\n"
    for k in range(count):
        current, voltage = sample(k)
        yield f"{k / 10:.1f},{current:.4f},{voltage:.5f},{25 + k % 300 / 100:.2f}\n"


def full_precision_rows(count):
    yield "time_s,current_A,voltage_V,temperature_C\n"
    for k in range(count):
        current, voltage = sample(k)
        yield f"{k * 0.1!r},{current / 3!r},{voltage / 1.01!r},{25 + k % 300 / 70!r}\n"


def arbin_rows(count):
    yield ("Data_Point,Test_Time(s),Date_Time,Step_Time(s),Step_Index,Cycle_Index,Current(A),Voltage(V),"
           "Charge_Capacity(Ah),Discharge_Capacity(Ah),Aux_Temperature_1(C)\n")
    charged = discharged = 0
    for k in range(count):
        current, voltage = sample(k)
        charged += max(-current, 0) / 36000
        discharged += max(current, 0) / 36000
        if k % 10 == 0:
            clock = time.strftime("%m/%d/%Y %H:%M:%S", time.gmtime(1_705_000_000 + k // 10))
        yield (f"{k + 1},{k / 10:.1f},{clock},{k % 100 / 10:.1f},{k // 100 % 9},{k // 900},{-current:.4f},"
               f"{voltage:.5f},{charged:.6f},{discharged:.6f},{25 + k % 300 / 100:.2f}\n")


LAYOUTS = {
    "plain": (plain_rows, "voltage_V"),
    "17 digits": (full_precision_rows, "voltage_V"),
    "Arbin": (arbin_rows, "Voltage(V)"),
}


def measure(command, runs):
    """The wall time, processor time and peak memory of the median run, as table cells, and what it printed."""
    results = []
    for _ in range(runs):
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                                   env={**os.environ, "CELLWRIGHT_JAVA_OPTS": "-Xmx1g"})
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        if status:
            sys.exit(f"failed: {command}")
        megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        results.append((time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes))
    return "{:.1f} s | {:.1f} s | {:.0f} MB".format(*sorted(results)[runs // 2]), json.loads(output)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, nargs="+", default=[1000, 2_500_000, 5_000_000, 10_000_000])
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    subprocess.run([ROOT / "cellwright", "--version"], check=True, stdout=sys.stderr)
    print("| Layout | Rows | File | Cellwright | CPU | Memory | pandas | CPU | Memory |\n|---|" + "--:|" * 8)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "log.csv")
        for layout, (rows, voltage) in LAYOUTS.items():
            for count in arguments.rows if layout == "plain" else arguments.rows[-1:]:
                with file.open("w") as out:
                    out.writelines(rows(count))
                cost, ours = measure([ROOT / "cellwright", "inspect", "--json", file], arguments.runs)
                peer_cost, theirs = measure([sys.executable, "-c", PEER, file, voltage], arguments.runs)
                if ours["rows"] != theirs["rows"] or abs(ours["min_V"] - theirs["min_V"]) > 1e-12:
                    sys.exit(f"the two disagree: {ours} and {theirs}")
                print(f"| {layout} | {count:,} | {file.stat().st_size / 1e6:.0f} MB | {cost} | {peer_cost} |", flush=True)


if __name__ == "__main__":
    main()
