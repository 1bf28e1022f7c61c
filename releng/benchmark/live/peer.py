"""The script that one would write instead: pyserial, and an extended Kalman filter in numpy for the quick start's cell.

peer.py PORT RECORDING
"""

import json
import sys

import numpy as np
import serial

CAPACITY, R0, R1, C1 = 2.5 * 3600, 0.027, 0.019, 1500
SOCS = np.array([0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 1])
OCVS = np.array([3.0, 3.32, 3.42, 3.52, 3.63, 3.78, 3.97, 4.19])
SLOPES = np.diff(OCVS) / np.diff(SOCS)


def lines(port):
    """In blocks, because pyserial's own readline asks the system for each byte."""
    rest = b""
    while True:
        *whole, rest = (rest + port.read(max(1, port.in_waiting))).split(b"\n")
        yield from whole


def main():
    x, p, last = np.array([0.5, 0.0]), np.diag([0.1, 1e-4]), 0.0
    with serial.Serial(sys.argv[1], 115200) as port, open(sys.argv[2], "w", buffering=1) as recording:
        print("listening", file=sys.stderr, flush=True)
        for line in lines(port):
            try:
                time, current, voltage, celsius = map(float, line.split(b","))
            except ValueError:
                continue
            dt, last = time - last, time
            decay = np.exp(-dt / (R1 * C1))
            f = np.diag([1, decay])
            x = f @ x + np.array([-dt / CAPACITY, R1 * (1 - decay)]) * current
            p = f @ p @ f.T + np.diag([1e-4 / 3600, 1e-8]) * dt
            piece = min(max(np.searchsorted(SOCS, x[0]) - 1, 0), len(SLOPES) - 1)
            h = np.array([SLOPES[piece], -1])
            expected = OCVS[piece] + SLOPES[piece] * (x[0] - SOCS[piece]) - x[1] - R0 * current
            gain = p @ h / (h @ p @ h + 1e-4)
            x = x + gain * (voltage - expected)
            p = p - np.outer(gain, h @ p)
            recording.write(f"{time},{current},{voltage},{celsius},{x[0]}\n")
            print(json.dumps({"time_s": time, "current_A": current, "voltage_V": voltage, "soc": x[0]}), flush=True)


main()
