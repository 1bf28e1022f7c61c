"""The life of the Java process."""

import os
import signal
import subprocess
import sys
import threading
import time
import unittest
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import cellwright
from cellwright._server import shared_server
from common import LOG, FolderTest

posix_only = unittest.skipUnless(os.name == "posix", "signals and fork need POSIX")


def estimate(soc=0.9):
    return cellwright.estimate("my.cell", LOG, initial_soc=soc)


def listen(on_sample):
    """A job that never ends by itself."""
    return cellwright.live("my.cell", port="demo", no_checkpoint=True, on_sample=on_sample)


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout.strip()
    return state[:1] not in ("", "Z")


class Process(FolderTest):
    def test_one_process_serves_every_folder_and_thread(self):
        server = shared_server()
        os.mkdir("below")
        os.chdir("below")
        self.assert_counts_charge(cellwright.estimate("../my.cell", "../log.csv", initial_soc=0.9, output="soc.csv"))
        os.chdir("..")
        self.assertTrue(Path("below/soc.csv").exists())
        starts = [0.6 + k / 100 for k in range(8)]
        with ThreadPoolExecutor(4) as threads:
            self.assertEqual([result["soc"][0] for result in threads.map(estimate, starts)], starts)
        self.assertIs(shared_server(), server)

    @posix_only
    def test_ctrl_c_cancels_the_job_and_keeps_the_process(self):
        server = shared_server()

        def interrupt_soon(_):
            # A callback may itself run a job.
            self.assert_counts_charge(estimate())
            if not timer.ident:
                timer.start()

        timer = threading.Timer(0.05, signal.pthread_kill, [threading.main_thread().ident, signal.SIGINT])
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            listen(interrupt_soon)
        self.assert_counts_charge(estimate())
        self.assertIs(shared_server(), server)

    def test_a_dead_process_fails_only_the_job_that_was_running(self):
        with self.assertRaisesRegex(cellwright.CellwrightError, "process ended"):
            listen(lambda _, process=shared_server().process: process.kill())
        self.assert_counts_charge(estimate())
        shared_server().process.kill()
        self.assert_counts_charge(estimate())

    @posix_only
    def test_a_forked_child_has_a_process_of_its_own(self):
        server = shared_server()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)
            child = os.fork()
        if child == 0:
            code = 1
            try:
                self.assert_counts_charge(estimate())
                code = int(shared_server().process.pid == server.process.pid)
                cellwright.close()
            finally:
                os._exit(code)
        self.assertEqual(os.waitpid(child, 0)[1], 0)
        self.assert_counts_charge(estimate())
        self.assertIs(shared_server(), server)

    @posix_only
    def test_java_ends_when_python_is_killed_during_a_job(self):
        script = """import os, cellwright
print(cellwright._server.shared_server().process.pid, flush=True)
cellwright.live("my.cell", port="demo", no_checkpoint=True, on_sample=lambda _: os.kill(os.getpid(), 9))"""
        python = subprocess.run([sys.executable, "-c", script], stdout=subprocess.PIPE, timeout=120)
        self.assertEqual(python.returncode, -9)
        deadline = time.monotonic() + 60
        while is_running(int(python.stdout)):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.1)

    def test_a_product_that_is_missing_or_cannot_start_is_explained(self):
        # Other plug-ins need another process, so the running one is left alone.
        with mock.patch.dict(os.environ, CELLWRIGHT_HOME="nowhere"):
            with self.assertRaisesRegex(cellwright.CellwrightError, "CELLWRIGHT_HOME is nowhere"):
                cellwright.list(plugins="missing")
        with mock.patch("sys.stderr"), self.assertRaisesRegex(cellwright.CellwrightError, "no such folder of plug-ins"):
            cellwright.list(plugins="missing")

    def test_the_package_has_the_products_version(self):
        launcher = shared_server().process.args[0]
        self.assertIn(f" {cellwright.__version__}", subprocess.check_output([launcher, "--version"], text=True))
