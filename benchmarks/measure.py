"""CPU time and peak memory of a whole process, with the programs that it starts."""

import os
import signal
import subprocess
import threading
from statistics import median
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    finished: bool = True

    def __str__(self):
        time = f"{self.seconds:.2f} s" if self.finished else f"stopped at {self.seconds:.0f} s"
        return f"{time}, {self.megabytes:.0f} MB"


def once(command, folder, output=os.devnull, patience=900):
    """`command` is a line for the shell. After `patience` seconds it is stopped."""
    with open(os.path.join(folder, output), "wb") as out:
        process = subprocess.Popen(
            f"exec {command}" if "|" not in command else command,
            shell=True,
            cwd=folder,
            stdout=out,
            start_new_session=True,
        )
    timer = threading.Timer(patience, os.killpg, (process.pid, signal.SIGKILL))
    timer.start()
    _, status, usage = os.wait4(process.pid, 0)
    timer.cancel()
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, -signal.SIGKILL):
        raise SystemExit(f"failed with status {process.returncode}: {command}")
    unit = 2**20 if os.uname().sysname == "Darwin" else 2**10
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / unit, not process.returncode)


def cost(command, folder, **options):
    """The median of five runs, or one run if that takes over five seconds."""
    runs = [once(command, folder, **options)]
    if runs[0].seconds > 5:
        return runs[0]
    runs += [once(command, folder, **options) for _ in range(4)]
    return Cost(median(run.seconds for run in runs), max(run.megabytes for run in runs))
