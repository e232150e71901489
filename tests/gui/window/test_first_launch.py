"""The window is of use while the kernels are still being compiled."""

import pytest

from parser_core.treebank.outline import is_outline
from tests.gui.user import words_in
from tests.support import conllu
from tests.treebank.samples import BRACKETS
from tests.warmup.children import ColdCache

FIRST, SECOND = conllu([2, 0], ["a", "b"]), conllu([3, 4, 0, 3], ["c", "d", "e", "f"])


@pytest.fixture
def cache(monkeypatch, tmp_path):
    return ColdCache(monkeypatch, tmp_path)


def shows(user, words):
    user.wait_until(lambda: words_in(user.tree.view) == words)


def test_what_is_done_before_the_index_comes_is_kept(cache, launch, tmp_path):
    path = tmp_path / "own.conllu"
    path.write_text(FIRST + SECOND + FIRST)
    user = launch(path, waits=False)
    treebank, status = user.document.treebank, user.window.status
    shows(user, ["a", "b"])
    user.wait_until(lambda: user.transitions.shows_content and status.activity.isVisible())
    assert status.activity.text().endswith("Ready: trees, traces")
    assert user.sentences.table.count == 3 and "non-projective" not in status.summary.text()
    user.press("Ctrl+8", settles=False)
    user.wait_until(lambda: user.table.shows_content)
    user.tree.view.setFocus()
    user.press("Home", "Del", "Ctrl+S", settles=False)
    user.wait_until(lambda: treebank.is_settled)
    assert path.read_text().startswith("1\ta") and path.read_text().endswith(SECOND + FIRST)
    assert path.read_text() != FIRST + SECOND + FIRST
    user.press("Down", settles=False)
    shows(user, ["c", "d", "e", "f"])
    user.press("Down", settles=False)
    shows(user, ["a", "b"])
    user.press("Home", "Del", "Ctrl+.", settles=False)
    assert len(treebank.shapes()) == 3 and is_outline(treebank.draft.base.index)
    cache.finish("treebank")
    user.wait_until(lambda: status.activity.text().endswith("traces, search"))
    cache.release()
    user.wait_until(lambda: not status.activity.isVisible())
    user.settle()
    assert "1 non-projective" in status.summary.text()
    assert user.document.current.number == 2 and treebank.draft[2].heads == (-1, 0)
    user.press("Ctrl+Z", "Ctrl+Z", "Ctrl+S")
    assert path.read_text() == FIRST + SECOND + FIRST


def test_another_file_opens_and_closes_meanwhile(cache, launch, tmp_path):
    path = tmp_path / "own.mrg"
    path.write_text(BRACKETS, encoding="utf-8")
    user = launch(waits=False)
    user.wait_until(lambda: user.tree.shows_content)
    user.window.menus.open_requested.emit(path)
    shows(user, ["a", "(", "b"])
    assert not user.document.treebank.is_indexed and user.sentences.table.count == 2
    assert user.window.close() and not user.workbench.windows
