"""Shows the rule that made a phrase of the chart's tree, and why the grammar has it."""

from __future__ import annotations

from functools import partial
from html import escape

from PySide6.QtWidgets import QFrame, QMenu, QTextBrowser, QWidget

from gui import theme
from gui.document.readings import ChartReadings
from gui.document.trees import CHART, Trees
from gui.translation import interface_language
from gui.widgets.basics import ElidedLabel, action, button, clear_menu, column, menu_text, row
from gui.widgets.icons import set_icon
from parser_core.analysis.studied_reading import StudiedReading, text_in
from parser_core.treebank.spans import Span


class RulePane(QWidget):
    """Stands beside the tree once a phrase is clicked, for as long as the tree has that phrase."""

    def __init__(self, readings: ChartReadings, trees: Trees) -> None:
        super().__init__()
        self._readings, self._trees = readings, trees
        self._asked: tuple[StudiedReading, Span, str] | None = None
        self.title = ElidedLabel("title")
        self.text = QTextBrowser(openLinks=False)
        self.text.setAccessibleName(self.tr("The phrase's rule"))
        self.text.setFrameShape(QFrame.Shape.NoFrame)
        self.text.document().setDocumentMargin(8)
        self.closer = button(set_icon(action(self, self.tr("Close"), self._close), "close"))
        head = row(self.title, self.closer, grows=self.title)
        head.setContentsMargins(8, 2, 2, 0)
        self.setLayout(column(head, self.text, grows=self.text))
        self.menu = QMenu(self.tr("The R&ule of a Phrase"), self)
        self.menu.aboutToShow.connect(self._list_phrases)
        trees.shown_changed.connect(self.refresh)

    def _close(self) -> None:
        self._asked = None
        self.hide()

    def _list_phrases(self) -> None:
        clear_menu(self.menu)
        shown = self._readings.shown if self._readings.first else None
        if shown is None:
            self.menu.addAction(self.tr("The chart has no tree")).setEnabled(False)
            return
        tree = shown.derivation.tree
        for phrase, schema in zip(tree.phrases, shown.derivation.schemata, strict=True):
            if schema:
                words = text_in(shown.reading.words, tree.span(phrase))
                slot = partial(self._ask_by_menu, tree.span(phrase), phrase.label)
                self.menu.addAction(action(self.menu, menu_text(f"{phrase.label}  {words}"), slot))

    def _ask_by_menu(self, span: Span, label: str) -> None:
        self._trees.choose_source(CHART)
        self.explain(span, label)

    def explain(self, span: Span, label: str) -> None:
        """Shows the rules of the phrases over that span, first that of the one with this label."""
        if self._trees.source == CHART and self._readings.shown:
            self._asked = self._readings.shown, span, label
            self.refresh()

    def refresh(self) -> None:
        shown = self._readings.shown if self._readings.first else None
        if not (self._asked and shown and self._trees.source == CHART):
            self._close()
            return
        (earlier, span, label), found = self._asked, shown.derivation
        numbers = [n for n, own in enumerate(found.tree.phrases) if found.tree.span(own) == span]
        if not numbers or earlier.reading.words != shown.reading.words:
            self._close()
            return
        numbers.sort(key=lambda n: label not in (found.tree.phrases[n].label, found.symbols[n]))
        self.title.setText(text_in(shown.reading.words, span))
        self.text.setHtml("<hr>".join(self._paragraphs(shown, number) for number in numbers))
        self.show()

    def _paragraphs(self, shown: StudiedReading, number: int) -> str:
        found = shown.derivation
        schema, label = found.schemata[number], found.tree.phrases[number].label
        if self._readings.features.isChecked():
            label = found.symbols[number]
        if schema is None:
            return escape(self.tr("{label} is the word's category.").format(label=label))
        note = schema.note(interface_language())
        name = f"{label}: {note.name}" if schema.notes else label
        parts = (
            f"<b>{escape(name)}</b>",
            escape(note.explanation),
            f'<span style="color:{theme.colors()["blue"]}">{escape(schema.text)}</span>',
            "<small>{}</small>".format(
                self.tr("Line {line} of the grammar").format(line=schema.line)
            ),
        )
        return "".join(f'<p style="margin:0 0 4px 0">{part}</p>' for part in parts if part)
