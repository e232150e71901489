"""Edits a grammar. What is typed is kept as the draft at once, so closing loses nothing."""

from __future__ import annotations

import re
from pathlib import Path

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QSyntaxHighlighter
from PySide6.QtWidgets import QDialog, QMessageBox, QPushButton, QWidget

from gui import settings, theme
from gui.jobs import Jobs
from gui.translation import text_of
from gui.widgets.basics import Notice, column, plain_label, resize_within_screen, row
from gui.widgets.code_editor import CodeEditor
from gui.widgets.exporting import ask_where_to_save
from parser_core.chart.grammar import Grammar
from parser_core.chart.grammar_file import read_grammar
from parser_core.support.files import write_atomically
from parser_core.support.messages import InputError, Message

DRAFT = "draft"
_COLORS = re.compile(
    r"""(?P<green>'[^']*'|"[^"]*")|(?P<muted>#.*)|(?P<orange>\[[^\]]*\])"""
    r"|(?P<blue>-+>|→|\||\*|\\$|^\s*%\s*\w+)|(?P<purple>@\w+|(?<=\S):\w+(?::\w+)*)"
)
_REFERENCE = re.compile(r"[@?]\w+")  # A set or a variable, within square brackets.
_NOTE = re.compile(r"\s*(%\s*(?:rule|ja))\s([^:：#]*)([^#]*)")


def draft_text() -> str:
    return settings.recall("chart/draft", "")


class _Highlighter(QSyntaxHighlighter):
    def highlightBlock(self, text: str) -> None:
        if note := _NOTE.match(text):  # It is prose, whose marks mean nothing.
            for group, role in ((1, "blue"), (2, "purple"), (3, "muted")):
                self.setFormat(note.start(group), len(note[group]), theme.color(role))
        for match in _COLORS.finditer(text, note.end() if note else 0):
            self.setFormat(match.start(), len(match[0]), theme.color(match.lastgroup or "ink"))
            for name in _REFERENCE.finditer(text, *match.span()) if match["orange"] else ():
                self.setFormat(name.start(), len(name[0]), theme.color("purple"))


class GrammarEditor(QDialog):
    """Shows a grammar's text, and checks it as it is typed."""

    edited = Signal()  # The draft has changed, and has no error.
    saved = Signal(str)

    def __init__(self, parent: QWidget, jobs: Jobs) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Grammar"))
        resize_within_screen(self, 720, 520)
        self._jobs = jobs
        self._suggestion = Path("grammar.cfg")
        self._loaded = ""
        self.text = CodeEditor(self.windowTitle())
        self._highlighter = _Highlighter(self.text.document())
        self.error = Notice()
        self.summary = plain_label(style="muted", wraps=True)
        self._pause = QTimer(self, singleShot=True, interval=300)
        self._pause.timeout.connect(self._check)
        self.text.textChanged.connect(self._on_changed)
        self.finished.connect(self._check)
        self.go_to_error = QPushButton(self.tr("&Go to Error"), autoDefault=False)
        self.go_to_error.clicked.connect(self._show_error_line)
        self.save = QPushButton(self.tr("&Save As…"), autoDefault=False)
        self.save.clicked.connect(self._save)
        close = QPushButton(self.tr("Close"), autoDefault=False)
        close.clicked.connect(self.accept)
        foot = row(
            self.summary, self.go_to_error, self.save, close, grows=self.summary, margins=(8, 6)
        )
        self.setLayout(column(self.text, self.error, foot, grows=self.text))

    def edit(self, choice: str, text: str) -> None:
        """Opens the editor on `text`. `choice` is a bundled name, a path or the draft."""
        if choice != DRAFT and draft_text() not in ("", text):
            question = self.tr("There is a draft that has not been saved. Discard it?")
            buttons = QMessageBox.StandardButton
            answer = QMessageBox.question(
                self.parentWidget(),
                self.windowTitle(),
                question,
                buttons.Discard | buttons.No,
                buttons.No,
            )
            if answer == buttons.Discard:
                settings.remember("chart/draft", "")
            else:
                choice, text = DRAFT, draft_text()
        if choice != DRAFT:
            self._suggestion = Path(choice if Path(choice).is_absolute() else f"my-{choice}.cfg")
        self._loaded = "" if choice == DRAFT else text
        self.text.set_text(text)
        self._check()
        self.show()
        self.raise_()
        self.activateWindow()
        self.text.setFocus()

    def _on_changed(self) -> None:
        self._pause.start()

    def keep_draft(self) -> bool:
        """Stores the text as the draft if it has been changed, and tells whether it has."""
        if is_changed := self.text.text() != self._loaded:
            self._loaded = ""
            settings.remember("chart/draft", self.text.text())
        return is_changed

    def _check(self, *_: object) -> None:
        self._pause.stop()
        text, is_changed = self.text.text(), self.keep_draft()

        def read(_: object) -> Grammar | InputError:
            try:
                return read_grammar(text)
            except InputError as error:
                return error

        def checked(result: Grammar | InputError) -> None:
            is_error = isinstance(result, InputError)
            self.go_to_error.setVisible(is_error)
            if isinstance(result, InputError):
                self.text.mark_line(result.line)
                self._say(result.message)
                return
            self.text.mark_line(None)
            self.error.say("")
            self.summary.setText(self._summary_of(result))
            if is_changed:
                self.edited.emit()

        self._jobs.start("grammar", self.tr("Reading the grammar"), read, checked, self._say, ())

    def _summary_of(self, grammar: Grammar) -> str:
        text = self.tr("Rules: {rules}. Words: {words}. Categories: {names}")
        names = " ".join([*dict.fromkeys(map(grammar.label, grammar.categories))][:40])
        written = grammar.schemata if grammar.version > 1 else grammar.rules
        text = text.format(rules=len(written), words=len(grammar.lexicon), names=names)
        if grammar.version == 1:
            return text
        features = {name: None for own in grammar.bundles.values() for name, _ in own.features}
        more = self.tr(
            "Format 2. Features: {features}. Classes: {classes}. Plain rules: {count:,}."
        )
        more = more.format(
            features=" ".join([*dict.fromkeys([*grammar.scales.values, *features])][:40]) or "–",
            classes=len({name for name, _ in grammar.classes}),
            count=len(grammar.rules),
        )
        return f"{text}\n{more}"

    def _say(self, message: Message) -> None:
        self.error.say(text_of(message))

    def _show_error_line(self) -> None:
        self.text.show_marked_line()
        self.text.setFocus()

    def _save(self) -> None:
        path = ask_where_to_save(
            self, self._suggestion, self.tr("Grammars"), (self._suggestion.suffix, ".cfg", ".txt")
        )
        if path is None:
            return
        text = self.text.text()
        try:
            write_atomically(path, [text.encode("utf-8", "replace")])
        except InputError as error:
            self._say(error.message)
            return
        self._suggestion, self._loaded = path.absolute(), text
        settings.remember("chart/draft", "")
        self.saved.emit(str(self._suggestion))
