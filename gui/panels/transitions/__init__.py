"""The oracles' traces of the current tree."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QSplitter

from gui import settings
from gui.document import SHUFFLED, Document, Visit
from gui.drawing.pictures import Picture, picture_of_step
from gui.drawing.stack import draw_state
from gui.panels.transitions.plot import DepthPlot, Legend
from gui.theme import say
from gui.widgets.basics import ElidedLabel, Notice, action, button, column, row
from gui.widgets.exporting import ExportDialog, copy_picture
from gui.widgets.figure_view import FigureView
from gui.widgets.panel import Entries, Panel
from gui.widgets.table import Column, Row, Table
from gui.widgets.transport import Transport
from parser_core.transitions import SYSTEMS
from parser_core.transitions.system import Trace
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.spans import Span
from parser_core.treebank.tree import Tree

# Actions that do the same kind of work share a colour, in every system.
_ACTION_COLORS = (
    ("LEFT", "blue"),
    ("RIGHT", "green"),
    ("INSERT", "purple"),
    ("COMPLETE", "orange"),
    ("REDUCE", "orange"),
)


def _color(name: str) -> str:
    return next((color for part, color in _ACTION_COLORS if part in name), "ink")


def _spans(trace: Trace, step: int, sentence: Sentence) -> tuple[Span, ...]:
    return tuple(sentence.spans[word - 1] for word in trace.words_of(step))


def _step_of(visit: Visit, trace: Trace, tree: Tree) -> int:
    if visit.span_limit is None:
        return trace.first_step_at(visit.depth)
    return trace.step_after_reading(tree.implied.deepest_embedded() + 1 if tree.implied else 1)


class TransitionsPanel(Panel):
    name = "transitions"
    place = "bottom"
    share = 5

    def __init__(self, document: Document) -> None:
        super().__init__(document, self.tr("Transitions"))
        self.traces: dict[str, Trace] = {}
        self._sentence = Sentence(())
        self.legend = Legend(settings.recall("transitions/system", ""))
        self.legend.chosen.connect(self._on_system)
        self.plot = DepthPlot(document)
        self.plot.picked.connect(self._on_picked)
        self.transport = Transport(self.tr("Transition step"), "", interval=650)
        self.transport.moved.connect(self._show_step)
        self.notice = Notice()
        self.reason = ElidedLabel(lines=2)
        self.stack = FigureView(document, self.tr("Stack and buffer"), fit_range=(0.75, 1.25))
        self.history = Table(
            document,
            self.tr("History"),
            [
                Column("#", "000", is_number=True),
                Column(self.tr("Action"), "RIGHT-COMP"),
                Column(self.tr("Word")),
                Column(self.tr("Depth"), "00", is_number=True),
            ],
        )
        self.history.chosen.connect(lambda place: self.transport.go_to(place + 1))
        self.history.setMinimumSize(19 * self.fontMetrics().horizontalAdvance("m"), 60)
        halves = QSplitter(Qt.Orientation.Horizontal, handleWidth=1, childrenCollapsible=False)
        halves.addWidget(self.stack)
        halves.addWidget(self.history)
        halves.setSizes([520, 480])
        self._export = action(
            self, self.tr("Export Transition &Step…"), self._ask_export, "Ctrl+Shift+E"
        )
        self._copy = action(self, self.tr("Copy Transition &Step as Image"), self._copy_image)
        content = column(
            self.notice,
            row(self.plot, self.legend, grows=self.plot, margins=(4, 0)),
            self.transport,
            row(self.reason, margins=(8, 0)),
            halves,
            grows=halves,
        )
        self.build([None, button(self._export, self.tr("Export step…"))], content)
        document.tree_changed.connect(self._on_tree)
        self._on_tree()

    def entries(self) -> Entries:
        menu = QMenu(self.tr("&Transitions"), self)
        menu.addActions(list(self.transport.commands.values()))
        menu.addSeparator()
        for name, choice in self.legend.buttons.items():
            menu.addAction(action(menu, name, choice.click))
        return {"file": [self._export], "edit": [self._copy], "go": [menu.menuAction()]}

    def theme_changed(self) -> None:
        self.plot.restyle(self.legend.system)
        self.legend.restyle()

    @property
    def trace(self) -> Trace | None:
        return self.traces.get(self.legend.system)

    def _on_tree(self) -> None:
        tree, jobs = self.document.tree, self.document.jobs
        jobs.drop("traces")
        self.traces = {}
        self.transport.pause()
        self._export.setEnabled(False)
        self._copy.setEnabled(False)
        if not isinstance(tree, Tree):
            self.show_message(tree)
        elif (heads := tree.projective_heads) is None:
            text = self.tr("Oracles need a whole tree. {cause}")
            self.show_message(text.format(cause=say(tree.obstacle) if tree.obstacle else ""))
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
        self.traces, self._sentence = traces, tree.sentence
        self._export.setEnabled(True)
        self._copy.setEnabled(True)
        self.plot.show_traces(traces, self._sentence)
        self.legend.show_depths(traces)
        lifted = ", ".join(tree.sentence.forms[word - 1] for word in tree.lifted_words[:5])
        lifted += "…" * (len(tree.lifted_words) > 5)
        text = self.tr("Non-projective: traced after lifting {words}.").format(words=lifted)
        self.notice.say(text if lifted else "")
        self.show_content()
        visit = self.document.visit
        if visit:
            self.legend.buttons[visit.system].setChecked(True)
        self._show_history()
        if visit and (visit.seed is None) == (self.document.source != SHUFFLED):
            self.transport.go_to(_step_of(visit, traces[visit.system], tree))
            self.bring_forward()

    def _on_system(self) -> None:
        settings.remember("transitions/system", self.legend.system)
        self.plot.restyle(self.legend.system)
        self._show_history()

    def _on_picked(self, system: str, step: int) -> None:
        self.legend.buttons[system].click()
        self.transport.go_to(step)

    def _show_history(self) -> None:
        trace, sentence = self.trace, self._sentence
        if trace is None:
            return

        def row_of(place: int) -> Row:
            step, (name, depth) = place + 1, trace.steps[place]
            return Row(
                (str(step), name, trace.subject(step, sentence.forms), str(depth)),
                ("muted", _color(name), "ink", "ink"),
                _spans(trace, step, sentence),
                lambda: say(trace.reason(step, sentence.forms)),
            )

        self.history.set_rows(len(trace), row_of)
        self.history.fit_column(0, "0" * len(str(len(trace))))
        self.transport.reset(len(trace), len(trace))

    def _show_step(self, step: int) -> None:
        trace, sentence = self.trace, self._sentence
        if trace is None:
            return
        self.stack.set_figure(draw_state(trace, step, sentence))
        reason = say(trace.reason(step, sentence.forms))
        self.reason.setText(f"{trace.steps[step - 1].action}: {reason}" if step else reason)
        self.history.show_current(step - 1)
        self.plot.show_step(trace, step)
        if step == len(trace):
            self.document.set_growth(None, ())
        else:
            self.document.set_growth(trace.attached_words(step), _spans(trace, step, sentence)[:1])

    def picture(self) -> Picture | None:
        return (
            picture_of_step(self.trace, self.transport.step, self._sentence) if self.trace else None
        )

    def _ask_export(self) -> None:
        if picture := self.picture():
            ExportDialog(self, self.document, picture, f"step{self.transport.step}").open()

    def _copy_image(self) -> None:
        if picture := self.picture():
            copy_picture(self.document, picture)
