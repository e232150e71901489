"""Times work, measures memory, and prints each figure beside its target."""

import gc
import json
import subprocess
import sys
import time
from statistics import median

from tests.support import DATA, ROOT

EWT_TRAIN = DATA / "ud" / "en_ewt-ud-train.conllu"


def _seconds(work, clock):
    gc.collect()
    start = clock()
    _result = work()  # Freeing it is not part of the work.
    return clock() - start


def ratio(first, second, runs=5, clock=time.perf_counter):
    """Returns the ratio of their median times, and those times in words.

    They take turns, after one untimed run each. Work that must not find an earlier run's results
    has to start from new objects each time.
    """
    pairs = [(_seconds(first, clock), _seconds(second, clock)) for _ in range(runs + 1)][1:]
    one, other = (median(times) for times in zip(*pairs, strict=True))
    return one / other, f"{one:.3g} s, {other:.3g} s"


def report(what, value, unit, at_least=None, at_most=None, detail=""):
    target = f"≥ {at_least:.4g}" if at_least else "" if at_most is None else f"≤ {at_most}"
    is_met = value >= at_least if at_least else None if at_most is None else value <= at_most
    verdict = {True: "met", False: "MISSED", None: ""}[is_met]
    print(f"  {what:58}{value:9.2f} {unit:3}{target:>8} {verdict:7}{detail}", flush=True)


def in_new_process(module, *arguments, env=None):
    """Returns the JSON that a benchmark module prints when run as a script."""
    command = [sys.executable, "-m", module, *map(str, arguments)]
    done = subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True, check=False)
    # Without a screen, Qt says this of every window.
    lines = done.stderr.splitlines(keepends=True)
    sys.stderr.writelines(line for line in lines if "This plugin does not support" not in line)
    done.check_returncode()
    return json.loads(done.stdout)


def memory_status(field):
    """Returns one of the process's memory figures in bytes, from Linux's /proc."""
    with open("/proc/self/status") as status:  # noqa: PTH123
        return next(int(line.split()[1]) * 1024 for line in status if line.startswith(field))


def peak_memory_added(work):
    with open("/proc/self/clear_refs", "w") as peak:  # noqa: PTH123
        peak.write("5")  # This resets the peak to the present size.
    before = memory_status("VmRSS")
    work()
    return memory_status("VmHWM") - before
