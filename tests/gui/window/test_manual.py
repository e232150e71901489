"""The manual inside Kozue."""

import re

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from gui.corpus.page import EXPERIMENTS
from gui.window.default_panels import PANELS
from gui.window.manual import pages, topics
from gui.window.manual.pages import Place
from gui.window.manual.reader import ManualReader
from parser_core.support import bundled
from tests.gui.user import LEFT, PLAIN


def test_every_panel_and_experiment_has_a_page():
    found = [topics.PANEL_TOPICS[panel.name] for panel in PANELS]
    found += [topics.EXPERIMENT_TOPICS[experiment.__name__] for experiment in EXPERIMENTS]
    for topic in (*found, topics.TYPING, topics.SEARCHING):
        path, anchor = pages.place_of(topic, "en")
        assert pages.file_of(path) and anchor in {"", *pages.read_page(path).anchors}, topic


def test_the_manual_leaves_room_for_a_title_bar_when_it_is_centred(user):
    reader = ManualReader(user.window)
    assert (reader.screen().availableSize().height() - reader.height()) / 2 >= 40


def test_every_link_to_a_heading_finds_it():
    read = {path: pages.read_page(path) for code in ("en", "ja") for path in pages.list_pages(code)}
    for origin, page in read.items():
        for link in re.findall(r'href="([^":]+)"', page.html):
            path, anchor = pages.follow(link, origin, "en")
            if anchor:
                assert anchor in (read.get(path) or pages.read_page(path)).anchors, (origin, link)


def heading_at_top(reader):
    return reader.view.cursorForPosition(QPoint(30, 12)).block().text()


def test_f1_opens_the_page_of_what_has_the_focus(user):
    window = user.window
    assert window.help.reader is None

    def ask():
        window.activateWindow()
        user.wait_until(window.isActiveWindow)
        user.press("F1")
        return window.help.reader

    user.tree.view.setFocus()
    reader = ask()
    assert (reader.view.path, heading_at_top(reader)) == ("docs/window.md", "Tree")
    reader.resize(600, 500)
    user.qtbot.wait(120)
    user.wait_until(lambda: heading_at_top(reader) == "Tree")
    user.sentences.filter.setFocus()
    assert ask().view.path == "docs/search.md"
    reader.back.trigger()
    assert (reader.view.path, heading_at_top(reader)) == ("docs/window.md", "Tree")
    window.turn_to(1)
    window.corpus.setCurrentIndex(3)
    assert ask().view.path == "docs/induction.md"


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """A manual where a wheel has it, with one page also in Japanese."""
    monkeypatch.setattr(bundled, "ROOT", tmp_path)
    monkeypatch.setattr(bundled, "MANUAL", tmp_path / "manual")
    (tmp_path / "manual/docs/ja").mkdir(parents=True)
    for name, text in {
        "window.md": "# Window\n\n[Words](glossary.md) and a spine, and a spine.",
        "other.md": "# Other\n\nNothing.",
        "glossary.md": "# Glossary\n\n## `Spine`, again\n\nSee [this](gone.md).",
        "ja/glossary.md": "# 用語集\n\n## 左隅\n",
    }.items():
        (tmp_path / "manual/docs" / name).write_text(text, encoding="utf-8")


def test_japanese_is_preferred_where_it_has_the_heading(installed):
    japanese, english = "docs/ja/glossary.md", "docs/glossary.md"
    assert pages.place_of("glossary.md", "ja") == Place(japanese)
    assert pages.place_of("glossary.md", "en") == Place(english)
    assert pages.place_of("glossary.md#spine-again", "ja") == Place(english, "spine-again")
    assert pages.follow("../glossary.md", japanese, "ja") == Place(english)
    assert pages.follow("#%E5%B7%A6%E9%9A%85", japanese, "ja") == Place(japanese, "左隅")
    assert list(pages.list_pages("ja").values()) == ["Window", "用語集", "Other"]


def test_links_back_and_find(installed, qtbot):
    reader = ManualReader(None)
    qtbot.addWidget(reader)
    reader.open_at(None)
    view = reader.view

    def click(text):
        link = view.document().find(text)
        link.setPosition(link.position() - 2)
        QTest.mouseClick(view.viewport(), LEFT, PLAIN, view.cursorRect(link).center())

    click("Words")
    assert reader.pages.currentItem().text() == "Glossary"
    click("this")
    assert "missing: docs/gone.md" in view.toPlainText()
    for _ in range(2):
        reader.back.trigger()
    assert view.path == "docs/window.md" and not reader.back.isEnabled()
    QTest.keyClicks(reader.search, "spine")
    assert reader.count.text() == "On this page: 2. Pages: 2."
    QTest.keyClicks(reader.search, "\r\r")
    assert (view.path, view.textCursor().selectedText()) == ("docs/glossary.md", "Spine")
    QTest.keyClicks(reader.search, "x")
    assert "does not have" in reader.count.text() and reader.isVisible()
