"""Shows the oracles' traces of the current tree, or the search that found it."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu

from gui import settings
from gui.document.current_sentence import CurrentSentence, FigureLink
from gui.document.messages import Messages
from gui.document.parsers import Parsers
from gui.document.pointer import Pointer
from gui.document.treebank import OpenTreebank
from gui.document.trees import SHUFFLED, Trees
from gui.drawing.pictures import Picture, picture_of_step
from gui.drawing.stack import draw_state
from gui.jobs import Jobs
from gui.panels.transitions.beam_search import SearchView
from gui.panels.transitions.exports import ExportMenu, Run
from gui.panels.transitions.finding import SentenceFinder
from gui.panels.transitions.pair import PairView, reason_of
from gui.panels.transitions.plot import DepthPlot, Legend
from gui.panels.transitions.practice import PracticeBar
from gui.translation import name_of, text_of
from gui.widgets.basics import (
    ElidedLabel,
    Notice,
    action,
    button,
    column,
    combo,
    row,
    select,
    split,
    widget_of,
)
from gui.widgets.exporting import ExportDialog, copy_picture
from gui.widgets.figure_view import FigureView
from gui.widgets.panel import Entries, Panel
from gui.widgets.series_colors import action_color
from gui.widgets.table import Column, Row, Table
from gui.widgets.transport import Transport
from parser_core.parsers.model import PARSERS
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.system import Trace
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.spans import Span
from parser_core.treebank.tree import Tree

PAIR, PRACTICE = (
    "pair",
    "practice",
)  # Modes. A search goes by its parser's name, and oracles by None.


def _spans(trace: Trace, step: int, sentence: Sentence) -> tuple[Span, ...]:
    return tuple(sentence.spans[word - 1] for word in trace.words_of(step))


def _step_of(link: FigureLink, trace: Trace, tree: Tree) -> int:
    if link.span_limit is None:
        return trace.first_step_at(link.depth)
    return trace.step_after_reading(tree.implied.deepest_embedded() + 1 if tree.implied else 1)


class TransitionsPanel(Panel):
    """Steps through a derivation, and shows the stack and the reason for each action."""

    name = "transitions"

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        trees: Trees,
        parsers: Parsers,
        pointer: Pointer,
    ) -> None:
        super().__init__(jobs, self.tr("Transitions"))
        self._messages, self._current, self._trees = messages, current, trees
        self._parsers, self._pointer = parsers, pointer
        self.traces: dict[str, Trace] = {}
        self._traced = Sentence(())
        self._lifted: list[int] = []
        self._followed: FigureLink | None = None
        self.legend = Legend(settings.recall("transitions/system", ""))
        self.legend.chosen.connect(self._on_system)
        self.plot = DepthPlot(pointer)
        self.plot.picked.connect(self._on_picked)
        self.transport = Transport(self.tr("Transition step"), "", interval=650)
        self.transport.moved.connect(self._show_step)
        self.notice = Notice()
        self.reason = ElidedLabel(lines=2)
        self.stack = FigureView(self.tr("Stack and buffer"), (0.75, 1.5), pointer)
        columns = [
            Column("#", "000", is_number=True),
            Column(self.tr("Action"), "RIGHT-COMP"),
            Column(self.tr("Word")),
            Column(self.tr("Depth"), "00", is_number=True),
        ]
        self.history = Table(self.tr("History"), columns, pointer)
        self.history.chosen.connect(lambda place: self.transport.go_to(place + 1))
        self.history.setMinimumSize(20 * self.fontMetrics().horizontalAdvance("m"), 60)
        self.search = SearchView(self, pointer)
        self.search.step_wanted.connect(self.transport.go_to)
        self.search.state_chosen.connect(self._show_state)
        self.search.beam.setMinimumSize(20 * self.fontMetrics().horizontalAdvance("m"), 60)
        self.pair = PairView(pointer)
        self.pair.first_chosen.connect(self._choose_system)
        self.pair.second_chosen.connect(self._on_system)
        self.pair.set_first(self.legend.system)
        self.practice = PracticeBar(self, jobs)
        self.practice.system_chosen.connect(self._choose_system)
        self.practice.changed.connect(self._show_history)
        self.finder = SentenceFinder(
            self, jobs, messages, treebank, current, trees, lambda: self._systems
        )
        self._prefers_oracles = False
        self._oracle_mode: str | None = None
        self._modes = [
            (self.tr("oracles"), None),
            (self.tr("side by side"), PAIR),
            (self.tr("practise"), PRACTICE),
        ]
        searches = [
            (self.tr("{parser} beam").format(parser=name_of(name)), name) for name in PARSERS
        ]
        self.mode = combo(self.tr("What to step through"), [*self._modes, *searches], self._on_mode)
        self._depths = widget_of(row(self.plot, self.legend, grows=self.plot, margins=(4, 0)))
        tables = widget_of(row(self.history, self.search.beam))
        tables.setMaximumWidth(32 * self.fontMetrics().horizontalAdvance("m"))
        self._halves = split(Qt.Orientation.Horizontal, {self.stack: 52, tables: 48})
        self._export = action(
            self, self.tr("E&xport Transition Step…"), self._ask_export, "Ctrl+Shift+E"
        )
        self._copy = action(self, self.tr("Copy Transition Step as &Image"), self._copy_image)
        content = column(
            self.notice,
            self._depths,
            self.search.overview,
            self.practice,
            row(self.transport, button(self.finder.menu), grows=self.transport, spacing=0),
            row(self.reason, margins=(8, 0)),
            self._halves,
            self.pair,
        )
        for part, share in ((self._depths, 1), (self._halves, 3), (self.pair, 3)):
            content.setStretchFactor(part, share)
        self.exports = ExportMenu(self, jobs, messages, current, self._export, self._run_shown)
        self.build([self.mode, None, button(self.exports)], content)
        trees.shown_changed.connect(self._on_tree)
        self._on_tree()

    def entries(self) -> Entries:
        menu = QMenu(self.tr("&Transitions"), self)
        menu.addActions([*self.transport.commands.values(), self.search.to_fall])
        menu.addSeparator()
        menu.addActions(self.finder.menu.actions())
        menu.addSeparator()
        for text, mode in (
            (self.tr("One Oracle"), None),
            (self.tr("Two Systems Side by Side"), PAIR),
            (self.tr("Practise"), PRACTICE),
        ):
            menu.addAction(action(menu, text, partial(self._choose_mode, mode)))
        menu.addSeparator()
        for name, choice in self.legend.buttons.items():
            menu.addAction(action(menu, name_of(name), choice.click))
        return {"file": self.exports.actions(), "edit": [self._copy], "go": [menu.menuAction()]}

    def theme_changed(self) -> None:
        self.plot.restyle(self._systems)
        self.legend.restyle()
        if self._oracle_mode == PRACTICE:
            self._show_step(self.transport.step)

    @property
    def _systems(self) -> tuple[str, ...]:
        return self.pair.systems if self._oracle_mode == PAIR else (self.legend.system,)

    @property
    def trace(self) -> Trace | None:
        if recording := self.search.recording:
            return recording.trace(self.search.state)
        if self.traces and self._oracle_mode == PRACTICE:
            return self.practice.line[-1].trace
        return self.traces.get(self.legend.system)

    def _choose_mode(self, mode: str | None) -> None:
        select(self.mode, mode)
        self._on_mode()
        self.bring_forward()
        if mode == PRACTICE:
            self.practice.setFocus()

    def _on_mode(self) -> None:
        mode = self.mode.currentData()
        parser = mode if mode in PARSERS else None
        self._oracle_mode = None if parser else mode
        self._prefers_oracles = parser is None
        is_new = parser not in (None, self._trees.source)
        if parser:
            self._trees.choose_source(parser)
        if not is_new:
            self._on_tree()

    def _show_search(self, parser: str | None) -> None:
        recording = self._parsers.recordings.get(parser or "")
        select(self.mode, mode := parser or self._oracle_mode)
        self.search.show_search(recording)
        if recording or parser is None:
            for widget, is_shown in (
                (self._depths, mode in (None, PAIR)),
                (self.history, not recording),
                (self.search.overview, bool(recording)),
                (self.search.beam, bool(recording)),
                (self.reason, mode not in (PAIR, PRACTICE)),
                (self._halves, mode != PAIR),
                (self.pair, mode == PAIR),
                (self.practice, mode == PRACTICE),
            ):
                widget.setVisible(is_shown)
        if recording:
            self._traced = recording.sentence
            self.notice.say(self.search.verdict())
            self.show_content()
            self.transport.reset(len(recording), len(recording))

    def _on_tree(self) -> None:
        tree, jobs = self._trees.shown, self._jobs
        jobs.drop("traces")
        self.traces = {}
        self.transport.pause()
        link, source = self._current.link, self._trees.source
        self._prefers_oracles &= not (link and link.source)
        is_search = source in PARSERS and self._trees.is_source_wanted
        self._show_search(source if is_search and not self._prefers_oracles else None)
        for command in (self._export, self._copy):
            command.setEnabled(self.search.recording is not None)
        if self.search.recording:
            return
        if not isinstance(tree, Tree):
            self.show_message(tree)
        elif tree.projective_heads is None:
            text = self.tr("Oracles need a whole tree. {cause}")
            self.show_message(text.format(cause=text_of(tree.obstacle) if tree.obstacle else ""))
        else:
            self.show_message(None)
            jobs.start(
                "traces",
                self.tr("Tracing"),
                lambda _: {name: system.run_on(tree) for name, system in SYSTEMS.items()},
                lambda traces: self._show_traces(tree, traces),
                self.show_message,
                needs=(),
            )

    def _show_traces(self, tree: Tree, traces: dict[str, Trace]) -> None:
        self.traces, self._traced = traces, tree.sentence
        self._export.setEnabled(True)
        self._copy.setEnabled(True)
        self.plot.show_traces(traces, self._traced)
        self.legend.show_depths(traces)
        self._lifted = tree.lifted_words
        self.show_content()
        link = self._current.link if self._current.link and self._current.link.system else None
        link = link if link is not self._followed else None
        if link and link.system not in self._systems:
            self._choose_system(link.system)
        self._show_trace()
        if link and (link.seed is None) == (self._trees.source != SHUFFLED):
            self._followed = link
            self._go_to(link.system, _step_of(link, traces[link.system], tree))
            self.bring_forward()

    def _choose_system(self, system: str) -> None:
        self.legend.buttons[system].setChecked(True)

    def _go_to(self, system: str, step: int) -> None:
        if self._oracle_mode == PAIR:
            self.transport.go_to(self.pair.moment_of(system, step))
        elif self._oracle_mode is None:
            self.transport.go_to(step)

    def _on_system(self) -> None:
        settings.remember("transitions/system", self.legend.system)
        self.pair.set_first(self.legend.system)
        self.plot.restyle(self._systems)
        self._show_trace()

    def _on_picked(self, system: str, step: int) -> None:
        if system not in self._systems:
            self._choose_system(system)
        self._go_to(system, step)

    def _say_lifted(self) -> None:
        words = ", ".join(self._traced.forms[word - 1] for word in self._lifted[:5])
        words += "…" * (len(self._lifted) > 5)
        lifting = [name for name in self._systems if not SYSTEMS[name].builds_crossing_arcs]
        if len(lifting) == len(self._systems):
            text = self.tr("Non-projective: traced after lifting {words}.")
        else:
            text = self.tr("Non-projective: only swap traces it without lifting {words}.")
        self.notice.say(text.format(words=words) if words and lifting else "")

    def _show_trace(self) -> None:
        if not self.traces:
            return
        self._say_lifted()
        if self._oracle_mode == PAIR:
            self.pair.show_traces(self.traces)
            self.transport.reset(self.pair.last_moment, self.pair.telling_moment)
            return
        if self._oracle_mode == PRACTICE:
            self.practice.practise(self.traces[self.legend.system], self._traced)
        self._show_history()

    def _show_history(self) -> None:
        trace, sentence = self.trace, self._traced
        if trace is None or self.search.recording:
            return

        def row_of(place: int) -> Row:
            step, (name, depth) = place + 1, trace.step(place + 1)
            return Row(
                (str(step), name, trace.words_acted_on(step, sentence.forms), str(depth)),
                ("muted", action_color(name), "ink", "ink"),
                _spans(trace, step, sentence),
                lambda: "" if self._oracle_mode else text_of(trace.reason(step, sentence.forms)),
            )

        self.history.set_rows(len(trace), row_of)
        self.history.fit_column(0, "0" * len(str(len(trace))))
        self.transport.reset(len(trace), len(trace))

    def _show_step(self, step: int) -> None:
        if self.search.recording:
            self.search.show_step(step)
            self._show_state()
            return
        trace, sentence = self.trace, self._traced
        if trace is None:
            return
        if self._oracle_mode == PAIR:
            self.pair.show_moment(step, sentence)
            self.plot.show_steps(self.pair.steps_at(step))
            step = self.pair.steps_at(step)[0][1]  # The Tree panel follows the first.
        else:
            self.stack.set_figure(draw_state(trace, step, sentence))
            self.history.show_current(step - 1)
        if self._oracle_mode == PRACTICE:
            self.practice.show_step(step)
            self._pointer.set_step(self.practice.line[step].gold_words, ())
            return
        if self._oracle_mode is None:
            self.reason.setText(reason_of(trace, step, sentence))
            self.plot.show_steps([(trace, step)])
        if step == len(trace):
            self._pointer.set_step(None, ())
        else:
            self._pointer.set_step(trace.attached_words(step), _spans(trace, step, sentence)[:1])

    def _show_state(self) -> None:
        """Draws the state chosen in the beam. The Tree panel shows the arcs that it shares."""
        trace, sentence = self.trace, self._traced
        assert trace is not None
        self.stack.set_figure(draw_state(trace, len(trace), sentence))
        self.reason.setText(self.search.description())
        pairs = enumerate(zip(trace.heads, sentence.heads, strict=True), 1)
        shared = frozenset(word for word, (own, final) in pairs if own == final)
        if len(shared) == len(trace.heads):
            self._pointer.set_step(None, ())
        else:
            self._pointer.set_step(shared, _spans(trace, len(trace), sentence)[:1])

    def picture(self) -> Picture | None:
        trace, step = self.trace, self.transport.step
        if self.traces and self._oracle_mode == PAIR:
            return self.pair.picture(step, self._traced)
        return None if trace is None else picture_of_step(trace, step, self._traced)

    def _run_shown(self) -> Run:
        assert self.trace is not None
        return Run(self.trace, self._traced, self.traces, self.search.recording, self.search.state)

    def _ask_export(self) -> None:
        if picture := self.picture():
            stem = self._current.file_stem(f"step{self.transport.step}")
            ExportDialog(self, self._jobs, self._messages, picture, stem, self._pointer).open()

    def _copy_image(self) -> None:
        if picture := self.picture():
            copy_picture(self._jobs, self._messages, picture)
