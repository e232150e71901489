"""Asks for a model's file, and reads or writes it in the background."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QFileDialog, QWidget

from gui.document.messages import Messages
from gui.document.treebank import TrainedModel
from gui.jobs import Jobs
from gui.widgets.exporting import ask_where_to_save

_Model = TypeVar("_Model")


def open_model(
    parent: QWidget,
    jobs: Jobs,
    load: Callable[[str], _Model],
    use: Callable[[Path, _Model], None],
) -> None:
    title = QCoreApplication.translate("models", "Open Model")
    kinds = QCoreApplication.translate("models", "Models (*.npz);;All files (*)")
    if name := QFileDialog.getOpenFileName(parent, title, "", kinds)[0]:
        jobs.start(
            "model", title, lambda _: load(name), lambda model: use(Path(name), model), needs=()
        )


def save_model_as(
    parent: QWidget,
    jobs: Jobs,
    messages: Messages,
    stem: str,
    save: Callable[[Path], None],
    then: Callable[[], object] = lambda: None,
) -> None:
    kind = QCoreApplication.translate("models", "Models")
    if not (path := ask_where_to_save(parent, Path(f"{stem}.npz"), kind, (".npz",))):
        return

    def saved(_: None) -> None:
        messages.report_saved(path)
        then()

    jobs.start(
        f"export {path}",
        QCoreApplication.translate("models", "Saving"),
        lambda _: save(path),
        saved,
        needs=(),
    )


def save_trained(
    parent: QWidget,
    jobs: Jobs,
    messages: Messages,
    trained: TrainedModel,
    then: Callable[[], object] = lambda: None,
) -> None:
    def saved() -> None:
        trained.is_saved = True
        then()

    save_model_as(
        parent, jobs, messages, trained.stem, partial(trained.write, trained.model), saved
    )
