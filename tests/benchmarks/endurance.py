"""A long random session, and a 140 MB treebank under a cap on memory. No peer runs."""

import gc
import json
import logging
import resource
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from tests.benchmarks.measure import EWT_TRAIN, memory_status, report
from tests.benchmarks.window import in_own_home

ACTIONS, ROUNDS, MOST_BYTES = 5000, 20, 2 << 30


def run():
    found = in_own_home(__name__, "monkey")
    report(f"exceptions in {ACTIONS:,} random actions", found["errors"], "", at_most=0)
    quarters = [median(found["sizes"][n : n + ROUNDS // 4]) for n in range(0, ROUNDS, ROUNDS // 4)]
    detail = ", ".join(f"{size / 1e6:.0f}" for size in quarters) + " MB"
    report(
        "memory: the last quarter over the third",
        quarters[3] / quarters[2],
        "×",
        at_most=1.05,
        detail=detail,
    )
    found = in_own_home(__name__, "large")
    for what in ("opens", "scrolls to 50 places", "is edited", "saves"):
        report(f"140 MB in 2 GB of memory: {what}", found[what], "s")
    report("140 MB: peak memory", found["peak"] / 1e6, "MB")


def _monkey(workbench, folder):
    from tests.gui.monkey import Monkey

    errors, sizes = [], []
    sys.excepthook = lambda *error: errors.append(sys.__excepthook__(*error))
    logging.getLogger("gui.jobs").addFilter(lambda record: errors.append(record) or True)
    workbench.start([])
    monkey = Monkey(workbench, folder, seed=int(sys.argv[2]) if len(sys.argv) > 2 else 1)
    for _ in range(ROUNDS):
        monkey.act(ACTIONS // ROUNDS)
        gc.collect()
        sizes.append(memory_status("VmRSS"))
    return {"errors": len(errors), "sizes": sizes}


def _large(workbench, folder):
    from PySide6.QtWidgets import QApplication

    from parser_core.editing.fields import set_field

    resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
    with (path := folder / "large.conllu").open("wb") as file:
        file.writelines([EWT_TRAIN.read_bytes()] * 10)
    found, size = {}, path.stat().st_size

    def timed(what, *steps):
        start = time.perf_counter()
        for step in steps:
            step()
            QApplication.processEvents()
            while workbench.windows[0].document.jobs.running:
                QApplication.processEvents()
                time.sleep(0.001)
        found[what] = time.perf_counter() - start

    timed("opens", lambda: workbench.start([path]))
    window = workbench.windows[0]
    document, bar = window.document, window.page.panels["sentences"].table.verticalScrollBar()
    timed(
        "scrolls to 50 places",
        *(lambda n=n: bar.setValue(bar.maximum() * n // 49) for n in range(50)),
    )
    document.editing.switch(True)
    old = document.treebank.draft[-1].words[0].lemma
    timed(
        "is edited",
        lambda: document.current.go_to(len(document.treebank.draft) - 1),
        lambda: document.editing.edit(
            "", lambda sentence: set_field(sentence, "1", "lemma", old + "x")
        ),
    )
    timed("saves", window.saving.save)
    assert path.stat().st_size == size + 1 > 140e6
    return found | {"peak": memory_status("VmHWM")}


if __name__ == "__main__":
    from PySide6.QtWidgets import QApplication

    from gui.app import Workbench

    application = QApplication([])
    own = Workbench(application)
    with tempfile.TemporaryDirectory() as scratch:
        print(json.dumps({"monkey": _monkey, "large": _large}[sys.argv[1]](own, Path(scratch))))
        own.stop()
