"""Shows the oracles' traces of the current tree, or the search that found it."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu

from gui import settings
from gui.document.current_sentence import CurrentSentence, FigureLink
from gui.document.messages import Messages
from gui.document.parsers import Parsers
from gui.document.pointer import Pointer
from gui.document.trees import SHUFFLED, Trees
from gui.drawing.pictures import Picture, picture_of_step
from gui.drawing.stack import draw_state
from gui.jobs import Jobs
from gui.panels.transitions.beam_search import SearchView
from gui.panels.transitions.exports import ExportMenu, Run
from gui.panels.transitions.plot import DepthPlot, Legend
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


def _spans(trace: Trace, step: int, sentence: Sentence) -> tuple[Span, ...]:
    return tuple(sentence.spans[word - 1] for word in trace.words_of(step))


def _step_of(link: FigureLink, trace: Trace, tree: Tree) -> int:
    if link.span_limit is None:
        return trace.first_step_at(link.depth)
    return trace.step_after_reading(tree.implied.deepest_embedded() + 1 if tree.implied else 1)


class TransitionsPanel(Panel):
    """Steps through a derivation, and shows the stack and the reason for each action."""

    name = "transitions"
    place = "bottom"
    share = 5

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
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
        self.legend = Legend(settings.recall("transitions/system", ""))
        self.legend.chosen.connect(self._on_system)
        self.plot = DepthPlot(pointer)
        self.plot.picked.connect(self._on_picked)
        self.transport = Transport(self.tr("Transition step"), "", interval=650)
        self.transport.moved.connect(self._show_step)
        self.notice = Notice()
        self.reason = ElidedLabel(lines=2)
        self.stack = FigureView(self.tr("Stack and buffer"), (0.75, 1.25), pointer)
        columns = [
            Column("#", "000", is_number=True),
            Column(self.tr("Action"), "RIGHT-COMP"),
            Column(self.tr("Word")),
            Column(self.tr("Depth"), "00", is_number=True),
        ]
        self.history = Table(self.tr("History"), columns, pointer)
        self.history.chosen.connect(lambda place: self.transport.go_to(place + 1))
        self.history.setMinimumSize(19 * self.fontMetrics().horizontalAdvance("m"), 60)
        self.search = SearchView(self, pointer)
        self.search.step_wanted.connect(self.transport.go_to)
        self.search.state_chosen.connect(self._show_state)
        self.search.beam.setMinimumSize(20 * self.fontMetrics().horizontalAdvance("m"), 60)
        self._prefers_oracles = False
        searches = [
            (self.tr("{parser} beam").format(parser=name_of(name)), name) for name in PARSERS
        ]
        self.mode = combo(
            self.tr("What to step through"), [(self.tr("oracles"), None), *searches], self._on_mode
        )
        self._depths = widget_of(row(self.plot, self.legend, grows=self.plot, margins=(4, 0)))
        tables = widget_of(row(self.history, self.search.beam))
        halves = split(Qt.Orientation.Horizontal, {self.stack: 52, tables: 48})
        self._export = action(
            self, self.tr("Export Transition &Step…"), self._ask_export, "Ctrl+Shift+E"
        )
        self._copy = action(self, self.tr("Copy Transition &Step as Image"), self._copy_image)
        content = column(
            self.notice,
            self._depths,
            self.search.overview,
            self.transport,
            row(self.reason, margins=(8, 0)),
            halves,
            grows=halves,
        )
        self.exports = ExportMenu(self, jobs, messages, current, self._export, self._run_shown)
        self.build([self.mode, None, button(self.exports)], content)
        trees.shown_changed.connect(self._on_tree)
        self._on_tree()

    def entries(self) -> Entries:
        menu = QMenu(self.tr("&Transitions"), self)
        menu.addActions([*self.transport.commands.values(), self.search.to_fall])
        menu.addSeparator()
        for name, choice in self.legend.buttons.items():
            menu.addAction(action(menu, name_of(name), choice.click))
        return {"file": self.exports.actions(), "edit": [self._copy], "go": [menu.menuAction()]}

    def theme_changed(self) -> None:
        self.plot.restyle(self.legend.system)
        self.legend.restyle()

    @property
    def trace(self) -> Trace | None:
        if recording := self.search.recording:
            return recording.trace(self.search.state)
        return self.traces.get(self.legend.system)

    def _on_mode(self) -> None:
        parser = self.mode.currentData()
        self._prefers_oracles = parser is None
        is_new = parser not in (None, self._trees.source)
        if parser:
            self._trees.choose_source(parser)
        if not is_new:
            self._on_tree()

    def _show_search(self, parser: str | None) -> None:
        recording = self._parsers.recordings.get(parser or "")
        select(self.mode, parser)
        self.search.show_search(recording)
        if recording or parser is None:
            for widget in (self._depths, self.history):
                widget.setVisible(recording is None)
            for widget in (self.search.overview, self.search.beam):
                widget.setVisible(recording is not None)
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
        elif (heads := tree.projective_heads) is None:
            text = self.tr("Oracles need a whole tree. {cause}")
            self.show_message(text.format(cause=text_of(tree.obstacle) if tree.obstacle else ""))
        else:
            self.show_message(None)
            jobs.start(
                "traces",
                self.tr("Tracing"),
                lambda _: {name: system.run(heads) for name, system in SYSTEMS.items()},
                lambda traces: self._show_traces(tree, traces),
                self.show_message,
                needs=("transitions",),
            )

    def _show_traces(self, tree: Tree, traces: dict[str, Trace]) -> None:
        self.traces, self._traced = traces, tree.sentence
        self._export.setEnabled(True)
        self._copy.setEnabled(True)
        self.plot.show_traces(traces, self._traced)
        self.legend.show_depths(traces)
        lifted = ", ".join(tree.sentence.forms[word - 1] for word in tree.lifted_words[:5])
        lifted += "…" * (len(tree.lifted_words) > 5)
        text = self.tr("Non-projective: traced after lifting {words}.").format(words=lifted)
        self.notice.say(text if lifted else "")
        self.show_content()
        link = self._current.link if self._current.link and self._current.link.system else None
        if link:
            self.legend.buttons[link.system].setChecked(True)
        self._show_history()
        if link and (link.seed is None) == (self._trees.source != SHUFFLED):
            self.transport.go_to(_step_of(link, traces[link.system], tree))
            self.bring_forward()

    def _on_system(self) -> None:
        settings.remember("transitions/system", self.legend.system)
        self.plot.restyle(self.legend.system)
        self._show_history()

    def _on_picked(self, system: str, step: int) -> None:
        self.legend.buttons[system].click()
        self.transport.go_to(step)

    def _show_history(self) -> None:
        trace, sentence = self.trace, self._traced
        if trace is None or self.search.recording:
            return

        def row_of(place: int) -> Row:
            step, (name, depth) = place + 1, trace.steps[place]
            return Row(
                (str(step), name, trace.words_acted_on(step, sentence.forms), str(depth)),
                ("muted", action_color(name), "ink", "ink"),
                _spans(trace, step, sentence),
                lambda: text_of(trace.reason(step, sentence.forms)),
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
        self.stack.set_figure(draw_state(trace, step, sentence))
        reason = text_of(trace.reason(step, sentence.forms))
        self.reason.setText(f"{trace.steps[step - 1].action}: {reason}" if step else reason)
        self.history.show_current(step - 1)
        self.plot.show_step(trace, step)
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
        return (
            picture_of_step(self.trace, self.transport.step, self._traced) if self.trace else None
        )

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
