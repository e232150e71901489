"""Defines one palette, after Okabe and Ito's colour-blind-safe set, and the fonts."""

from __future__ import annotations

import sys
from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QFontInfo, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

Colors = dict[str, str]

_ROLES = {  # light, dark
    "paper": ("#ffffff", "#1b1e22"),
    "window": ("#f3f2ef", "#262a2f"),
    "button": ("#fbfbfa", "#32373d"),
    "ink": ("#1f2328", "#e7e7e4"),
    "line": ("#4a5058", "#b4b9bf"),
    "muted": ("#646a72", "#9da3ab"),
    "faint": ("#d3d5d8", "#454b53"),
    "selected": ("#dcebf7", "#28455e"),
    "lit": ("#ffe9a6", "#5b4c17"),
    "match": ("#d9f2e8", "#1d4539"),
    "notice": ("#fdf3e1", "#3a3122"),
    "blue": ("#0069aa", "#6cb8f0"),
    "orange": ("#a96f00", "#efb13a"),
    "green": ("#007f5c", "#3cc79c"),
    "purple": ("#ab4f87", "#e29bc5"),
    "red": ("#c44a00", "#ff9257"),
    "heat1": ("#d5e6f2", "#25394a"),
    "heat2": ("#a5c9e3", "#2f5573"),
    "heat3": ("#66a3ce", "#3f7bab"),
    "heat4": ("#1f75b0", "#62abe3"),
    "heat5": ("#08406b", "#b9defa"),
}
LIGHT: Colors = {role: pair[0] for role, pair in _ROLES.items()}
DARK: Colors = {role: pair[1] for role, pair in _ROLES.items()}
SERIES = ("blue", "orange", "green", "purple", "red")

_PALETTE = {
    "window": ("Window", "AlternateBase"),
    "paper": ("Base", "ToolTipBase"),
    "button": ("Button", "Light", "Midlight"),
    "ink": ("WindowText", "Text", "ButtonText", "ToolTipText", "HighlightedText"),
    "muted": ("PlaceholderText",),
    "faint": ("Mid", "Dark"),
    "selected": ("Highlight",),
    "blue": ("Link", "Accent"),
}
_STYLE = """
QMainWindow::separator {{ background: {faint}; width: 1px; height: 1px; margin: 0; }}
QSplitter::handle {{ background: {faint}; }}
QToolBar {{ border: none; border-bottom: 1px solid {faint}; padding: 4px 6px; spacing: 6px; }}
QStatusBar {{ border-top: 1px solid {faint}; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QStatusBar::item {{ border: none; }}
QHeaderView::section {{ background: {paper}; color: {muted}; border: none;
    border-bottom: 1px solid {faint}; padding: 2px 4px; }}
#counts QHeaderView, #counts QTableCornerButton::section {{ background: {paper}; border: none; }}
#counts QHeaderView::section {{ color: {ink}; border: none; }}
#counts::item:selected {{ background: {blue}; color: {paper}; }}
QLabel#title {{ font-weight: 600; }}
QLabel#muted {{ color: {muted}; }}
QLabel#notice {{ background: {notice}; padding: 4px 8px; }}
QFrame#palette {{ background: {paper}; border: 1px solid {muted}; border-radius: 4px; }}
QWidget#offer {{ background: {notice}; }}
QWidget#start {{ background: {selected}; border-bottom: 1px solid {faint}; }}
QPushButton#tile {{ background: {paper}; border: 1px solid {paper}; border-radius: 5px; }}
QPushButton#tile:hover, QPushButton#tile:checked {{ border-color: {blue}; }}
QPushButton#tile:focus {{ border: 2px solid {blue}; }}
QLabel#use {{ color: {blue}; font-weight: 600; }}
QListWidget#pages {{ background: {window}; }}
QListWidget#pages::item {{ padding: 3px 8px; }}
QListWidget#pages::item:selected {{ background: {selected}; color: {ink}; }}
QToolButton#switch {{ border: 1px solid {muted}; border-radius: 4px; padding: 2px 6px; }}
QToolButton#switch:checked {{ background: {selected}; border: 2px solid {blue}; padding: 1px 5px; }}
QLabel#message {{ color: {muted}; padding: 16px; }}
QSlider::groove:horizontal {{ height: 3px; background: {faint}; }}
QSlider::sub-page:horizontal {{ background: {blue}; }}
QSlider::handle:horizontal {{ background: {blue}; width: 11px; margin: -4px 0;
    border-radius: 5px; }}
QSlider::handle:horizontal:focus {{ background: {ink}; }}
QLineEdit {{ border: 1px solid {faint}; border-radius: 3px; padding: 2px; background: {paper}; }}
QPlainTextEdit#search {{ border: 1px solid {faint}; border-radius: 3px; background: {paper}; }}
QLineEdit:focus, QPlainTextEdit#search:focus {{ border-color: {blue}; }}
QRadioButton::indicator, QCheckBox::indicator {{ width: 9px; height: 9px;
    border: 1px solid {muted}; border-radius: 2px; }}
QRadioButton::indicator {{ border-radius: 5px; }}
QRadioButton::indicator:checked, QCheckBox::indicator:checked {{ background: {line}; }}
QTabBar {{ qproperty-drawBase: 0; }}
QTabBar::tab {{ color: {muted}; padding: 2px 9px; border-bottom: 2px solid transparent; }}
QTabBar::tab:selected {{ color: {ink}; border-bottom-color: {blue}; }}
QTabBar::tab:focus {{ background: {selected}; }}
QScrollBar {{ background: {paper}; border: none; }}
QScrollBar:vertical {{ width: 11px; }}
QScrollBar:horizontal {{ height: 11px; }}
QScrollBar::handle {{ background: {faint}; border-radius: 3px; margin: 2px; }}
QScrollBar::handle:vertical {{ min-height: 24px; }}
QScrollBar::handle:horizontal {{ min-width: 24px; }}
QScrollBar::handle:hover {{ background: {muted}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QAbstractScrollArea::corner {{ background: {paper}; border: none; }}
QProgressBar {{ border: 1px solid {faint}; background: {paper}; }}
QProgressBar::chunk {{ background: {blue}; }}
"""


def colors() -> Colors:
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def color(role: str) -> QColor:
    return QColor(colors()[role])


def apply_theme(choice: str) -> None:
    """Colours the whole application. `choice` is "light", "dark" or "system"."""
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    chosen = DARK if choice == "dark" or (choice != "light" and system_is_dark) else LIGHT
    palette = QPalette(QColor(chosen["button"]), QColor(chosen["window"]))
    for role, names in _PALETTE.items():
        for name in names:
            palette.setColor(QPalette.ColorRole[name], QColor(chosen[role]))
    disabled = QColor(chosen["muted"])
    disabled.setAlpha(150)
    for name in ("WindowText", "Text", "ButtonText"):
        palette.setColor(QPalette.ColorGroup.Disabled, QPalette.ColorRole[name], disabled)
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    application.setPalette(palette)
    application.setStyleSheet(_STYLE.format(**chosen))


@cache
def font_families() -> list[str]:
    """Lists the system's font, then Japanese ones, lest Qt draw kanji in their Chinese forms."""
    japanese = ["Hiragino Sans"] if sys.platform == "darwin" else ["Yu Gothic UI", "Meiryo"]
    if sys.platform == "linux":
        from noto_cjk_sans_jp_regular import FONT_PATH

        japanese = QFontDatabase.applicationFontFamilies(
            QFontDatabase.addApplicationFont(str(FONT_PATH))
        )
    return [QFontInfo(QGuiApplication.font()).family(), *japanese]


def interface_font() -> QFont:
    font = QGuiApplication.font()
    font.setFamilies(font_families())
    return font
