"""Counts the matches by one key or two, in a table whose cells filter the list."""

from __future__ import annotations

from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QFrame, QTableView, QWidget

from gui import theme
from gui.document.messages import Messages
from gui.document.treebank import OpenTreebank
from gui.jobs import Jobs
from gui.panels.sentences.matches_window import CsvRows, MatchesWindow
from gui.panels.sentences.request import Cell, Request
from gui.widgets.basics import plain_label, plain_tooltip, row
from gui.widgets.ime_conversion import set_ascii_only
from parser_core.search.counting import Counts, Value, count_matches, usual_keys
from parser_core.search.query import Matches
from parser_core.support.messages import InputError
from parser_core.support.threads import Task

_Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_ROLE = Qt.ItemDataRole
_RIGHT = (Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter).value
_MEASURED = 200  # So many rows and columns are fitted to their titles.
_WIDEST_TITLE = 220


class _Grid(NamedTuple):
    """Holds the counts as the table shows them. The first row and column hold the totals."""

    keys: tuple[str, ...] = ()
    axes: tuple[tuple[Value, ...], ...] = ()  # The values of each key.
    sizes: dict[Cell, int] | None = None
    largest: int = 0

    @staticmethod
    def of(counts: Counts) -> _Grid:
        keys, totals = counts.keys, [counts.totals(key) for key in range(len(counts.keys))]
        sizes = {tuple(zip(keys, values, strict=True)): size for values, size in counts.groups}
        sizes[()] = sum(size for _, size in counts.groups)
        for key, own in zip(keys, totals, strict=True):
            sizes |= {((key, value),): size for value, size in own.items()}
        largest = counts.groups[0].size if counts.groups else 0
        return _Grid(keys, tuple(tuple(own) for own in totals), sizes, largest)

    def cell(self, index: _Index) -> Cell:
        places = zip(self.keys, self.axes, (index.row(), index.column()), strict=False)
        return tuple((key, values[place - 1]) for key, values, place in places if place > 0)


class _Model(QAbstractTableModel):
    grid = _Grid()

    def rowCount(self, _: _Index = _TOP) -> int:
        return 1 + len(self.grid.axes[0]) if self.grid.axes else 0

    def columnCount(self, _: _Index = _TOP) -> int:
        axes = self.grid.axes
        return 1 + len(axes[1]) if len(axes) > 1 else 2 * len(axes)

    def data(self, index: _Index, role: int = _ROLE.DisplayRole) -> Any:
        if role == _ROLE.TextAlignmentRole:
            return _RIGHT
        grid, sizes = self.grid, self.grid.sizes or {}
        size = sizes.get(cell := grid.cell(index), 0)
        share = f"{size / max(1, sizes.get((), 0)):.1%}"
        is_share = len(grid.keys) == 1 and index.column() == 1
        if role == _ROLE.DisplayRole:
            return share if is_share else f"{size:,}" if size else ""
        if role == _ROLE.ToolTipRole:
            return plain_tooltip("\n".join([*(f"{k} = {self.name(v)}" for k, v in cell), share]))
        if role == _ROLE.BackgroundRole and size and len(cell) == len(grid.keys) and not is_share:
            shade = theme.color("blue")
            shade.setAlphaF(0.04 + 0.3 * (size / grid.largest) ** 0.5)
            return shade
        return None

    def name(self, value: Value) -> str:
        return self.tr("(none)") if value is None else str(value)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole
    ) -> Any:
        axis = int(orientation == Qt.Orientation.Horizontal)
        if role == _ROLE.TextAlignmentRole and axis:
            return _RIGHT
        if role != _ROLE.DisplayRole or not self.grid.axes:
            return None
        if axis == len(self.grid.axes):
            return self.tr("Share") if section else self.tr("Matches")
        return self.name(self.grid.axes[axis][section - 1]) if section else self.tr("All")


class CountsWindow(MatchesWindow):
    """Counts all the matches of the box's request, whichever cell narrows the list."""

    cell_chosen = Signal(object)

    def __init__(
        self, parent: QWidget, jobs: Jobs, messages: Messages, treebank: OpenTreebank
    ) -> None:
        super().__init__(parent, jobs, messages, treebank, "counts")
        self.setWindowTitle(self.tr("Counts"))
        self.keys = [self._key_box(self.tr("Rows")), self._key_box(self.tr("Columns"))]
        self._asked: list[str] | None = None
        self._are_keys_new = False
        self._model = _Model(self)
        self.table = QTableView()
        self.table.setObjectName("counts")
        self.table.setAccessibleName(self.windowTitle())
        self.table.setModel(self._model)
        self.table.setFrameShape(QFrame.Shape.NoFrame)
        self.table.setShowGrid(False)
        self.table.setTabKeyNavigation(False)
        self.table.setCornerButtonEnabled(False)
        self.table.setWordWrap(False)
        self.table.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.table.selectionModel().selectionChanged.connect(self._on_selected)
        self.table.activated.connect(self._choose)
        by, then = plain_label(self.tr("Count by")), plain_label(self.tr("and by"))
        controls = row(by, self.keys[0], then, self.keys[1], spacing=6)
        controls.setStretch(1, 1)
        controls.setStretch(3, 1)
        self.build(controls, self.table, 720)

    def _key_box(self, name: str) -> QComboBox:
        box = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        box.setAccessibleName(name)
        box.setToolTip(self.tr("A key such as Y.upos, X.Number, e.label or length(X,Y)"))
        set_ascii_only(box)
        box.activated.connect(self._on_keys)
        if edit := box.lineEdit():
            edit.editingFinished.connect(self._on_keys)
        return box

    def _typed_keys(self) -> list[str]:
        return list(dict.fromkeys(key for box in self.keys if (key := box.currentText().strip())))

    def _on_keys(self, *_: object) -> None:
        if self.isVisible() and self._typed_keys() != self._asked:
            self._are_keys_new = True
            self.cell_chosen.emit(())
            self.renew()

    def _on_selected(self, *_: object) -> None:
        for index in self.table.selectionModel().selectedIndexes():
            self._choose(index)

    def _choose(self, index: _Index) -> None:
        self.cell_chosen.emit(self._model.grid.cell(index))

    def empty(self) -> None:
        self._show_grid(_Grid())

    def renew(self) -> None:
        typed = self._asked = self._typed_keys()
        are_new = self._are_keys_new

        def work(matches: Matches, task: Task) -> tuple[list[str], Counts, _Grid]:
            usual = usual_keys(matches)
            try:
                counts = count_matches(matches, typed or usual[:1], task)
            except InputError:
                if are_new:
                    raise
                # The keys were those of another request.
                counts = count_matches(matches, usual[:1], task)
            return usual, counts, _Grid.of(counts)

        self.work_on(Request(self.request.text), work, self._show)

    def _show(self, result: tuple[list[str], Counts, _Grid]) -> CsvRows:
        usual, counts, grid = result
        self._are_keys_new = False
        is_typing = self._typed_keys() != self._asked
        for box, key, first in zip(self.keys, (*counts.keys, ""), ([], [""]), strict=False):
            text = box.currentText() if is_typing else key
            box.clear()
            box.addItems(first + usual)
            box.setCurrentIndex(box.findText(text))
            box.setEditText(text)
        self._asked = list(counts.keys)
        self._show_grid(grid)
        text = self.tr("Matches: {matches:,}. Groups: {groups:,}. A cell filters the list.")
        self.summary.setText(text.format(matches=(grid.sizes or {})[()], groups=len(counts.groups)))
        return lambda _: counts.csv_rows()

    def _show_grid(self, grid: _Grid) -> None:
        model, advance = self._model, self.fontMetrics().horizontalAdvance
        model.beginResetModel()
        model.grid = grid
        model.endResetModel()
        narrowest = advance(f"{(grid.sizes or {}).get((), 0):,}") + 16
        self.table.horizontalHeader().setDefaultSectionSize(max(narrowest, 90))
        for place in range(min(_MEASURED, model.columnCount()) if len(grid.keys) > 1 else 0):
            title = model.headerData(place, Qt.Orientation.Horizontal)
            self.table.setColumnWidth(
                place, max(narrowest, min(advance(title) + 16, _WIDEST_TITLE))
            )
        self.table.verticalHeader().setMaximumWidth(_WIDEST_TITLE)
