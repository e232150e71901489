"""The encoder in the window, and killing Kozue while it learns."""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import platformdirs
import pytest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from parser_core.analysis.proposals import is_proposed
from parser_core.encoder import fetching
from parser_core.encoder.model import load_model, save_model
from parser_core.support.threads import Task
from tests.encoder.test_fetching import NAME, hub  # noqa: F401
from tests.gui.panels.test_annotating import answer
from tests.gui.panels.test_learning import go, press, sentence, status
from tests.learning.toy import under_way
from tests.support import ROOT

needs_extra = pytest.mark.skipif(not fetching.is_installed(), reason="it needs the extra `encoder`")


def is_running(pid):
    with suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    return False


def choose(user, text):
    next(a for a in user.tree.proposing.models.actions() if text in a.text()).trigger()


def question(user):
    user.settle()
    return next(box for box in user.window.findChildren(QMessageBox) if box.isVisible()).text()


def killed_and_launched_again(launch, qtbot, tmp_path, *encoder):
    path = tmp_path / "toy.conllu"
    path.write_text(under_way(3, 10), "utf-8")
    command = [sys.executable, "-m", "tests.learning.doomed", path, platformdirs.user_data_path()]
    with subprocess.Popen([*command, *encoder], cwd=ROOT, stdout=subprocess.PIPE) as kozue:
        trainer = int(kozue.stdout.readline())
        kozue.kill()
    qtbot.waitUntil(lambda: not is_running(trainer), timeout=20_000)
    user = launch(path, waits=False)
    answer(user, "Recover")
    user.let_it_learn()
    draft = user.document.treebank.draft
    assert (
        draft[3].words[0].deprel == "mine" and not is_proposed(draft, 3) and is_proposed(draft, 4)
    )
    assert "learnt: 4" in status(user) and "kept in the last 1" in status(user)
    go(user, 8)
    assert min(sentence(user, 8).heads) == 0 and not user.window.error.text()
    return user


def test_a_kill_while_the_built_in_parser_learns_loses_nothing(launch, qtbot, tmp_path):
    killed_and_launched_again(launch, qtbot, tmp_path)


def test_a_real_encoder_learns_outlives_a_kill_and_serves_like_any_parser(
    launch, qtbot, tmp_path, small_encoder, monkeypatch
):
    folder = fetching.local_folder(small_encoder)
    user = killed_and_launched_again(launch, qtbot, tmp_path, folder)
    assert sentence(user, 8).metadata("proposed_by") == "learnt encoder"
    press(user, "Ctrl+Shift+L")
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_, **__: (file, ""))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_, **__: (file, ""))
    file = str(tmp_path / "own.npz")
    for command in ("Save the Model", "Bundled Models", "Open a Model"):
        choose(user, command)
        user.settle()
        assert ("encoder" in user.document.trees.sources) == ("Bundled" not in command)
    shown = user.document.trees.shown
    assert (user.tree.source.currentData(), shown.maker) == ("encoder", "own.npz")
    press(user, "P")
    assert sentence(user, 8).heads == shown.sentence.heads
    user.document.pointer.select("1")
    press(user, "R", "Del", "Shift+P")
    assert sentence(user, 8).heads[0] == 0 and min(sentence(user, 8).heads) == 0
    go(user, 9)
    user.document.treebank.undo.setIndex(0)
    user.tree.proposing.take_all.trigger()
    user.settle()
    assert [sentence(user, n).metadata("proposed_by") for n in (2, 3, 9)] == [
        None,
        *["own.npz"] * 2,
    ]


def test_without_the_extra_the_menu_says_how_to_get_it(user, monkeypatch):
    monkeypatch.setattr(fetching, "is_installed", lambda: False)
    choose(user, "Multilingual")
    assert 'pip install ".[encoder]"' in user.window.error.text()
    assert user.workbench.workers.encoder.pid is None


@needs_extra
def test_nothing_is_downloaded_unasked_and_a_download_can_be_cancelled(
    user,
    hub,  # noqa: F811
    tmp_path,
    monkeypatch,
):
    choose(user, "Multilingual")
    assert "1.1 GB" in question(user)
    answer(user, "Cancel")
    save_model(replace(load_model("multilingual"), encoder=NAME), file := tmp_path / "{their}.npz")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(file), ""))
    hub.spoil, hub.stalls = lambda content: content[: 3 << 20], True
    choose(user, "Open a Model")
    assert all(part in question(user) for part in ("{their}.npz", NAME, "5 MB")) and not hub.starts
    box = next(box for box in user.window.findChildren(QMessageBox) if box.isVisible())
    next(button for button in box.buttons() if "Download" in button.text()).click()
    bar = user.window.status
    user.wait_until(lambda: bar.progress.isVisible() and bar.progress.value() == 60)
    assert NAME in bar.activity.text()
    user.click(bar.cancel_button)
    assert "goes on" in bar.currentMessage() and user.document.encoders.name is None

    os.kill(user.workbench.workers.encoder.pid, signal.SIGTERM)
    user.wait_until(lambda: user.workbench.workers.encoder.pid is None)
    hub.spoil, hub.stalls = bytes, False
    monkeypatch.setattr(user.tree.proposing.setup, "_use_opened", lambda *_: None)
    choose(user, "Open a Model")
    answer(user, "Download")
    user.settle()
    assert hub.starts == [0, 3 << 20] and fetching.fetch(NAME, Task())
