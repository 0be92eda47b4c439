"""Timing. A figure is the best of several runs, since whatever else the machine does can only slow it."""

import subprocess
import sys
import time
from functools import cache
from typing import NamedTuple

_PEAK = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, "
    "stderr=subprocess.DEVNULL); print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
)


class Figure(NamedTuple):
    what: str
    value: float
    limit: float
    detail: str = ""


def seconds(action, runs=5):
    best = float("inf")
    for _ in range(runs):
        start = time.perf_counter()
        action()
        best = min(best, time.perf_counter() - start)
    return best


def python(*args):
    subprocess.run([sys.executable, *map(str, args)], check=True, capture_output=True)


def ratio(what, ours_s, theirs_s, limit):
    return Figure(
        what,
        ours_s / theirs_s,
        limit,
        f"{ours_s * 1000:,.3g} ms against {theirs_s * 1000:,.3g} ms"
        if ours_s < 1 > theirs_s
        else f"{ours_s:.3g} s against {theirs_s:.3g} s",
    )


@cache
def baseline():
    """B in the documentation."""
    return seconds(lambda: python("-c", "import numpy, scipy.optimize, openpyxl"), 15)


def memory(what, limit_mb, *args):
    """The peak of the largest process. Windows has no `resource`, and gets no figure."""
    if sys.platform != "win32":
        done = subprocess.run(
            [sys.executable, "-c", _PEAK, sys.executable, *map(str, args)], capture_output=True, check=True
        )
        yield Figure(f"{what}, MB", int(done.stdout) / (1e6 if sys.platform == "darwin" else 1e3), limit_mb)
