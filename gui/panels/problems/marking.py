"""Marks the current sentence's problems on its words, whether or not their list is in view."""

from __future__ import annotations

import contextlib
from functools import partial

from PySide6.QtCore import QObject

from gui.document.word_marks import MarkKind, WordMark, WordMarks
from gui.jobs import Jobs, ignore
from gui.translation import text_of
from parser_core.editing.draft import Draft
from parser_core.support.messages import InputError
from parser_core.support.threads import Task
from parser_core.validation.checker import Checker
from parser_core.validation.rules import Finding

_OURS, _OFFICIAL = "problem marks", "official marks"


class ProblemMarking(QObject):
    """Checks one sentence in the background, and offers what it finds as marks."""

    def __init__(self, jobs: Jobs, marks: WordMarks, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs, self._marks = jobs, marks

    def stop(self) -> None:
        self._jobs.drop(_OURS, _OFFICIAL)

    def start(self, checker: Checker, draft: Draft, number: int, language: str | None) -> None:
        """Marks our own findings at once. Given a language, UD's slower validator follows."""
        ours = partial(checker.in_sentence, draft, number)

        def officially(task: Task) -> list[Finding]:
            with contextlib.suppress(InputError):  # The list of problems gives the cause.
                checker.check_officially(draft, number, language or "")
            return ours(task)

        def done(findings: list[Finding]) -> None:
            self._offer(findings)
            if language is not None and not findings:
                self._jobs.start(_OFFICIAL, self.tr("Checking"), officially, self._offer, ignore)

        self.stop()
        self._jobs.start(_OURS, self.tr("Checking"), ours, done, ignore)

    def _offer(self, findings: list[Finding]) -> None:
        marks = (
            WordMark(
                finding.token_id,
                MarkKind.UNFINISHED if finding.is_unfinished else MarkKind.PROBLEM,
                text_of(finding.message),
                finding.field,
            )
            for finding in findings
            if finding.token_id
        )
        self._marks.offer("problems", marks)
