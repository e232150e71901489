"""Launching and moving about, in the real application. These figures are guides: no peer runs."""

import json
import os
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from tests.benchmarks.measure import EWT_TRAIN, in_new_process, report
from tests.support import DATA, conllu


def in_own_home(module, *arguments, **variables):
    with tempfile.TemporaryDirectory() as home:
        env = {**os.environ, "XDG_CONFIG_HOME": home, "XDG_DATA_HOME": home, **variables}
        env.pop("PYTHONDONTWRITEBYTECODE", None)  # An installed Kozue has its bytecode.
        env.setdefault("QT_QPA_PLATFORM", "xcb" if "DISPLAY" in env else "offscreen")
        return in_new_process(module, *arguments, env=env)


def _measure(scenario, *files, **variables):
    return in_own_home(__name__, scenario, time.time(), *files, **variables)


def run():
    _measure("launch")
    launches = [_measure("launch") for _ in range(5)]
    report("launch to first tree", median(r["tree"] for r in launches), "s", at_most=1.5)
    report("longest stall while starting", median(r["stall"] for r in launches), "ms", at_most=100)
    for path in (EWT_TRAIN, DATA / "ud" / "ja_gsd-ud-dev.conllu"):
        found = _measure("browse", path)
        report(f"{path.name}: next tree, median", found["next"], "ms", at_most=30)
        report(f"{path.name}: next with every panel, median", found["all"], "ms")
        report(f"{path.name}: longest stall in 300 sentences", found["stall"], "ms", at_most=100)
    report(
        "EWT train: an edit is drawn, median", _measure("edit", EWT_TRAIN)["next"], "ms", at_most=30
    )
    found = _measure("chart", DATA / "ud" / "ja_gsd-ud-dev.conllu")
    report("longest GSD dev sentence: parse and show", found["all"], "ms")
    report("longest GSD dev sentence: a chart step, median", found["next"], "ms", at_most=30)
    report("longest GSD dev sentence: longest stall", found["stall"], "ms", at_most=100)
    with tempfile.TemporaryDirectory() as folder:
        million = Path(folder, "million.conllu")
        million.write_text("".join(conllu(range(n), [f"w{n}"] * n) for n in range(1, 9)) * 125_000)
        found = _measure("million", million)
        report(
            "a million sentences: longest stall to sort, filter, scroll",
            found["stall"],
            "ms",
            at_most=100,
        )
    first_launches()


def first_launches():
    """Launches with an empty cache. Only the sample's launch goes on until all is compiled."""
    with tempfile.TemporaryDirectory() as folder:
        brackets = Path(folder, "gum.ptb")
        trees = sorted((DATA / "brackets" / "gum").glob("*.ptb"))
        brackets.write_bytes(b"\n".join(path.read_bytes() for path in trees))
        for name, files in (("sample", []), ("EWT train", [EWT_TRAIN]), ("brackets", [brackets])):
            cache = str(Path(folder, name))
            found = _measure("launch" if files else "compile", *files, NUMBA_CACHE_DIR=cache)
            _report_first_launch(f"cold cache, {name}", found)


def _report_first_launch(name, found):
    report(f"{name}: a live window", found["window"], "s", at_most=3)
    cpu = f"{found['tree_cpu']:.2f} s of CPU"
    report(f"{name}: the tree and the list", found["tree"], "s", at_most=3, detail=cpu)
    report(f"{name}: the traces", found["traces"], "s")
    report(f"{name}: every panel", found["all"], "s", at_most=12)
    for group in ("parsers", "everything"):
        if group in found:
            report(f"{name}: compiled, {group}", found[group], "s")
    cpu = f"{found['stall_cpu']:.0f} ms of CPU"
    report(f"{name}: longest stall", found["stall"], "ms", at_most=100, detail=cpu)
    report(f"{name}: kernels compiled by the window", len(found["compiled"]), "", at_most=0)


def _script(scenario, started, results):
    """A user's actions. Each `yield` is a condition to wait for."""
    from PySide6.QtWidgets import QApplication

    from tests.benchmarks.painting import NewTree

    window = next(w for w in QApplication.topLevelWidgets() if hasattr(w, "document"))
    document, panels = window.document, window.page.panels
    new_tree = NewTree(window)

    def is_idle():
        return not document.jobs.running

    results["window"] = time.time() - started
    yield lambda: panels["tree"].view.figure.marks
    panels["tree"].repaint()
    results["tree"], results["tree_cpu"] = time.time() - started, time.process_time()
    yield lambda: "traces" not in document.jobs.running
    results["traces"] = time.time() - started
    yield is_idle
    results["all"] = time.time() - started
    if scenario == "compile":
        warmup = document.jobs.workers.warmup
        yield lambda: warmup.has("parsers")
        results["parsers"] = time.time() - started
        yield lambda: not warmup.is_compiling
        results["everything"] = time.time() - started
    elif scenario != "launch":
        yield lambda: time.time() - started > results["all"] + 0.5
        results["stall"] = 0
    if scenario == "browse":
        trees, everything = [], []
        for number in range(1, 301):
            start = time.perf_counter()
            new_tree.expect()
            document.current.go_to(number)
            yield new_tree.is_painted
            trees.append(new_tree.milliseconds[0])
            yield is_idle
            yield lambda: True  # The paint events.
            everything.append(time.perf_counter() - start)
        results["next"], results["all"] = median(trees), 1000 * median(everything)
    if scenario == "edit":
        from parser_core.editing.fields import set_field

        document.editing.switch(True)
        times = []
        for number in range(1, 101):
            document.current.go_to(number, "1")
            yield is_idle
            new_tree.expect()
            document.editing.edit("", lambda sentence: set_field(sentence, "1", "deprel", "dep"))
            yield new_tree.is_painted
            times.append(new_tree.milliseconds[0])
        results["next"] = median(times)
        document.treebank.discard_edits()
    if scenario == "chart":
        start = time.perf_counter()
        document.current.go_to(int(document.treebank.draft.base.index.lengths.argmax()))
        yield is_idle
        results["all"], times = 1000 * (time.perf_counter() - start), []
        panels["chart"].tabs.setCurrentWidget(panels["chart"].steps)
        transport = panels["chart"].steps.transport
        for share in range(100):
            start = time.perf_counter()
            transport.go_to(transport.slider.maximum() * share // 100)
            panels["chart"].repaint()
            times.append(time.perf_counter() - start)
            yield is_idle
        results["next"] = 1000 * median(times)
    if scenario == "million":
        listing = panels["sentences"]
        for key in (1, 2, 2):
            listing.sort_by(key)
            yield is_idle
        for row in range(0, 1_000_000, 20_000):
            listing.table.verticalScrollBar().setValue(row)
            yield is_idle
        listing.filter.setText("w7")
        yield lambda: listing.table.count == 125_000
    window.close()


def _drive(scenario, started, files):
    from PySide6 import QtWidgets
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication

    from gui.launch import open_window

    results = {"stall": 0, "stall_cpu": 0, "compiled": []}

    def watched_exec(application):
        from numba.core import event

        class Compilations(event.Listener):
            def on_start(self, begun):
                results["compiled"].append(repr(begun.data["dispatcher"]))

            def on_end(self, _):
                pass

        event.register("numba:compile", Compilations())
        script = _script(scenario, started, results)
        state = {"condition": lambda: True, "last": None}

        def tick():
            now = time.perf_counter(), time.thread_time()
            clocks = zip(("stall", "stall_cpu"), now, state["last"] or now, strict=True)
            for key, end, start in clocks:
                results[key] = max(results[key], 1000 * (end - start))
            state["last"] = now
            if state["condition"]():
                state["condition"] = next(script, lambda: False)

        timer = QTimer(interval=1, timeout=tick)
        timer.start()
        return QApplication.exec()

    QtWidgets.QApplication = type("Watched", (QApplication,), {"exec": watched_exec})
    open_window(files)
    print(json.dumps(results))


if __name__ == "__main__":
    _drive(sys.argv[1], float(sys.argv[2]), [Path(name) for name in sys.argv[3:]])
