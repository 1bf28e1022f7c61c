#!/usr/bin/env python3
"""Feeds `cellwright live` and a Python script through pseudo-terminals. Linux only. See docs/figures.md."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
import tty
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
RATE = 1000
BLOCK = 1000
PATIENCE = 120
LATEST_SENDING = 0.1


def line(k):
    """Simulated: a cell with 30 mOhm near 50 % SOC, charged and discharged in turn for 10 s."""
    current = 1.25 if k // (10 * RATE) % 2 else -1.25
    return b"%.3f,%.4f,%.4f,25\r\n" % (k / RATE, current, 3.7 - 0.03 * current + k * 31 % 17 / 1e4)


def cellwright(port, folder):
    return [ROOT / "cellwright", "live", ROOT / "examples/quickstart.cell", "--port", port, "--json",
            "--record", folder / "recording.csv", "--checkpoint", folder / "checkpoint.json"]


def peer(port, folder):
    return [sys.executable, HERE / "peer.py", port, folder / "recording.csv"]


class Run:
    """A program that listens to a new pseudo-terminal, and has printed its first sample."""

    def __init__(self, command, timed=False):
        self.folder = tempfile.TemporaryDirectory()
        self.device, self.port = os.openpty()
        tty.setraw(self.port)
        self.process = subprocess.Popen(
            command(os.ttyname(self.port), Path(self.folder.name)), stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.printed, self.arrivals = 0, {}
        threading.Thread(target=self.time_lines if timed else self.count_lines, daemon=True).start()
        if not any(b"listening" in said for said in self.process.stderr):
            sys.exit("the program did not start")
        self.send(b"time_s,current_A,voltage_V,temperature_C\r\n" + line(0))
        self.await_printed(1)

    def count_lines(self):
        while block := self.process.stdout.read1(1 << 16):
            self.printed += block.count(b"\n")

    def time_lines(self):
        for text in self.process.stdout:
            self.arrivals[round(float(re.search(rb'"time_s": ?([^,]+)', text)[1]) * RATE)] = time.perf_counter()
            self.printed += 1

    def send(self, data):
        while data:
            data = data[os.write(self.device, data):]

    def await_printed(self, count, patience=PATIENCE):
        deadline = time.monotonic() + patience
        while self.printed < count and time.monotonic() < deadline and self.process.poll() is None:
            time.sleep(0.005)

    def proc(self, name):
        return Path(f"/proc/{self.process.pid}/{name}")

    def resident_mb(self):
        return int(re.search(r"VmRSS:\s+(\d+)", self.proc("status").read_text())[1]) / 1024

    def cpu_seconds(self):
        return sum(map(int, self.proc("stat").read_text().rsplit(")", 1)[1].split()[11:13])) / os.sysconf("SC_CLK_TCK")

    def heap_mb(self):
        """What is still in use after a full collection."""
        jcmd = self.proc("exe").resolve().with_name("jcmd")
        histogram = subprocess.check_output([jcmd, str(self.process.pid), "GC.class_histogram"], text=True)
        return int(re.search(r"^Total\s+\d+\s+(\d+)", histogram, re.M)[1]) / 2**20

    def recorded(self):
        with open(Path(self.folder.name) / "recording.csv", "rb") as rows:
            return sum(row[:1].isdigit() for row in rows)

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.process.kill()
        self.process.wait()
        os.close(self.device)
        os.close(self.port)
        self.folder.cleanup()


def paced(name, command, seconds):
    """As a real device, the sender never waits: what the port's buffer cannot take is lost. It ends with kill -9."""
    with Run(command, timed=True) as run:
        os.set_blocking(run.device, False)
        sent, cpu, start = {}, run.cpu_seconds(), time.perf_counter()
        for k in range(1, seconds * RATE + 1):
            time.sleep(max(0, start + k / RATE - time.perf_counter()))
            sent[k] = time.perf_counter()
            try:
                os.write(run.device, line(k))
            except BlockingIOError:
                pass
        load, memory = (run.cpu_seconds() - cpu) / (time.perf_counter() - start), run.resident_mb()
        run.await_printed(len(sent) + 1, patience=5)
        late = max(at - start - k / RATE for k, at in sent.items())
        if late > LATEST_SENDING:
            print(f"warning: the sender itself was {late:.2f} s late; measure on an idle machine", file=sys.stderr)
        delays = sorted(1e3 * (run.arrivals[k] - at) for k, at in sent.items() if k in run.arrivals)
        recorded = run.recorded()
        for k in range(len(sent) + 1, len(sent) + 1 + RATE):
            time.sleep(1 / RATE)
            os.write(run.device, line(k))
        run.process.kill()
        run.process.wait()
        print(f"| {name} | {len(sent):,} | {len(sent) - len(delays)} | {delays[len(delays) // 2]:.2f} ms"
              f" | {delays[len(delays) * 99 // 100]:.1f} ms | {delays[-1]:.0f} ms | {load:.0%} | {memory:.0f} MB"
              f" | {recorded + RATE - run.recorded()} |", flush=True)


def flooded(name, command, samples):
    """The sender waits for the port, and for the output at each reading of the memory."""
    with Run(command) as run:
        sent = 1
        for mark in (samples // 100, samples // 10, samples // 2, samples):
            start, before = time.perf_counter(), sent
            for first in range(sent, mark, BLOCK):
                run.send(b"".join(map(line, range(first, min(first + BLOCK, mark)))))
            sent = mark
            run.await_printed(sent)
            rate = (sent - before) / (time.perf_counter() - start)
            resident = run.resident_mb()
            heap = f"{run.heap_mb():.1f} MB" if command is cellwright else ""
            print(f"| {name} | {sent:,} | {sent - run.printed} | {rate:,.0f} | {resident:.0f} MB | {heap} |", flush=True)
        if run.recorded() != samples:
            sys.exit(f"{name} recorded {run.recorded()} of {samples} samples")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=60, help="of 1,000 samples a second; 0 for none")
    parser.add_argument("--samples", type=int, default=10_000_000, help="at full speed; 0 for none")
    arguments = parser.parse_args()
    subprocess.run([ROOT / "cellwright", "--version"], check=True)
    if arguments.seconds:
        print("| program | sent | lost | median delay | 99 % | longest | one core | resident | lost to `kill -9` |")
        paced("Cellwright", cellwright, arguments.seconds)
        paced("Python", peer, arguments.seconds)
    if arguments.samples:
        print("| program | samples | lost | a second | resident | heap in use |")
        flooded("Cellwright", cellwright, arguments.samples)
        flooded("Python", peer, arguments.samples // 10)


main()
