"""A simulated annotator corrects Finnish sentences in the real window, with and without learning.

`python -m tests.benchmarks.learning --sentences 15 --picture FILE` is a quick try.
"""

import argparse
import json
import os
import random
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from statistics import mean, median

from parser_core.editing.fields import attach
from parser_core.parsers.conllu_output import as_conllu
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Sentence, Token
from tests.benchmarks.measure import in_new_process, report
from tests.support import DATA, ROOT, treebank_of

WAYS = ("learning off", "built-in parser", "encoder")
PICTURE = ROOT / "docs" / "images" / "corrections.png"
_TAGS = ("lemma", "upos", "xpos", "feats")
_POINTS = 20  # Each point of the plot is the mean of a run of sentences.


def _gold(count):
    sentences = list(treebank_of((DATA / "ud" / "fi_tdt-ud-dev.conllu").read_bytes()))
    random.Random(0).shuffle(sentences)
    return sentences[:count]


def _bare(sentence):
    words = tuple(Token(word.id, word.form) for word in sentence.words)
    return as_conllu(Sentence(words).with_metadata("sent_id", sentence.metadata("sent_id")))


def _top_down(gold):
    """Orders the words so that giving each its right head never makes a cycle."""
    order = [word for word in gold.words if word.head == "0"]
    for head in order:
        order += [word for word in gold.words if word.head == head.id]
    return order


class Annotator:
    """Corrects each wrong arc by one edit, then all the tags by another, and presses C."""

    def __init__(self, window):
        from tests.benchmarks.painting import NewTree

        self._new_tree = NewTree(window)
        self.window, self.document, self.tree = window, window.document, window.page.panels["tree"]
        self.corrections, self.rounds, self.redraws, self.idle_redraws = [], [], [], []
        self._round = self._model = None

    def _watch_rounds(self):
        job, model = self.document.jobs.running.get("learning"), self.document.notes.model
        if model is not self._model:
            self.rounds.append(time.monotonic() - self._round.started)
        self._round, self._model = job or self._round, model

    def wait(self, condition):
        from PySide6.QtWidgets import QApplication

        while not condition():
            QApplication.processEvents()
            self._watch_rounds()
            if box := QApplication.activeModalWidget():  # It warns of the English model.
                next(b for b in box.buttons() if "Anyway" in b.text()).click()
            if self.window.error.text():
                sys.exit(self.window.error.text())
            time.sleep(0.001)

    def rest(self):
        parts = self.document.learning, self.document.renewing
        self.wait(lambda: not (self.document.jobs.running or any(p.is_busy for p in parts)))

    def _edit(self, change, training):
        running = self.document.jobs.running
        self._new_tree.expect()
        assert self.document.editing.edit("", change)
        self.wait(self._new_tree.is_painted)
        times = self._new_tree.milliseconds
        if training and running.get("learning") is training:
            self.redraws.append(times)
        elif not self.document.learning.is_on:
            self.idle_redraws.append(times)
        self.wait(lambda: running.keys() <= {"learning", "renewing", "learnt model"})

    def correct(self, number, gold):
        current, learning, jobs = self.document.current, self.document.learning, self.document.jobs
        if current.number != number:
            current.go_to(number)
        if not learning.is_on:
            self.tree.proposing.take.trigger()
            self.wait(lambda: max(current.sentence().heads) >= 0 and not jobs.running)
        elif max(current.sentence().heads) < 0:
            self.rest()
        self.wait(lambda: "learning" in jobs.running or not learning.is_busy)
        training, count = jobs.running.get("learning"), 0
        for word in _top_down(gold):
            own = current.sentence().words[int(word.id) - 1]
            if (own.head, own.deprel) != (word.head, word.deprel):
                self._edit(lambda s, w=word: attach(s, w.id, w.head, w.deprel), training)
                count += 1
        self.corrections.append(count)

        def tagged(sentence):
            pairs = zip(sentence.words, gold.words, strict=True)
            words = (replace(w, **{name: getattr(g, name) for name in _TAGS}) for w, g in pairs)
            return replace(sentence, tokens=tuple(words))

        self.document.editing.edit("", tagged)
        self.rest()  # A person takes longer over a sentence than a round does.
        self.tree.proposing.check.trigger()
        self.wait(lambda: "next proposal" not in jobs.running and not current.is_loading)


def _annotate(way, count, folder):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ["XDG_CONFIG_HOME"] = os.environ["XDG_DATA_HOME"] = folder
    from PySide6.QtWidgets import QApplication

    from gui.app import Workbench
    from gui.window.layouts import ANNOTATE

    gold, path = _gold(count), Path(folder, "finnish.conllu")
    path.write_bytes(b"".join(map(_bare, gold)))
    workbench = Workbench(QApplication([]))
    sys.setswitchinterval(0.0002)  # As `gui.app.run` sets it.
    workbench.start([path])
    annotator = Annotator(window := workbench.windows[0])
    workbench.workers.warmup.wait("training", Task())  # Only the first launch compiles.
    annotator.rest()
    window.show_layout(ANNOTATE)
    window.document.editing.switch(True)
    if way == "encoder":
        annotator.tree.proposing.setup.multilingual.trigger()
        annotator.rest()
    if way != "learning off":
        annotator.tree.proposing.learn.trigger()
    for number, sentence in enumerate(gold):
        annotator.correct(number, sentence)
    annotator.rest()
    workbench.stop()
    return {
        name: getattr(annotator, name)
        for name in ("corrections", "rounds", "redraws", "idle_redraws")
    }


def _plot(results, picture):
    from PySide6.QtWidgets import QApplication

    from gui.drawing.export import export
    from gui.drawing.page import ImageOptions
    from gui.drawing.pictures import Picture
    from gui.drawing.plots import Series, draw_plots, fitted_plot

    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    _application = QApplication.instance() or QApplication([])
    count = len(results[WAYS[0]]["corrections"])
    size = max(1, count // _POINTS)
    ends = range(size, count + 1, size)
    series = tuple(
        Series(way, place, ends, [mean(found["corrections"][end - size : end]) for end in ends])
        for place, (way, found) in enumerate(results.items())
    )
    plot = fitted_plot("Finnish", series, "sentences checked", "arcs corrected per sentence")
    caption = f"Each point is the mean of {size} sentences." if size > 1 else ""
    export(Picture(draw_plots([plot], caption, 460)), picture, ImageOptions())


def _report_redraws(what, redraws):
    if redraws:
        elapsed, used = map(median, zip(*redraws, strict=True))
        detail = f"{used:.0f} ms of the window's own CPU time; {len(redraws)} edits"
        report(f"  {what}, median", elapsed, "ms", at_most=30, detail=detail)


def run(count=200, picture=PICTURE):
    from parser_core.encoder.fetching import fetch
    from parser_core.encoder.model import DEFAULT_ENCODER

    fetch(DEFAULT_ENCODER, Task())
    lengths, results, last = [len(sentence.words) for sentence in _gold(count)], {}, -(-count // 4)
    report("words per sentence", mean(lengths), "")
    for way in WAYS:
        found = results[way] = in_new_process(__spec__.name, "--way", way, "--sentences", count)
        made = found["corrections"]
        detail = f"{sum(made)} in all; {mean(made[-last:]):.2f} in the last {last}"
        report(f"{way}: arcs corrected per sentence", mean(made), "", detail=detail)
        _report_redraws("an edit is drawn", found["idle_redraws"])
        if rounds := found["rounds"]:
            detail = f"median {median(rounds):.2f} s of {len(rounds)}"
            report("  the longest round", max(rounds), "s", at_most=10, detail=detail)
        _report_redraws("an edit is drawn during a round", found["redraws"])
    _plot(results, picture)


if __name__ == "__main__":
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("--sentences", type=int, default=200)
    flags.add_argument("--picture", type=Path, default=PICTURE)
    flags.add_argument("--way", choices=WAYS, help="run only this one, and print its JSON")
    given = flags.parse_args()
    if given.way:
        with tempfile.TemporaryDirectory() as home:
            print(json.dumps(_annotate(given.way, given.sentences, home)))
    else:
        run(given.sentences, given.picture)
