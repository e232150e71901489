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
from gui.drawing.export import FORMATS, ImageOptions, export, pixel_size, to_image
from gui.drawing.pictures import Picture
from gui.jobs import Jobs
from gui.widgets.basics import combo, plain_label, select
from gui.widgets.figure_view import FigureView
from parser_core.support.messages import Message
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
    ) -> None:
        super().__init__(parent)
        self._jobs, self._messages = jobs, messages
        self.setWindowTitle(self.tr("Export"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._picture = picture
        self._stem = stem
        names = {".png": "PNG", ".svg": "SVG", ".pdf": "PDF", ".tex": "TikZ (LaTeX)"}
        self.format = combo(
            self.tr("Format"),
            [(names[e], e) for e in FORMATS if e != ".tex" or picture.to_tikz],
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
        form = QFormLayout(self)
        preview = FigureView(self.tr("Preview"), (0.02, 1), pointer)
        preview.setMinimumSize(480, 240)
        preview.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        preview.attached = picture.attached
        preview.set_figure(picture.figure)
        form.addRow(preview)
        form.addRow(self.tr("&Format:"), self.format)
        form.addRow(self.tr("Sc&ale:"), self.scale)
        form.addRow("", self._size)
        form.addRow("", self.transparent)
        form.addRow(buttons)
        self._update()

    def _update(self, *_: object) -> None:
        ending = self.format.currentData()
        self.scale.setEnabled(ending == ".png")
        self.transparent.setEnabled(ending != ".tex")
        width, height = pixel_size(self._picture, self.scale.value())
        pixels = self.tr("{width:,} × {height:,} pixels").format(width=width, height=height)
        self._size.setText(pixels if ending == ".png" else self.tr("Sharp at any size"))

    def _accept_choices(self) -> ImageOptions:
        settings.remember("export/format", self.format.currentData())
        settings.remember("export/scale", self.scale.value())
        settings.remember("export/transparent", self.transparent.isChecked())
        self.accept()
        return ImageOptions(self.scale.value(), self.transparent.isChecked())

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
