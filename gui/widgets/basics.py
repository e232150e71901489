"""Makes labels, buttons, actions and layouts as all of the window uses them."""

from __future__ import annotations

import html
import re
import sys
from collections.abc import Callable, Iterable
from typing import Any

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeyEvent, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QComboBox,
    QLabel,
    QLayout,
    QMenu,
    QSpinBox,
    QSplitter,
    QToolButton,
    QWidget,
)

Shortcut = str | QKeySequence.StandardKey | None
# On macOS, Command with H or M hides or minimises the window.
_OWN_KEYS = {"Ctrl+H": "Ctrl+Alt+F", "Ctrl+M": "Ctrl+Shift+M"} if sys.platform == "darwin" else {}
_TITLE_HEIGHT = 30  # Pixels, about, that the system adds to a window.
_LONGEST_TEXT = 2000  # Characters. A label or a tooltip drops the rest.


def plain_title(text: str) -> str:
    """Returns a title without its mnemonic, which Japanese appends in parentheses."""
    return re.sub(r"\(&\w\)|&", "", text)


def plain_tooltip(text: str) -> str:
    """Escapes a user's words for a tooltip, which would otherwise guess at rich text."""
    if not text:
        return ""
    wrapping = "pre-wrap" if max(map(len, text.split("\n"))) > 70 else "pre"
    return f'<p style="white-space:{wrapping}">{html.escape(text[:_LONGEST_TEXT])}</p>'


def plain_label(text: str = "", style: str = "", wraps: bool = False) -> QLabel:
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setObjectName(style)
    label.setWordWrap(wraps)
    return label


class ElidedLabel(QLabel):
    """Shows up to `lines` lines, and never widens its panel. The tooltip has the whole text."""

    def __init__(self, style: str = "", lines: int = 1, widest: int = 400) -> None:
        super().__init__()
        self.setObjectName(style)
        self.setTextFormat(Qt.TextFormat.PlainText)
        # Japanese comes from a taller font.
        line = self.fontMetrics().boundingRect(0, 0, 0, 0, 0, "\n".join(["あg"] * lines)).height()
        self.setFixedHeight(max(line, lines * self.fontMetrics().lineSpacing() + 5))
        self._lines, self._widest = lines, widest

    def setText(self, text: str) -> None:
        super().setText(text[:_LONGEST_TEXT])
        self.setToolTip(plain_tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(20, self.height())

    def sizeHint(self) -> QSize:
        return QSize(min(super().sizeHint().width() + 4, self._widest), self.height())

    def paintEvent(self, _: QPaintEvent) -> None:
        area = self.contentsRect()
        # Wrapping wastes some of each line but the last.
        room = area.width() * self._lines - 60 * (self._lines - 1)
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, room)
        flags = self.alignment().value | (Qt.TextFlag.TextWordWrap.value if self._lines > 1 else 0)
        with QPainter(self) as painter:
            painter.setPen(self.palette().color(self.foregroundRole()))
            painter.drawText(area, flags, text)


class Notice(QLabel):
    """Shows a strip of text, and takes no room while it has nothing to say."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("notice")
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setWordWrap(True)
        self.setMinimumWidth(50)
        self.hide()

    def say(self, text: str) -> None:
        self.setText(text)
        self.setVisible(bool(text))


def passes_on_undo(event: QEvent, has_own: bool) -> bool:
    """Leaves Undo to the treebank if an editor has none of its own, and tells whether it did."""
    is_override = event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent)
    if is_override and not has_own and event.matches(QKeySequence.StandardKey.Undo):  # type: ignore[attr-defined]
        event.ignore()
        return True
    return False


def action(
    parent: QObject, text: str, slot: Callable[[], object], shortcut: Shortcut = None
) -> QAction:
    """Makes a command. Two spaces separate the alternatives in `shortcut`."""
    made = QAction(text, parent)
    if isinstance(shortcut, str):
        made.setShortcuts(
            [QKeySequence(_OWN_KEYS.get(keys, keys)) for keys in shortcut.split("  ")]
        )
    elif shortcut is not None:
        made.setShortcuts(shortcut)
    made.triggered.connect(lambda *_: slot())
    return made


def toggle(
    parent: QObject, text: str, is_on: bool, slot: Callable[[], object], shortcut: Shortcut = None
) -> QAction:
    made = action(parent, text, slot, shortcut)
    made.setCheckable(True)
    made.setChecked(is_on)
    return made


def button(source: QAction | QMenu, text: str = "") -> QToolButton:
    made = QToolButton()
    made.setAutoRaise(True)
    if isinstance(source, QMenu):
        made.setMenu(source)
        made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        made.setText(f"{text or plain_title(source.title())} ▾")
        made.setStyleSheet("::menu-indicator { image: none; }")
        return made
    source.setIconText(text or plain_title(source.text()).removesuffix("…"))
    keys = source.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    source.setToolTip(plain_title(source.text()) + (f"  ({keys})" if keys else ""))
    made.setDefaultAction(source)
    return made


def menu_text(text: str, longest: int = 48) -> str:
    """Makes a user's words safe and short enough for a menu."""
    half = longest // 2
    return (text if len(text) <= longest else f"{text[:half]}…{text[-half:]}").replace("&", "&&")


def clear_menu(menu: QMenu) -> None:
    """Empties a menu, and deletes its submenus, which Qt would keep."""
    for old in menu.findChildren(QMenu):
        old.deleteLater()
    menu.clear()


def combo(name: str, choices: Iterable[tuple[str, Any]], slot: Callable[[], object]) -> QComboBox:
    """Makes a box that calls `slot` on the user's choices only. `name` is its tooltip."""
    made = QComboBox()
    made.setAccessibleName(name)
    made.setToolTip(name)
    made.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    for text, value in choices:
        made.addItem(text, value)
    made.activated.connect(lambda *_: slot())
    return made


def number_box(name: str, pattern: str, least: int, most: int, value: int) -> QSpinBox:
    """Makes a spin box whose number stands at the {} of `pattern`."""
    prefix, _, suffix = pattern.partition("{}")
    made = QSpinBox(prefix=prefix, suffix=suffix, minimum=least, maximum=most, value=value)
    made.setAccessibleName(name)
    made.setToolTip(name)
    return made


def select(box: QComboBox, value: Any) -> None:
    box.setCurrentIndex(max(0, box.findData(value)))


def _box(
    direction: QBoxLayout.Direction,
    parts: Iterable[QWidget | QLayout | None],
    grows: QWidget | QLayout | None,
    margins: tuple[int, int],
    spacing: int,
) -> QBoxLayout:
    layout = QBoxLayout(direction)
    layout.setContentsMargins(*margins, *margins)
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QWidget):
            layout.addWidget(part, part is grows)
        else:
            layout.addLayout(part, part is grows)
    return layout


def row(
    *parts: QWidget | QLayout | None,
    grows: QWidget | QLayout | None = None,
    margins: tuple[int, int] = (0, 0),
    spacing: int = 4,
) -> QBoxLayout:
    """Lays the parts out from left to right. A None among them is a stretch."""
    return _box(QBoxLayout.Direction.LeftToRight, parts, grows, margins, spacing)


def column(
    *parts: QWidget | QLayout | None,
    grows: QWidget | QLayout | None = None,
    margins: tuple[int, int] = (0, 0),
    spacing: int = 0,
) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, grows, margins, spacing)


def split(direction: Qt.Orientation, shares: dict[QWidget, int]) -> QSplitter:
    """Makes a splitter that gives each part its share, in per cent."""
    made = QSplitter(direction, handleWidth=1, childrenCollapsible=False)
    for part in shares:
        made.addWidget(part)
    made.setSizes([100 * share for share in shares.values()])
    return made


def resize_within_screen(window: QWidget, width: int, height: int) -> None:
    # Qt centres a dialog on its parent, which can lift a taller one's title bar off the screen.
    room = window.screen().availableSize() - QSize(0, 3 * _TITLE_HEIGHT)
    window.resize(QSize(width, height).boundedTo(room))


def widget_of(layout: QLayout) -> QWidget:
    made = QWidget()
    made.setLayout(layout)
    return made
