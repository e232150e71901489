"""Shows one page of the manual, and remembers the way back."""

from __future__ import annotations

import re
from typing import Any

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer, QUrl, Signal
from PySide6.QtGui import (
    QDesktopServices,
    QFontDatabase,
    QFontInfo,
    QImage,
    QMouseEvent,
    QPainter,
    QResizeEvent,
    QTextCursor,
    QTextDocument,
)
from PySide6.QtWidgets import QFrame, QTextBrowser, QTextEdit

from gui import theme
from gui.window.manual import pages
from gui.window.manual.pages import Place

_MARGIN = 24
_SCROLL_BAR = 16  # Pixels, at least, so that a picture fits whether or not there is one.
_IMAGE = re.compile(r'<img src="([^"]+)"(?: width="(\d+)")?[^>]*>')
_STYLE = """
p, li {{ line-height: 125%; }}
p {{ margin-top: 8px; margin-bottom: 8px; }}
p.picture {{ line-height: 100%; }}
h1 {{ font-size: xx-large; font-weight: 600; margin-bottom: 10px; }}
h2 {{ font-size: x-large; font-weight: 600; margin-top: 24px; margin-bottom: 4px; }}
h3 {{ font-size: large; font-weight: 600; margin-top: 16px; margin-bottom: 2px; }}
a {{ color: {blue}; text-decoration: none; }}
code, pre {{ font-family: {fixed}; }}
code {{ background-color: {window}; }}
pre {{ white-space: pre-wrap; margin: 0; }}
table {{ border-collapse: collapse; margin-top: 6px; margin-bottom: 10px; }}
th, td {{ border-bottom: 1px solid {faint}; padding: 4px 12px 4px 4px; }}
th {{ color: {muted}; font-weight: 600; }}
td.code {{ background-color: {window}; border: none; padding: 8px; }}
"""

_Visit = tuple[str, int]  # A page, and the place in its text that is at the top of the view.


def _framed(image: QImage, width: int) -> QImage:
    """Scales a picture smoothly, which Qt would not, and lays it on white in any theme."""
    image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
    sheet = QImage(image.size(), QImage.Format.Format_RGB32)
    sheet.fill(theme.LIGHT["paper"])
    with QPainter(sheet) as painter:
        painter.drawImage(0, 0, image)
        painter.setPen(theme.color("faint"))
        painter.drawRect(0, 0, sheet.width() - 1, sheet.height() - 1)
    return sheet


class PageView(QTextBrowser):
    """Draws a page in the theme's colours, with pictures that fit, and follows its links."""

    turned = Signal()

    def __init__(self, language: str) -> None:
        super().__init__(openLinks=False)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self._language = language
        self.path = ""
        self.earlier: list[_Visit] = []
        self.later: list[_Visit] = []
        self._drawn_for: tuple[object, ...] = ()
        self._kept: _Visit | None = None  # Where the reader was when resizing began.
        self._refitting = QTimer(self, singleShot=True, interval=80)
        self._refitting.timeout.connect(self._refit)
        self.anchorClicked.connect(self._follow)

    def go_to(self, place: Place) -> None:
        left = self._visit()
        self._draw(place.path)
        if place.anchor:
            self.scrollToAnchor(place.anchor)
        if left[0] and left != self._visit():
            self.earlier, self.later = [*self.earlier, left], []
        self.turned.emit()

    def backward(self) -> None:
        self._step(self.earlier, self.later)

    def forward(self) -> None:
        self._step(self.later, self.earlier)

    def _step(self, source: list[_Visit], other: list[_Visit]) -> None:
        if source:
            other.append(self._visit())
            self._return_to(source.pop())
            self.turned.emit()

    def _visit(self) -> _Visit:
        is_at_top = self.verticalScrollBar().value() == 0
        return self.path, 0 if is_at_top else self.cursorForPosition(QPoint(_MARGIN, 4)).position()

    def _return_to(self, visit: _Visit) -> None:
        self._draw(visit[0])
        if visit[1]:
            cursor = QTextCursor(self.document())
            cursor.setPosition(min(visit[1], self.document().characterCount() - 1))
            self.verticalScrollBar().setValue(self.cursorRect(cursor).top())

    def _follow(self, url: QUrl) -> None:
        if not url.isRelative():
            QDesktopServices.openUrl(url)
            return
        place = pages.follow(url.toString(), self.path, self._language)
        if (file := pages.file_of(place.path)) and file.suffix != ".md":
            QDesktopServices.openUrl(QUrl.fromLocalFile(file))
        else:
            self.go_to(place)

    def _look(self) -> tuple[object, ...]:
        return self.width(), self.devicePixelRatioF(), theme.colors()

    def _draw(self, path: str) -> None:
        self.path, self._drawn_for, self._kept = path, self._look(), None
        self.setExtraSelections([])
        fixed = QFontInfo(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)).family()
        families = ", ".join(f"'{name}'" for name in (fixed, *theme.font_families()[1:]))
        document = self.document()
        document.clear()
        document.setDefaultStyleSheet(_STYLE.format(fixed=families, **theme.colors()))
        if not pages.file_of(path):
            self.setPlainText(self.tr("This page is missing: {name}").format(name=path))
        else:
            html = _IMAGE.sub(self._fitted, pages.read_page(path).html)
            # Qt centres headings, spaces a picture as a line of text, and pads only a table's cell.
            html = html.replace("<th>", '<th align="left">')
            html = html.replace("<p><img", '<p class="picture"><img')
            html = html.replace("<pre>", '<table width="100%"><tr><td class="code"><pre>')
            self.setHtml(html.replace("</pre>", "</pre></td></tr></table>"))
        document.setDocumentMargin(_MARGIN)
        document.documentLayout().documentSize()  # This lays it all out, so that it can scroll.
        self.verticalScrollBar().setValue(0)

    def _fitted(self, tag: re.Match[str]) -> str:
        """Loads a picture at a size that fits, and returns a tag for it."""
        file = pages.file_of(pages.follow(tag[1], self.path, self._language).path)
        if file is None or (image := QImage(str(file))).isNull():
            return ""
        room, ratio = self.width() - 2 * _MARGIN - _SCROLL_BAR, self.devicePixelRatioF()
        width = max(1, min(int(tag[2] or image.width()), room))
        sheet, name = _framed(image, round(width * ratio)), f"picture:{tag.start()}"
        self.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), sheet)
        return f'<img src="{name}" width="{width}" height="{round(sheet.height() / ratio)}">'

    def mark(self, text: str) -> int:
        """Lights the text wherever the page has it, and returns how often that is."""
        marks, found = [], self.document().find(text)
        while text and not found.isNull():
            mark: Any = QTextEdit.ExtraSelection()
            mark.cursor = found
            mark.format.setBackground(theme.color("lit"))
            marks.append(mark)
            found = self.document().find(text, found)
        self.setExtraSelections(marks)
        return len(marks)

    def seek(self, text: str, is_backward: bool = False) -> bool:
        """Selects the next place with the text, and tells whether the page had another."""
        flags = QTextDocument.FindFlag
        return self.find(text, flags.FindBackward if is_backward else flags(0))

    def _refit(self) -> None:
        kept, self._kept = self._kept, None
        if self.path and self._look() != self._drawn_for:
            self._return_to(kept or self._visit())
            self.turned.emit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._kept = self._kept or self._visit()
        super().resizeEvent(event)
        self._refitting.start()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() in (QEvent.Type.PaletteChange, QEvent.Type.StyleChange):
            QTimer.singleShot(0, self, self._refit)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.BackButton:
            self.backward()
        elif event.button() == Qt.MouseButton.ForwardButton:
            self.forward()
        else:
            super().mousePressEvent(event)
