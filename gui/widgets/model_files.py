"""Asking for a model's file, and reading or writing it in the background."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QFileDialog, QWidget

from gui.document import Document
from gui.widgets.exporting import ask_where_to_save
from parser_core.messages import Message

_Model = TypeVar("_Model")


def open_model(
    parent: QWidget,
    document: Document,
    load: Callable[[str], _Model],
    use: Callable[[Path, _Model], None],
) -> None:
    title = QCoreApplication.translate("models", "Open Model")
    kinds = QCoreApplication.translate("models", "Models (*.npz);;All files (*)")
    if name := QFileDialog.getOpenFileName(parent, title, "", kinds)[0]:
        document.jobs.start(
            "model",
            title,
            lambda _: load(name),
            lambda model: use(Path(name), model),
            document.failed.emit,
            (),
        )


def save_model_as(
    parent: QWidget, document: Document, stem: str, save: Callable[[Path], None]
) -> None:
    kind = QCoreApplication.translate("models", "Models")
    if path := ask_where_to_save(parent, Path(f"{stem}.npz"), kind, (".npz",)):
        document.jobs.start(
            f"export {path}",
            QCoreApplication.translate("models", "Saving"),
            lambda _: save(path),
            lambda _: document.reported.emit(Message("Saved {file}.", file=path)),
            document.failed.emit,
            (),
        )
