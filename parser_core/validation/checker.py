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
from parser_core.validation.rules import Finding, check_file, check_in_draft
from parser_core.validation.ud_lists import NO_LISTS, UD_LISTS, lists_of


class Listed(NamedTuple):
    """Holds one problem with its place in the file, as the list of problems shows it."""

    sentence: int | None  # From 0; None for a problem of the whole file.
    token_id: str | None
    line: int
    message: Message


def _check_sentence(draft: Draft, number: int, task: Task) -> list[Finding]:
    """Checks one sentence. It counts the treebank's labels only if they could matter."""
    block = draft.block(number)
    if not check_in_draft(draft, block, UD_LISTS):
        return []
    return check_in_draft(draft, block, lists_of(draft, task))


class Checker:
    """Checks the revisions of one draft. A cancelled run is resumed by the next."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._checked = 0  # Sentences of the opened file.
        self._findings: dict[
            int, list[Finding]
        ] = {}  # By a draft's key, unless the sentence is clean.
        self._lists = NO_LISTS  # Those that `_findings` were made with.
        self._official_lock = threading.Lock()  # Or one sentence would wait for the whole file.
        self._official: dict[int, list[Finding]] = {}
        self._language = ""

    def check_officially(self, draft: Draft, number: int, language: str) -> None:
        """Runs UD's validator on one sentence, since it is too slow for all at each edit."""
        key, data = int(draft.order[number]), draft.block(number).data
        with self._official_lock:
            if language != self._language:
                self._language, self._official = language, {}
            if (
                draft.base.dialect.is_conll
                and key not in self._official
                and not _check_sentence(draft, number, Task())
            ):
                self._official[key] = check_officially(data, language)

    def in_sentence(self, draft: Draft, number: int, task: Task) -> list[Finding]:
        """Returns one sentence's problems, with those that UD's validator has found so far."""
        official = self._official.get(int(draft.order[number]), [])
        return _check_sentence(draft, number, task) or official

    def problems(self, draft: Draft, task: Task) -> list[Listed]:
        """Returns all of the draft's problems, in the order of its sentences."""
        opened, lists = Draft.of(draft.base), lists_of(draft, task)
        with self._lock:
            task.check()
            if lists != self._lists:
                self._lists, self._checked, self._findings = lists, 0, {}
            while self._checked < len(opened):
                task.report(self._checked / len(opened))
                if findings := check_in_draft(draft, opened.block(self._checked), lists):
                    self._findings[self._checked] = findings
                self._checked += 1
            for key in draft.order[draft.order < 0].tolist():
                task.check()
                if key not in self._findings:
                    self._findings[key] = check_in_draft(draft, draft.blocks[~key], lists)
            both = (*self._official.copy().items(), *self._findings.items())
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
