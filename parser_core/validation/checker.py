"""Remembers what validation found, so that after an edit only changed sentences are checked."""

from __future__ import annotations

import threading
from typing import NamedTuple

import numpy as np

from parser_core.editing.draft import Draft
from parser_core.editing.fields import id_order
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.validation.official import check_officially
from parser_core.validation.rules import Finding, check_block, check_file, check_in_draft


class Listed(NamedTuple):
    """Holds one problem with its place in the file, as the list of problems shows it."""

    sentence: int | None  # From 0; None for a problem of the whole file.
    token_id: str | None
    line: int
    message: Message


class Checker:
    """Checks the revisions of one draft. A cancelled run is resumed by the next."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._checked = 0  # Sentences of the opened file.
        self._findings: dict[
            int, list[Finding]
        ] = {}  # By a draft's key, unless the sentence is clean.
        self._official: dict[int, list[Finding]] = {}
        self._language = ""

    def check_officially(self, draft: Draft, number: int, language: str) -> None:
        """Runs UD's validator on one sentence, since it is too slow for all at each edit."""
        key, data = int(draft.order[number]), draft.block(number).data
        with self._lock:
            if language != self._language:
                self._language, self._official = language, {}
            if (
                draft.base.dialect.is_conll
                and key not in self._official
                and not check_block(data, draft.base.dialect, draft.line_end)
            ):
                self._official[key] = check_officially(data, language)

    def problems(self, draft: Draft, task: Task) -> list[Listed]:
        """Returns all of the draft's problems, in the order of its sentences."""
        opened = Draft.of(draft.base)
        with self._lock:
            while self._checked < len(opened):
                task.report(self._checked / len(opened))
                if findings := check_in_draft(draft, opened.block(self._checked)):
                    self._findings[self._checked] = findings
                self._checked += 1
            for key in draft.order[draft.order < 0].tolist():
                task.check()
                if key not in self._findings:
                    self._findings[key] = check_in_draft(draft, draft.blocks[~key])
            both = (*self._findings.items(), *self._official.items())
            found = {key: findings for key, findings in both if findings}
        listed = [Listed(None, None, line, message) for line, message in check_file(draft)]
        for number in np.flatnonzero(np.isin(draft.order, list(found))).tolist():
            task.check()
            line = draft.first_line(number)
            findings, origin = found[int(draft.order[number])], draft.block(number).origin
            for own in sorted(findings, key=lambda finding: id_order(finding.token_id or "")):
                message = draft.base.in_file(own.message, origin)
                listed.append(Listed(number, own.token_id, line + own.line, message))
        return listed
