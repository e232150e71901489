"""Saves a picture to a file, or copies it."""

from __future__ import annotations

from pathlib import Path

from PySide6.QtCore import QCoreApplication, QMimeData, Qt
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFileDialog,
    QFormLayout,
    QWidget,
)

from gui import settings
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.drawing.export import FORMATS, ImageOptions, export, pixel_size, to_image, warnings_about
from gui.drawing.page import MILLIMETRES_PER_PIXEL, POINTS_PER_PIXEL, fitted
from gui.drawing.pictures import Picture, picture_of_tree
from gui.jobs import Jobs
from gui.translation import text_of
from gui.widgets.basics import Notice, column, combo, plain_label, resize_within_screen, row, select
from gui.widgets.export_choices import PageChoices, TreeChoices
from gui.widgets.page_preview import PagePreview
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task


def copy_picture(
    jobs: Jobs,
    messages: Messages,
    picture: Picture,
    ending: str = ".png",
    options: ImageOptions | None = None,
) -> None:
    """Copies LaTeX as text, and the other formats as an image with the vector data beside it."""
    options = options or ImageOptions()

    def render(_: Task) -> tuple[QImage | None, bytes]:
        image = None if ending == ".tex" else to_image(picture, options)
        return image, b"" if ending == ".png" else FORMATS[ending](picture, options)

    def rendered(result: tuple[QImage | None, bytes]) -> None:
        image, data = result
        clipboard = QGuiApplication.clipboard()
        if image is None:
            clipboard.setText(data.decode())
        elif not data:
            clipboard.setImage(image)
        else:
            mime = QMimeData()
            mime.setImageData(image)
            mime.setData("image/svg+xml" if ending == ".svg" else "application/pdf", data)
            clipboard.setMimeData(mime)
        messages.reported.emit(Message("Copied."))

    jobs.start(
        "copy", QCoreApplication.translate("exporting", "Copying"), render, rendered, needs=()
    )


class ExportDialog(QDialog):
    """Previews a picture, and saves or copies it in the chosen format."""

    def __init__(
        self,
        parent: QWidget,
        jobs: Jobs,
        messages: Messages,
        picture: Picture,
        stem: str,
        pointer: Pointer | None = None,
        selected: frozenset[int] = frozenset(),
    ) -> None:
        """Offers the `selected` words of a tree, from 1, to be drawn alone, stressed or folded."""
        super().__init__(parent)
        self._jobs, self._messages = jobs, messages
        self.setWindowTitle(self.tr("Export"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._given = self._picture = picture
        self._stem = stem
        names = {".png": "PNG", ".svg": "SVG", ".pdf": "PDF", ".tex": "TikZ (LaTeX)"}
        names |= {".tex": "pgfplots (LaTeX)"} if picture.to_styled_tikz else {}
        self.format = combo(
            self.tr("Format"),
            [(names[e], e) for e in FORMATS],
            self._update,
        )
        select(self.format, settings.recall("export/format", ".png"))
        self.scale = QDoubleSpinBox(minimum=0.1, maximum=100, singleStep=0.5, suffix=" ×")
        self.scale.setValue(settings.recall("export/scale", 2.0))
        self.scale.valueChanged.connect(self._update)
        self.transparent = QCheckBox(self.tr("Transparent background"))
        self.transparent.setChecked(settings.recall("export/transparent", False))
        self._size = plain_label(style="muted")

        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.copy_button = buttons.addButton(
            self.tr("&Copy"), QDialogButtonBox.ButtonRole.ActionRole
        )
        self.save_button = buttons.addButton(
            self.tr("&Save…"), QDialogButtonBox.ButtonRole.AcceptRole
        )
        self.save_button.setDefault(True)
        self.copy_button.clicked.connect(self._copy)
        buttons.accepted.connect(self._save)
        buttons.rejected.connect(self.reject)
        self.preview = PagePreview(self.tr("Preview"), pointer)
        self.preview.setMinimumSize(480, 240)
        self.preview.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.notice = Notice()
        self.form = form = QFormLayout()
        form.addRow(self.tr("&Format:"), self.format)
        form.addRow(self.tr("Sc&ale:"), self.scale)
        form.addRow("", self.transparent)
        self.page = PageChoices(form, self)
        self.page.changed.connect(self._update)
        self.tree = picture.source and TreeChoices(form, self, picture.source, selected)
        if self.tree:
            self.tree.changed.connect(self._update)
        shown = column(self.preview, self.notice, grows=self.preview)
        both = row(shown, form, grows=shown, spacing=12)
        foot = row(self._size, None, buttons)
        self.setLayout(column(both, foot, grows=both, margins=(12, 12), spacing=10))
        resize_within_screen(self, 1020, 580)
        self._update()

    def _options(self) -> ImageOptions:
        return self.page.applied_to(ImageOptions(self.scale.value(), self.transparent.isChecked()))

    def _update(self, *_: object) -> None:
        ending = self.format.currentData()
        self.scale.setEnabled(ending == ".png")
        self.transparent.setEnabled(ending != ".tex")
        picture, is_valid = self._given, True
        try:
            if self.tree and picture.source:
                tree, name, _options = picture.source
                picture = picture_of_tree(tree, name, self.tree.options(), picture.attached)
            self._picture = fitted(picture, self._options())
        except InputError as error:
            remarks, is_valid = [text_of(error.cause)], False
        else:
            remarks = [text_of(warning) for warning in warnings_about(self._picture, ending)]
            if ending == ".tex" and picture.to_tikz and not self._options().is_styled:
                remarks.append(self.tr("LaTeX lays this figure out itself, unless a width is set."))
        self.notice.say(" ".join(remarks))
        self.save_button.setEnabled(is_valid)
        self.copy_button.setEnabled(is_valid)
        self.preview.show_picture(self._picture)
        self._size.setText(self._measures(ending))

    def _measures(self, ending: str) -> str:
        figure, scale = self._picture.figure, self._picture.printing.scale
        width, height = (side * scale * MILLIMETRES_PER_PIXEL for side in figure.size)
        parts = [self.tr("{width:.0f} × {height:.0f} mm").format(width=width, height=height)]
        if sizes := [text.size * scale * POINTS_PER_PIXEL for text in figure.texts]:
            text = self.tr("type from {least:.1f} to {most:.1f} pt")
            parts.append(text.format(least=min(sizes), most=max(sizes)))
        if ending == ".png":
            width, height = pixel_size(self._picture, self.scale.value())
            parts.append(
                self.tr("{width:,} × {height:,} pixels").format(width=width, height=height)
            )
        return "  ·  ".join(parts)

    def _accept_choices(self) -> ImageOptions:
        settings.remember("export/format", self.format.currentData())
        settings.remember("export/scale", self.scale.value())
        settings.remember("export/transparent", self.transparent.isChecked())
        self.page.remember()
        if self.tree:
            self.tree.remember()
        self.accept()
        return self._options()

    def _copy(self) -> None:
        copy_picture(
            self._jobs,
            self._messages,
            self._picture,
            self.format.currentData(),
            self._accept_choices(),
        )

    def _save(self) -> None:
        ending = self.format.currentData()
        suggestion = Path(settings.recall("export/folder", ""), self._stem + ending)
        path = ask_where_to_save(self, suggestion, self.format.currentText(), tuple(FORMATS))
        if path is None:
            return
        settings.remember("export/folder", str(path.parent))
        picture, options = self._picture, self._accept_choices()
        self._jobs.start(
            f"export {path}",
            self.tr("Exporting"),
            lambda _: export(picture, path, options),
            lambda _: self._messages.report_saved(path),
            needs=(),
        )


def ask_where_to_save(
    parent: QWidget, suggestion: Path, kind: str, endings: tuple[str, ...]
) -> Path | None:
    """Asks for a file. A name with none of `endings` gets the suggestion's, if that is free."""
    while True:
        pattern = f"{kind} (*{suggestion.suffix})"
        name, _ = QFileDialog.getSaveFileName(
            parent, QCoreApplication.translate("exporting", "Save As"), str(suggestion), pattern
        )
        if not name or name.lower().endswith(endings):
            return Path(name) if name else None
        suggestion = Path(name + suggestion.suffix)
        if not suggestion.exists():
            return suggestion
