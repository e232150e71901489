"""Says which page of the manual explains each part of the window."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication

from gui.panels.sentences.panel import SentencesPanel

if TYPE_CHECKING:
    from gui.window.main_window import MainWindow

PANEL_TOPICS = {
    "sentences": "window.md#sentences",
    "problems": "checking.md",
    "tree": "window.md#tree",
    "transitions": "window.md#transitions",
    "table": "annotating.md",
    "chart": "window.md#chart",
    "ngram": "ngram.md#the-panel",
    "differences": "comparing.md#deciding-in-the-window",
}
# By the name of the class, since the Corpus page is not imported until it is shown.
EXPERIMENT_TOPICS = {
    "MemoryLoad": "corpus.md#memory-load",
    "NgramCurves": "ngram.md#n-gram-length",
    "ParserComparison": "parsers.md#in-the-corpus-page",
    "Induction": "induction.md#in-the-corpus-page",
}
TYPING, SEARCHING = "window.md#typing", "search.md"


def topic_in_focus(window: MainWindow) -> str | None:
    """Returns the topic of the panel or the Corpus tab that the user is in."""
    if window.pages.currentWidget() is not window.page:
        return EXPERIMENT_TOPICS.get(type(window.corpus.currentWidget()).__name__)
    # A floating panel is a window of its own.
    for focus in filter(None, (QApplication.focusWidget(), window.focusWidget())):
        if window.typing.isAncestorOf(focus):
            return TYPING
        for name, panel in window.page.panels.items():
            if isinstance(panel, SentencesPanel) and panel.search.isAncestorOf(focus):
                return SEARCHING
            if panel.isAncestorOf(focus):
                return PANEL_TOPICS.get(name)
    return None
