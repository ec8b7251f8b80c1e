"""Measuring a process's time and memory, children included, and printing Markdown tables."""

import os
import re
import signal
import subprocess
import tempfile
import threading
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float  # CPU time
    megabytes: float  # peak memory of the largest process
    finished: bool = True

    def __str__(self):
        time = f"{self.seconds:.2f} s" if self.finished else f"stopped at {self.seconds:.0f} s"
        return f"{time}, {self.megabytes:.0f} MB"


def _start(command, folder, output, **options):
    with open(os.path.join(folder, output), "wb") as out:
        return subprocess.Popen(
            f"exec {command}" if "|" not in command else command,
            shell=True,
            cwd=folder,
            stdout=out,
            start_new_session=True,
            **options,
        )


def once(command, folder, output=os.devnull, patience=900):
    """Run a shell command once and return its cost. Kill it after `patience` seconds."""
    process = _start(command, folder, output)
    timer = threading.Timer(patience, os.killpg, (process.pid, signal.SIGKILL))
    timer.start()
    try:
        _, status, usage = os.wait4(process.pid, 0)
    except KeyboardInterrupt:
        os.killpg(process.pid, signal.SIGTERM)
        raise
    finally:
        timer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, -signal.SIGKILL):
        raise SystemExit(f"failed with status {process.returncode}: {command}")
    unit = 2**20 if os.uname().sysname == "Darwin" else 2**10
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / unit, not process.returncode)


def costs(commands, folder, least_runs=1, **options):
    """Return each command's cost. The runs alternate, so that machine load affects all alike.

    Each is repeated until it has had 6 s or 15 runs, and at least `least_runs` times. Its
    median counts.
    """
    runs = {command: [] for command in commands}
    for _ in range(15):
        for command, done in runs.items():
            if len(done) < least_runs or sum(run.seconds for run in done) < 6:
                done.append(once(command, folder, **options))
    return [
        Cost(median(run.seconds for run in done), max(run.megabytes for run in done))
        for done in runs.values()
    ]


def cost(command, folder, **options):
    return costs([command], folder, **options)[0]


def instructions(command, folder):
    """Run a command under valgrind, and return the instructions that all its processes execute."""
    with tempfile.TemporaryDirectory() as counts:
        counter = "valgrind --tool=cachegrind --cache-sim=no --trace-children=yes"
        files = f"--cachegrind-out-file={counts}/counts.%p --log-file={counts}/log.%p"
        once(f"{counter} {files} {command}", folder, patience=3600)
        texts = (path.read_text(errors="replace") for path in Path(counts).glob("counts.*"))
        return sum(int(re.search(r"^summary: (\d+)", text, re.M)[1]) for text in texts)


def reaction(command, folder, after, patience=10):
    """Return the wall-clock time from a Ctrl-C to the command's end, as text."""
    process = _start(
        command,
        folder,
        os.devnull,
        stderr=subprocess.DEVNULL,
        preexec_fn=lambda: signal.signal(
            signal.SIGINT, signal.SIG_DFL
        ),  # background jobs ignore it
    )
    time.sleep(after)
    if process.poll() is not None:
        return "already done"
    pressed = time.monotonic()
    os.killpg(process.pid, signal.SIGINT)
    try:
        process.wait(patience)
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()
        return f"over {patience} s"
    return f"{time.monotonic() - pressed:.2f} s"


def head(*columns):
    print("\n| " + " | ".join(columns) + " |\n" + "|---" * len(columns) + "|")


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
