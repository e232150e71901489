"""Any sequence of edits, saves, failures and crashes leaves each file as a plain model says.

KOZUE_MACHINE_RUNS sets the number of runs.
"""

import itertools
import os
import shutil
import threading
import time
from pathlib import Path

import pytest
from hypothesis import HealthCheck, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from gui.app import Workbench
from gui.document.journal_files import journal_folder
from gui.window.default_panels import SentencesPanel, TablePanel, TreePanel
from gui.window.layouts import LAYOUTS, Layout, Place
from parser_core.editing.draft import Splice
from parser_core.editing.fields import set_field
from parser_core.support import files
from tests.gui.window.saving_model import FILES, FOLDER, MEMBERS, Model
from tests.support import conllu

RUNS = int(os.environ.get("KOZUE_MACHINE_RUNS", "12"))
PLACES = st.integers(0, 5)
KINDS = st.sampled_from(["rename", "delete", "insert"])
# Most moves are only of interest after an edit, so they may bring their own.
EDITS = st.lists(st.tuples(KINDS, PLACES), max_size=2)
# What befalls a save, and after how many files.
FATES = st.sampled_from(
    [None, None, ("slow", 0), ("slow", 0), ("slow", 1), ("fail", 0), ("fail", 1)]
)


def text_of(words):
    return "".join(conllu([0], [word]) for word in words)


class Disk:
    """Lets so many files be replaced, and then fails or waits."""

    def __init__(self):
        self.replace = files._replace
        self.expect(None)

    def expect(self, fate):
        self.fate, self.count = fate or (None, 0)
        self.is_waiting, self.goes_on = False, threading.Event()

    def release(self, succeeds):
        self.fate, self.is_waiting = None if succeeds else "fail", False
        self.goes_on.set()

    def __call__(self, new, old):
        self.count -= 1
        if self.count == -1 and self.fate == "slow":
            self.is_waiting = True
            self.goes_on.wait()
        if self.count == -1 and self.fate == "fail":
            raise OSError(28, "No space left on device")
        self.replace(new, old)


class Machine(RuleBasedStateMachine):
    root: Path
    disk: Disk
    named = None  # What the file dialog answers.

    def __init__(self):
        super().__init__()
        self.workbench, self.new_words = None, (f"new{n}" for n in itertools.count())
        self.writing, self.queue, self.wants_to_close = None, [], False

    @initialize(home=st.sampled_from([FOLDER, FILES[0]]), stays=st.booleans())
    def start(self, home, stays=False):
        # Save As and changes on disk soon end a folder's part in a run, so some runs have neither.
        self.stays = stays and home == FOLDER
        for folder in (self.root, journal_folder()):
            shutil.rmtree(folder, ignore_errors=True)
        (self.root / FOLDER).mkdir(parents=True)
        self.model = Model({})
        for number, name in enumerate([*FILES[:2], *MEMBERS]):
            self.put(name, [f"old{number}a", f"old{number}b"])
        self.launch(home)
        self.model.open(home)

    def teardown(self):
        self.stop()

    def put(self, name, words):
        self.model.disk[name] = words
        (self.root / name).write_text(text_of(words))

    @property
    def window(self):
        return self.workbench.windows[-1]

    def settle(self):
        def is_busy(window):
            return window.document.jobs.running.keys() - (
                {"save"} if self.disk.is_waiting else set()
            )

        deadline = time.monotonic() + 90
        QApplication.processEvents()
        while any(map(is_busy, self.workbench.windows)):
            assert time.monotonic() < deadline
            time.sleep(0.0005)
            QApplication.processEvents()

    def question(self):
        boxes = (box for w in self.workbench.windows for box in w.findChildren(QMessageBox))
        return next((box for box in boxes if box.isVisible()), None)

    def answer(self, about, text):
        box = self.question()
        assert box and about in box.text()
        next(button for button in box.buttons() if button.text().replace("&", "") == text).click()
        self.settle()

    def stop(self):
        self.disk.release(succeeds=False)
        if self.workbench:
            self.workbench.stop()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        self.writing, self.queue, self.wants_to_close = None, [], False

    def launch(self, home):
        self.workbench = Workbench(QApplication.instance())
        self.workbench.start([self.root / home])
        self.settle()

    def reopenable(self):
        home = self.model.home
        names = MEMBERS if home == FOLDER else [home]
        if not any(map(self.model.disk.get, names)):
            home = f"{next(self.new_words)}.conllu"
            self.put(home, ["other"])
        return home

    def expect_closed(self):
        assert not self.workbench.windows
        self.stop()
        self.launch(home := self.reopenable())
        self.model.open(home)

    def shown_words(self):
        draft = self.window.document.treebank.draft
        return [draft[number].forms[0] for number in range(len(draft))]

    @precondition(lambda self: self.model.sentences)
    @rule(kind=KINDS, place=PLACES)
    def edit(self, kind, place):
        number, word = place % len(self.model.sentences), next(self.new_words)
        draft = self.window.document.treebank.draft
        sentence = set_field(draft[number], "1", "form", word)
        splice = {
            "rename": Splice(number, 1, (draft.revised(number, sentence),)),
            "insert": Splice(number + 1, 0, (draft.written(sentence),)),
            "delete": Splice(number, 1, ()),
        }[kind]
        self.window.document.treebank.push(kind, [splice], (number, None), (number, None))
        self.model.edit(kind, number, word)
        self.settle()

    def make(self, edits):
        for kind, place in edits:
            if self.model.sentences:
                self.edit(kind, place)

    @precondition(lambda self: self.model.undoable)
    @rule()
    def undo(self):
        self.window.document.treebank.undo.undo()
        self.model.step(self.model.undoable, self.model.redoable)
        self.settle()

    @precondition(lambda self: self.model.redoable)
    @rule()
    def redo(self):
        self.window.document.treebank.undo.redo()
        self.model.step(self.model.redoable, self.model.undoable)
        self.settle()

    @precondition(lambda self: self.model.home or self.writing)
    @rule(fate=FATES, overwrites=st.booleans(), edits=EDITS)
    def save(self, fate, overwrites, edits=()):
        self.make(edits)
        self.request(self.window.saving.save, None, fate, overwrites)

    @precondition(lambda self: not self.stays)
    @rule(name=st.sampled_from(FILES), fate=FATES)
    def save_as(self, name, fate):
        Machine.named = str(self.root / name)
        self.request(self.window.saving.save_as, name, fate, False)

    def request(self, command, target, fate, overwrites):
        if self.writing:
            command()
            self.queue.append(target)
            return
        self.disk.expect(fate)
        command()
        self.settle()
        self.follow_save(target, fate, overwrites)

    def follow_save(self, target, fate, overwrites):
        writing = self.model.plan(target)
        if target is None and set(writing.files) & set(self.model.changed_on_disk):
            self.answer("changed on disk", "Overwrite" if overwrites else "Cancel")
            if not overwrites:
                self.queue, self.wants_to_close = [], False
                return
        if fate and fate[1] < len(writing.files):
            self.model.write(writing, fate[1])
            self.writing = writing
            if fate[0] == "fail":
                self.follow_failure()
        else:
            self.model.write(writing)
            self.follow_queue()

    def follow_failure(self):
        self.answer("No space", "Cancel")
        self.writing, self.queue, self.wants_to_close = None, [], False

    def follow_queue(self):
        self.writing = None
        if self.queue:
            self.follow_save(self.queue.pop(0), None, True)
        elif self.wants_to_close:
            self.wants_to_close = False
            self.follow_closing("Cancel")

    @precondition(lambda self: self.writing)
    @rule(succeeds=st.sampled_from([True, True, False]))
    def the_slow_save_ends(self, succeeds):
        self.disk.release(succeeds)
        self.settle()
        if succeeds:
            self.model.write(self.writing)
            self.follow_queue()
        else:
            self.follow_failure()

    @precondition(lambda self: not self.writing and not self.stays)
    @rule(place=PLACES)
    def change_on_disk(self, place):
        names = list(self.model.seen) or FILES[:1]
        self.put(names[place % len(names)], [next(self.new_words)] * (1 + place % 2))

    @precondition(lambda self: self.model.undoable or self.model.redoable or self.writing)
    @rule(reply=st.sampled_from(["Save", "Discard", "Cancel"]))
    def close(self, reply):
        if not self.writing:
            self.disk.expect(None)
        self.window.close()
        self.settle()
        if self.writing:
            self.wants_to_close = True
        else:
            self.follow_closing(reply)

    def follow_closing(self, reply):
        if not self.question():
            assert not self.model.has_unsaved_work
            self.expect_closed()
            return
        Machine.named = str(self.root / FILES[2])
        self.answer("Save your edits", reply)
        if reply == "Discard":
            self.expect_closed()
        elif reply == "Save":
            self.wants_to_close = True
            self.follow_save(None if self.model.home else FILES[2], None, True)

    @precondition(lambda self: self.model.undoable or self.writing or self.model.home is None)
    @rule(edits=EDITS, then_saves=st.booleans())
    def crash_and_recover(self, edits=(), then_saves=False):
        self.make(edits)
        model, writing = self.model, self.writing
        left = {path: path.read_bytes() for path in journal_folder().glob("*.journal")}
        self.stop()
        for path, content in left.items():  # A real crash tidies nothing up.
            path.write_bytes(content)
        self.launch(home := self.reopenable())
        if not self.question():
            # A deletion alone cannot be offered once its file has changed.
            assert not model.has_unsaved_work or self.is_superseded(writing)
            model.open(home)
            return
        self.answer("Recover them?", "Recover")
        for window in self.workbench.windows[:-1]:
            assert window.close()
        self.follow_recovery(writing)
        self.the_window_is_as_the_model_says()
        if then_saves and model.home:
            self.save(None, True)

    def new_unsaved_words(self):
        saved = {word for words in self.model.seen.values() for word in words}
        return set(self.model.words) - saved

    def is_superseded(self, writing):
        model = self.model
        if writing and model.disk.get(writing.home) == model.words:
            return True
        if model.home is None:
            return not model.words or model.words in self.whole_treebanks()
        is_on_disk = model.words in self.whole_treebanks()
        return model.changed_on_disk and (is_on_disk or not self.new_unsaved_words())

    def whole_treebanks(self):
        disk = self.model.disk
        return [*disk.values(), [word for name in MEMBERS for word in disk[name]]]

    def follow_recovery(self, writing):
        model, path = self.model, self.window.document.treebank.path
        if writing and path == self.root / writing.home and writing.home != model.home:
            assert model.disk[writing.home] == writing.files[writing.home]
            model.write(writing)  # The file that the user named holds just what was to be written.
        if path is None and (model.home is None or model.changed_on_disk):
            assert self.new_unsaved_words() <= set(self.shown_words()) <= set(model.words)
            model.home, model.seen = None, {}
            model.start_with([(None, word) for word in self.shown_words()])
            return
        contents = model.contents(model.home)
        for name in model.changed_on_disk:
            assert contents[name] == model.seen[name]
            contents[name] = model.seen[name] = model.disk[name]
        model.start_with([(name, word) for name, words in contents.items() for word in words])

    @invariant()
    def each_file_is_as_the_model_says(self):
        found = {p.relative_to(self.root).as_posix(): p for p in self.root.rglob("*.conllu")}
        assert {name: path.read_text() for name, path in found.items()} == {
            name: text_of(words) for name, words in self.model.disk.items()
        }

    @invariant()
    def the_window_is_as_the_model_says(self):
        home = self.model.home
        assert self.window.document.treebank.path == (home and self.root / home)
        assert self.shown_words() == self.model.words
        assert self.question() is None
        assert self.writing or self.window.isWindowModified() or not self.model.has_unsaved_work


@pytest.fixture
def machine(qapp, tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(Machine, "root", tmp_path / "files", raising=False)
    monkeypatch.setattr(Machine, "disk", Disk(), raising=False)
    monkeypatch.setattr(files, "_replace", Machine.disk)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (Machine.named, ""))
    # The style and the panels that show analyses would take most of a run's time.
    monkeypatch.setattr("gui.theme.apply_theme", lambda _: qapp.setStyleSheet(""))
    monkeypatch.setattr("gui.window.sentence_page.PANELS", (SentencesPanel, TreePanel, TablePanel))
    for name in LAYOUTS:
        monkeypatch.setitem(LAYOUTS, name, Layout((Place("sentences"),), 50, (Place("table"),)))
    yield Machine
    assert not caplog.get_records("call")


def test_any_sequence(machine):
    chosen = settings(
        max_examples=RUNS, stateful_step_count=20, suppress_health_check=[*HealthCheck]
    )
    seeded = seed(int(os.environ.get("KOZUE_MACHINE_SEED", "0")))(machine)
    run_state_machine_as_test(seeded, settings=chosen)


EDIT, SAVE = ("edit", "rename", 1), ("save", None, False)
SEQUENCES = {
    "Save As before any edit": [
        ("start", "a.conllu"), ("save_as", "b.conllu", None), EDIT, ("crash_and_recover",), SAVE,
    ],
    "an edit during Save As": [
        ("start", "a.conllu"), ("save_as", "b.conllu", ("slow", 0)), EDIT,
        ("the_slow_save_ends", True), ("crash_and_recover",), SAVE,
    ],
    "Save during Save As": [
        ("start", "a.conllu"), EDIT, ("save_as", "b.conllu", ("slow", 0)), SAVE,
        ("the_slow_save_ends", True),
    ],
    "Save during a Save As that fails": [
        ("start", "a.conllu"), EDIT, ("save_as", "b.conllu", ("slow", 0)), SAVE,
        ("the_slow_save_ends", False),
    ],
    "closing and saving during a save": [
        ("start", "a.conllu"), EDIT, ("save", ("slow", 0), False), ("close", "Save"), SAVE,
        ("the_slow_save_ends", True),
    ],
    "the new file changes": [
        ("start", "a.conllu"), EDIT, ("save_as", "b.conllu", None), EDIT, ("change_on_disk", 0),
        ("crash_and_recover",),
    ],
    "a deletion in a folder": [
        ("start", FOLDER), ("edit", "delete", 0), SAVE, ("edit", "rename", 2),
        ("crash_and_recover",), SAVE,
    ],
    "an emptied file is filled again": [
        ("start", FOLDER), ("edit", "delete", 2), ("edit", "delete", 2), SAVE, ("undo",),
        ("crash_and_recover",), SAVE,
    ],
    "a crash between two files": [
        ("start", FOLDER), EDIT, ("edit", "insert", 3), ("save", ("slow", 1), False),
        ("crash_and_recover",), SAVE,
    ],
    "undoing after half a save": [
        ("start", FOLDER), EDIT, ("edit", "insert", 3), ("save", ("fail", 1), False), ("undo",),
        ("undo",), ("close", "Save"),
    ],
}  # fmt: skip


@pytest.mark.parametrize("name", SEQUENCES)
def test_a_known_sequence(machine, name):
    state = machine()
    try:
        for move, *arguments in SEQUENCES[name]:
            getattr(state, move)(*arguments)
            state.each_file_is_as_the_model_says()
            state.the_window_is_as_the_model_says()
    finally:
        state.teardown()
