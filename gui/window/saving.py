"""Saving, and the questions that keep work from being lost."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from gui import settings
from gui.document import Document
from gui.theme import say
from gui.widgets.exporting import ask_where_to_save
from parser_core.editing.converting import TARGETS, ending_of, needs_converting
from parser_core.editing.saving import ChangedOnDisk, Unencodable
from parser_core.messages import InputError, Message
from parser_core.threads import Task

_ROLES = QMessageBox.ButtonRole


def ask(
    parent: QWidget, text: str, answers: Mapping[str, Callable[[], object]], way_out: str
) -> None:
    """The first answer is the default. Escape takes `way_out`, which does nothing."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Kozue", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    buttons = [box.addButton(label, _ROLES.AcceptRole) for label in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(box.addButton(way_out, _ROLES.RejectRole))
    slots = dict(zip(buttons, answers.values(), strict=True))
    box.finished.connect(lambda _: slots.get(box.clickedButton(), lambda: None)())  # type: ignore[call-overload]
    box.open()


class Saving(QObject):
    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document, self._storage = window, document, document.storage
        self._afterwards: Callable[[], object] | None = None  # Once the running save has ended.
        self.is_forced = False
        self.is_held_elsewhere: Callable[[Path], bool] = lambda _: False

    @property
    def _is_saving(self) -> bool:
        return "save" in self._document.jobs.running

    def save(self, then: Callable[[], object] | None = None) -> None:
        if not self._document.commit():
            return
        if path := self._document.path:
            self._write(path, then)
        else:
            self.save_as(then)

    def save_as(
        self, then: Callable[[], object] | None = None, encoding: str | None = None
    ) -> None:
        if self._storage.copy is None or not self._document.commit():
            return
        folder = next((Path(entry.path).parent for entry in settings.recent_files()), Path())
        suggestion = self._document.path or folder / "untitled.conllu"
        if suggestion.is_dir():  # Its files are joined into one.
            first = self._storage.copy.draft.base.members[0].path
            suggestion = suggestion.parent / (suggestion.name + ending_of(first))
        endings = (*TARGETS, ".gz", ".txt", suggestion.suffix.lower())
        if not (path := ask_where_to_save(self._window, suggestion, self.tr("Treebanks"), endings)):
            return
        if self.is_held_elsewhere(path):
            self._document.failed.emit(
                Message("{file} is open in another window. Close that first.", file=path)
            )
        elif needs_converting(self._storage.copy.draft, suggestion, path):
            cause = "That ending names another format. Save in this one, then use `kozue convert`."
            self._document.failed.emit(Message(cause))
        else:
            # The file dialog has already asked about replacing it.
            self._write(path.absolute(), then, encoding, may_overwrite=True)

    def _write(
        self,
        path: Path,
        then: Callable[[], object] | None,
        encoding: str | None = None,
        may_overwrite: bool = False,
    ) -> None:
        if self._is_saving:
            self._afterwards = lambda: self._write(path, then, encoding, may_overwrite)
            return
        copy, undo = self._storage.copy, self._storage.undo
        assert copy is not None
        draft, saver = copy.draft, copy.saver(path, encoding, may_overwrite)

        def work(_: Task) -> InputError | None:
            try:
                saver()
            except InputError as error:
                return error
            return None

        def done(error: InputError | None) -> None:
            afterwards, self._afterwards = self._afterwards, None
            if error is None:
                if copy.draft is draft:
                    undo.setClean()
                else:
                    undo.resetClean()  # It was edited meanwhile.
                self._storage.saved.emit()
                self._document.reported.emit(Message("Saved {file}.", file=path))
                if following := afterwards or then:
                    following()
                return
            answers: dict[str, Callable[[], object]] = {
                self.tr("Save &As…"): lambda: self.save_as(then, encoding)
            }
            if isinstance(error, ChangedOnDisk):
                answers[self.tr("&Overwrite")] = lambda: self._write(path, then, encoding, True)
            elif isinstance(error, Unencodable):
                answers = {
                    self.tr("Save in &UTF-8"): lambda: self._write(
                        path, then, "utf-8", may_overwrite
                    )
                }
            text = self.tr("The treebank was not saved, and the file is as it was.\n\n{cause}")
            ask(self._window, text.format(cause=say(error.message)), answers, self.tr("Cancel"))

        self._document.jobs.start(
            "save",
            self.tr("Saving"),
            work,
            done,
            lambda cause: done(InputError(cause)),
            (),
            can_cancel=False,
        )

    def may_close(self) -> bool:
        """If not, the window is closed later, once the user has answered and the save is done."""
        is_committed = self._document.commit()
        if self.is_forced or not is_committed:
            return self.is_forced
        if self._is_saving:
            self._afterwards = self._window.close
            return False
        if not self._storage.is_modified:
            return True

        def discard() -> None:
            self._storage.discard_edits()
            self._window.close()

        name = self._document.path.name if self._document.path else self.tr("the untitled treebank")
        answers: dict[str, Callable[[], object]] = {
            self.tr("&Save"): lambda: self.save(self._window.close),
            self.tr("&Discard"): discard,
        }
        ask(
            self._window,
            self.tr("Save your edits to {name}?").format(name=name),
            answers,
            self.tr("Cancel"),
        )
        return False
