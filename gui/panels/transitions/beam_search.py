"""Shows a trained parser's search: the beam at one step, and the facts of one state."""

from __future__ import annotations

from PySide6.QtCore import QObject, Signal

from gui.document.pointer import Pointer
from gui.panels.transitions.lattice import BeamLattice
from gui.translation import text_of
from gui.widgets.basics import action, button, column, plain_label, row, widget_of
from gui.widgets.series_colors import action_color
from gui.widgets.table import Column, Row, Table
from parser_core.parsers.recording import Hypothesis, Recording


class SearchView(QObject):
    """Keeps the beam's table and its lattice at the same step and state."""

    step_wanted = Signal(int)
    state_chosen = Signal()

    def __init__(self, parent: QObject, pointer: Pointer) -> None:
        super().__init__(parent)
        self.recording: Recording | None = None
        self.state = self._step = 0
        self._followed: list[int] = []  # The derivation whose state each step shows first.
        self.lattice = BeamLattice()
        self.lattice.picked.connect(self._on_picked)
        self.to_fall = action(
            self, self.tr("Go to Where the Gold Tree Falls Off"), self._go_to_fall
        )
        key = plain_label(self.tr("■ gold\n○ merged\n— this state"), "muted")
        self.overview = widget_of(
            row(
                self.lattice,
                column(key, button(self.to_fall, self.tr("┆ gold falls"))),
                grows=self.lattice,
                margins=(4, 0),
            )
        )
        columns = [
            Column(self.tr("Action"), "PRED-RIGHT"),
            Column(self.tr("Word")),
            Column(self.tr("Cost"), "+0000", is_number=True),
            Column("", "■○0"),
        ]
        self.beam = Table(self.tr("Beam"), columns, pointer)
        self.beam.chosen.connect(self._choose)

    def show_search(self, recording: Recording | None) -> None:
        self.recording = recording
        self.to_fall.setEnabled(recording is not None and recording.fall is not None)
        if recording:
            self._followed = [0, *recording.derivation(recording.beam(len(recording))[0])]

    def show_step(self, step: int) -> None:
        recording = self.recording
        assert recording is not None
        self._step, self.state = step, self._followed[step]
        beam = [recording.hypothesis(state) for state in recording.beam(step)]

        def row_of(rank: int) -> Row:
            own = beam[rank]
            return Row(
                (
                    own.action,
                    (*recording.sentence.forms, "ROOT")[own.word - 1] if step else "",
                    f"{own.forward - beam[0].forward:+.0f}" if rank else self.tr("best"),
                    "■" * own.is_gold + f"○{own.merged}" * bool(own.merged),
                ),
                (action_color(own.action), "ink", "ink", "orange" if own.is_gold else "muted"),
                recording.sentence.spans[own.word - 1 : own.word] if step else (),
                lambda: self._describe(own),
            )

        self.beam.set_rows(len(beam), row_of)
        self.beam.show_current(recording.beam(step).index(self.state))
        self.lattice.show_state(recording, step, self.state)

    def _choose(self, rank: int) -> None:
        """Chooses a state of the beam. Stepping back then follows its own derivation."""
        if recording := self.recording:
            self.state = recording.beam(self._step)[rank]
            self._followed[1 : self._step + 1] = recording.derivation(self.state)
            self.lattice.show_state(recording, self._step, self.state)
            self.state_chosen.emit()

    def _on_picked(self, step: int, rank: int) -> None:
        self.step_wanted.emit(step)
        self.beam.show_current(rank)
        self._choose(rank)

    def _go_to_fall(self) -> None:
        if self.recording and self.recording.fall is not None:
            self.step_wanted.emit(self.recording.fall)

    def _describe(self, own: Hypothesis) -> str:
        assert self.recording is not None
        text = self.tr("Forward cost {forward:.0f}, inside {inside:.0f}.")
        parts = [text.format(forward=own.forward, inside=own.inside)]
        if own.ruled_out:
            words = " ".join(self.recording.sentence.forms[word - 1] for word in own.ruled_out)
            parts.append(self.tr("FIRST rules out: {words}.").format(words=words))
        if own.merged or own.predictors > 1:
            text = self.tr("Merged states: {merged}; predictors: {predictors}.")
            parts.append(text.format(merged=own.merged, predictors=own.predictors))
        return " ".join(parts)

    def description(self) -> str:
        return self._describe(self.recording.hypothesis(self.state)) if self.recording else ""

    def verdict(self) -> str:
        verdict = self.recording.gold_verdict() if self.recording else None
        return text_of(verdict) if verdict else ""
