"""Says at the foot of the window what has been learnt, and how good the proposals have been."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from gui.document.learning import Learning
from gui.document.renewing import Renewing
from gui.widgets.basics import plain_tooltip
from parser_core.learning.notebook import LAST_CHECKED, kept_share

_TREND_STEPS = 8


class LearningStatus(QLabel):
    """Shows one line while learning is on. Its tooltip has the history."""

    def __init__(self, learning: Learning, renewing: Renewing) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setObjectName("muted")
        self._learning, self._renewing = learning, renewing
        self.setContentsMargins(6, 0, 6, 0)
        learning.changed.connect(self._follow)
        learning.notes.changed.connect(self._follow)
        self.hide()

    def _state(self) -> str:
        learning, proposer = self._learning, self._learning.proposer()
        if learning.awaits_encoder:
            return self.tr("Learning waits for the encoder")
        if proposer and proposer.learnt_from:
            return self.tr("Sentences learnt: {count:,}").format(count=proposer.learnt_from)
        if proposer or learning.finished != 0:
            return self.tr("Learning is on")
        return self.tr("Finish one sentence, and proposals follow")

    def _follow(self) -> None:
        self.setVisible(self._learning.is_on)
        if not self._learning.is_on:
            return
        parts, verdicts = [self._state()], self._learning.notes.book.kept_arcs()
        if last := verdicts[-LAST_CHECKED:]:
            text = self.tr("arcs kept in the last {count}: {share:.0%}")
            parts.append(text.format(count=len(last), share=kept_share(last)))
        if self._renewing.renewed:
            parts.append(self.tr("proposals made: {count:,}").format(count=self._renewing.renewed))
        self.setText("  ·  ".join(parts))
        lines = [self.tr("An arc is kept if you changed neither its head nor its relation.")]
        for start in range(0, len(verdicts), LAST_CHECKED)[-_TREND_STEPS:]:
            run = verdicts[start : start + LAST_CHECKED]
            text = self.tr("Checked sentences {first}–{last}: {share:.0%} kept")
            lines.append(text.format(first=start + 1, last=start + len(run), share=kept_share(run)))
        self.setToolTip(plain_tooltip("\n".join(lines)))
