"""Asks how a whole derivation is exported: as frames, or as a table."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontDatabase, QGuiApplication
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QPlainTextEdit,
    QWidget,
)

from gui import settings
from gui.document.messages import Messages
from gui.drawing.animation import export_frames, warnings_about_frames
from gui.drawing.derivation import frames_of
from gui.drawing.options import Options
from gui.drawing.page import ImageOptions
from gui.drawing.pictures import Picture
from gui.jobs import Jobs
from gui.translation import text_of
from gui.widgets.basics import Notice, column, combo, resize_within_screen, row, select
from gui.widgets.export_choices import PageChoices
from gui.widgets.exporting import ask_where_to_save
from gui.widgets.page_preview import PagePreview
from gui.widgets.transport import Transport
from parser_core.support.files import write_atomically
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.transitions.table_formats import TABLE_FORMATS, Traced

_Made = TypeVar("_Made")
_LONGEST_PREVIEW = 200_000  # Characters.
_TABLE_ENDINGS = {"latex": ".tex", "markdown": ".md", "csv": ".csv"}


class _RunDialog(QDialog):
    """Previews a trace in a format, which it remembers, and saves it in the background."""

    def __init__(
        self, parent: QWidget, jobs: Jobs, messages: Messages, formats: dict[str, str], key: str
    ) -> None:
        super().__init__(parent)
        self._jobs, self._messages, self._key = jobs, messages, key
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.format = combo(self.tr("Format"), formats.items(), self._update)
        select(self.format, settings.recall(key, ""))
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.save_button = self._buttons.addButton(
            self.tr("&Save…"), QDialogButtonBox.ButtonRole.AcceptRole
        )
        self.save_button.setDefault(True)
        self._buttons.rejected.connect(self.reject)
        self.notice = Notice()
        self._form = QFormLayout()
        self._form.addRow(self.tr("&Format:"), self.format)
        self.finished.connect(lambda _: jobs.drop(key))
        self.accepted.connect(lambda: settings.remember(key, self.format.currentData()))

    def _arrange(self, *preview: QWidget) -> None:
        shown = column(*preview, self.notice, grows=preview[0], spacing=4)
        both = row(shown, self._form, grows=shown, spacing=12)
        self.setLayout(column(both, self._buttons, grows=both, margins=(12, 12), spacing=10))
        resize_within_screen(self, 1020, 580)

    def _update(self) -> None:
        raise NotImplementedError

    def _preview(self, work: Callable[[Task], _Made], show: Callable[[_Made], None]) -> None:
        def done(made: _Made) -> None:
            self.notice.say("")
            show(made)
            self.save_button.setEnabled(True)

        def failed(cause: Message) -> None:
            self.notice.say(text_of(cause))

        self.save_button.setEnabled(False)
        self._jobs.start(self._key, self.tr("Preparing the preview"), work, done, failed)

    def _save(self, name: str, write: Callable[[Path, Task], object]) -> None:
        suggestion = Path(settings.recall("export/folder", ""), name)
        path = ask_where_to_save(self, suggestion, self.format.currentText(), (suggestion.suffix,))
        if path is None:
            return
        settings.remember("export/folder", str(path.parent))
        messages = self._messages
        self._jobs.start(
            f"export {path}",
            self.tr("Exporting"),
            lambda task: write(path, task),
            lambda _: messages.report_saved(path),
            needs=(),
        )
        self.accept()


class DerivationDialog(_RunDialog):
    """Plays a derivation's frames, and saves them as an animation, pages or overlays."""

    def __init__(
        self, parent: QWidget, jobs: Jobs, messages: Messages, traced: Traced, stem: str
    ) -> None:
        formats = {
            self.tr("Animated GIF"): ".gif",
            self.tr("PDF, a page a step"): ".pdf",
            self.tr("Beamer overlays (LaTeX)"): ".tex",
        }
        super().__init__(parent, jobs, messages, formats, "export/steps format")
        self.setWindowTitle(self.tr("Export Derivation"))
        self._traced = traced
        self.frames: list[Picture] = []
        self.preview = PagePreview(self.tr("Preview"), None)
        self.transport = Transport(self.tr("Frame"), "", interval=650)
        self.transport.moved.connect(self._show_frame)
        self.page = PageChoices(self._form, self)
        self.page.changed.connect(self._update)
        self.accepted.connect(self.page.remember)
        self._arrange(self.preview, self.transport)
        self._buttons.accepted.connect(lambda: self._save_frames(stem))
        self._update()

    def _update(self) -> None:
        trace, sentence, _ = self._traced
        shown, style = Options(shows_embedded=False), self.page.applied_to(ImageOptions())
        self._preview(partial(frames_of, trace, sentence, "arcs", shown, style), self._show_frames)

    def _show_frames(self, frames: list[Picture]) -> None:
        step = self.transport.step if self.frames else len(frames) // 2
        self.frames = frames
        warnings = warnings_about_frames(frames, self.format.currentData())
        self.notice.say(" ".join(map(text_of, warnings)))
        self.preview.show_picture(frames[step])
        self.preview.fit(whole=True)
        self.transport.reset(len(frames) - 1, step)

    def _show_frame(self, step: int) -> None:
        if self.frames:
            self.preview.attached = self.frames[step].attached
            self.preview.set_figure(self.frames[step].figure, keeps_place=True)

    def _save_frames(self, stem: str) -> None:
        frames = self.frames
        self._save(
            stem + self.format.currentData(),
            lambda path, task: export_frames(frames, path, ImageOptions(), task),
        )


class TableDialog(_RunDialog):
    """Shows a derivation's table, and saves or copies it."""

    def __init__(
        self, parent: QWidget, jobs: Jobs, messages: Messages, traced: Traced, stem: str
    ) -> None:
        formats = {"LaTeX": "latex", "Markdown": "markdown", "CSV": "csv"}
        super().__init__(parent, jobs, messages, formats, "export/table format")
        self.setWindowTitle(self.tr("Export Table"))
        self._traced, self._text = traced, ""
        self.preview = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.preview.setAccessibleName(self.tr("Preview"))
        self.preview.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.preview.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.copy_button = self._buttons.addButton(
            self.tr("&Copy"), QDialogButtonBox.ButtonRole.ActionRole
        )
        self.copy_button.clicked.connect(self._copy)
        self._arrange(self.preview)
        self._buttons.accepted.connect(lambda: self._save_table(stem))
        self._update()

    def _update(self) -> None:
        write, traced = TABLE_FORMATS[self.format.currentData()], self._traced
        self.copy_button.setEnabled(False)
        self._preview(lambda _: "".join(write([traced])), self._show_text)

    def _show_text(self, text: str) -> None:
        self._text = text
        self.preview.setPlainText(text[:_LONGEST_PREVIEW])
        self.copy_button.setEnabled(True)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self._text)
        self._messages.reported.emit(Message("Copied."))
        self.accept()

    def _save_table(self, stem: str) -> None:
        ending = _TABLE_ENDINGS[self.format.currentData()]
        # The byte-order mark tells Excel that it is UTF-8.
        data = self._text.encode("utf-8-sig" if ending == ".csv" else "utf-8", "replace")
        self._save(stem + ending, lambda path, _: write_atomically(path, [data]))
