"""Shows a concordance: one line per match, centred on a word."""

from __future__ import annotations

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from gui import theme
from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.panels.sentences.matches_window import CsvRows, MatchesWindow
from gui.widgets.basics import combo, plain_label, row, select
from gui.widgets.table import Column, Row, Table
from parser_core.search.concordance import ORDERS, Concordance, concordance
from parser_core.search.query import Matches
from parser_core.support.scripts import runs_right_to_left
from parser_core.support.threads import Task

_LEFT, _WORD, _RIGHT = 1, 2, 3
_PADDING = 5
_MEASURED = 300  # So many lines set the width of the centre.
_WIDEST_WORD = 20


class _Lines(Table):
    """Paints each context against the centre, and cuts it at its far end."""

    lines: Concordance | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        first, last = self.rowAt(event.rect().top()), self.rowAt(event.rect().bottom())
        if self.lines is None or first < 0:
            return
        with QPainter(self.viewport()) as painter:
            painter.setPen(theme.color("ink"))
            for place in range(first, self.count if last < 0 else last + 1):
                self._paint_contexts(painter, self.lines, place)

    def _paint_contexts(self, painter: QPainter, lines: Concordance, place: int) -> None:
        line, align, elide = lines[place], Qt.AlignmentFlag, Qt.TextElideMode
        is_mirrored = runs_right_to_left(line.left + line.word + line.right)
        direction = Qt.LayoutDirection
        painter.setLayoutDirection(direction.RightToLeft if is_mirrored else direction.LeftToRight)
        for is_before in (True, False):
            side = _LEFT if is_before != is_mirrored else _RIGHT
            area = self.visualRect(self.model().index(place, side))
            area.adjust(_PADDING, 0, -_PADDING, 0)
            most = area.width() // 2  # No more characters than this can fit.
            text = line.left[-most:] if is_before else line.right[:most]
            cut = elide.ElideLeft if is_before else elide.ElideRight
            edge = align.AlignRight if side == _LEFT else align.AlignLeft
            flags = (edge | align.AlignAbsolute | align.AlignVCenter).value
            painter.drawText(area, flags, self.metrics.elidedText(text, cut, area.width()))


class ConcordanceWindow(MatchesWindow):
    """Lists the matches in their contexts, and goes to the sentence of the chosen line."""

    sentence_chosen = Signal(int)

    def __init__(
        self, parent: QWidget, jobs: Jobs, messages: Messages, treebank: OpenTreebank
    ) -> None:
        super().__init__(parent, jobs, messages, treebank, "concordance")
        self.setWindowTitle(self.tr("Concordance"))
        self._is_descending = False
        self.centre = combo(self.tr("Which word"), [], self.renew)
        titles = ["#", self.tr("Left context"), self.tr("Word"), self.tr("Right context")]
        names = [self.tr("Sentence"), *titles[1:]]
        self.order = combo(self.tr("Sort by"), zip(names, range(4), strict=True), self._on_order)
        columns = [
            Column(titles[0], "00000", is_number=True),
            Column(titles[_LEFT], is_number=True),
            Column(titles[_WORD], "0"),
            Column(titles[_RIGHT]),
        ]
        self.table = _Lines(self.windowTitle(), columns)
        self.table.chosen.connect(self._on_chosen)
        self.table.horizontalHeader().sectionClicked.connect(self._on_title)
        self._centring = plain_label(self.tr("Centre on"))
        sorting = plain_label(self.tr("Sort by"))
        controls = row(self._centring, self.centre, sorting, self.order, None, spacing=6)
        self.build(controls, self.table, 900)
        self.table.setFocus()

    def _on_order(self) -> None:
        self._is_descending = False
        self.table.scrollToTop()
        self.renew()

    def _on_title(self, number: int) -> None:
        self._is_descending = number == self.order.currentData() and not self._is_descending
        select(self.order, number)
        self.table.scrollToTop()
        self.renew()

    def _on_chosen(self, place: int) -> None:
        lines, draft = self.table.lines, self._treebank.draft
        if lines and draft and lines[place].sentence < len(draft):
            self.sentence_chosen.emit(lines[place].sentence)

    def empty(self) -> None:
        self.table.lines = None
        self.table.clear()

    def renew(self) -> None:
        name, place = self.centre.currentData(), self.order.currentData()
        is_descending = self._is_descending

        def work(matches: Matches, task: Task) -> tuple[tuple[str, ...], Concordance]:
            centre = name if name in matches.names else None
            # In Arabic or Hebrew, the words that come earlier stand in the right column.
            is_mirrored = runs_right_to_left("".join(matches.treebank.texts(0, 1)))
            order = ORDERS[_LEFT + _RIGHT - place if is_mirrored and place else place]
            return matches.names, concordance(matches, task, centre, order, is_descending)

        self.work_on(self.request, work, self._show)

    def _show(self, result: tuple[tuple[str, ...], Concordance]) -> CsvRows:
        names, lines = result
        chosen, table = self.centre.currentData(), self.table
        self.centre.clear()
        for name in names:
            self.centre.addItem(name, name)
        select(self.centre, chosen)
        for part in (self._centring, self.centre):
            part.setVisible(len(names) > 1)

        def row_at(place: int) -> Row:
            number, _, left, word, right = lines[place]
            cells, colors = (str(number + 1), "", word, ""), ("muted", "ink", "blue", "ink")
            return Row(cells, colors, tooltip=lambda: f"{left} [{word}] {right}")

        # After an edit, the user goes on from the same line.
        place = table.current if table.lines and table.lines.treebank is not lines.treebank else -1
        table.lines = lines
        table.replace_rows(len(lines), row_at)
        table.show_current(min(place, len(lines) - 1))
        sample = range(0, len(lines), 1 + len(lines) // _MEASURED)
        words = [lines[place].word[:_WIDEST_WORD] for place in sample]
        table.fit_column(0, "0" * len(str(len(lines.treebank))))
        table.fit_column(_WORD, max(words, key=table.metrics.horizontalAdvance, default=""))
        table.mark_sorted(self.order.currentData(), self._is_descending)
        self.summary.setText(self.tr("Matches: {matches:,}.").format(matches=len(lines)))
        return lines.csv_rows
