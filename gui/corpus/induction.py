"""Shows grammar induction as it learns: the induction paper's Table 1 and Fig. 1."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDoubleSpinBox

from gui.corpus.experiment import Experiment
from gui.document.messages import Messages
from gui.document.parsers import Parsers
from gui.document.treebank import OpenTreebank, TrainedModel
from gui.drawing.figure import Figure
from gui.drawing.heat_map import draw_attachments
from gui.drawing.pictures import Picture
from gui.drawing.plots import Plot, Series, fitted_plot
from gui.jobs import JobKind, Jobs
from gui.translation import text_of
from gui.widgets.basics import action, button, column, combo, number_box, select, split
from gui.widgets.exporting import ExportDialog
from gui.widgets.figure_view import FigureView
from gui.widgets.folding_row import FoldingRow
from gui.widgets.model_files import save_trained
from gui.widgets.table import Column, Row, Table
from parser_core.induction.constraints import (
    MOST_BIAS,
    ROOT_RULES,
    Constraints,
    parse_bound,
    parse_nouns,
)
from parser_core.induction.experiments import (
    SWEPT_BIASES,
    SWEPT_BOUNDS,
    EmRun,
    comparison,
    run_in_turns,
    sweep,
)
from parser_core.induction.model import DMV, Dmv, save_model
from parser_core.parsers.training.examples import Examples
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.treebank.treebank import load_treebank

_CHANNEL = "induction"
_PLANS = {"three": comparison, "one": lambda base: [EmRun(base)], "sweep": sweep}
_BOUNDS = ("1", "1-2", "1-3", "1-4", "1-5", "2", "2-2", "2-3", "3")
_NOUNS = ("NOUN,PRON", "NOUN,PRON,PROPN", "NOUN,PROPN", "NOUN")


class Induction(Experiment):
    """Runs EM under the chosen constraints, and plots each run's likelihood and accuracy."""

    def __init__(
        self, jobs: Jobs, messages: Messages, treebank: OpenTreebank, parsers: Parsers
    ) -> None:
        super().__init__(jobs, messages, treebank, "induction")
        self._parsers = parsers
        self.setWindowTitle(self.tr("Induction"))
        self.em_runs: list[EmRun] = []
        self._is_sweep = False
        self._test_file: Path | None = None
        self._drawn: Dmv | None = None
        plans = (
            self.tr("FUNC, DEP and LEN"),
            self.tr("This setting"),
            self.tr("Sweep bound and γ"),
        )
        self.plan = combo(self.tr("What to run"), zip(plans, _PLANS, strict=True), self._on_plan)
        bounds = [(self.tr("depth {bound}").format(bound=bound), bound) for bound in _BOUNDS]
        self.bound = combo(
            self.tr("The depth bound D-L"), [(self.tr("any depth"), "none"), *bounds], self.redraw
        )
        select(self.bound, "1-3")
        self.bias = QDoubleSpinBox(prefix="γ ", maximum=MOST_BIAS, singleStep=0.1)
        self.bias.setValue(0.1)
        self.bias.setAccessibleName(self.tr("Length bias"))
        self.bias.setToolTip(self.bias.accessibleName())
        rules = (
            self.tr("any root"),
            self.tr("root: verb or noun"),
            self.tr("root: verb, else noun"),
        )
        self.root = combo(
            self.tr("The root constraint"), zip(rules, ROOT_RULES, strict=True), self.redraw
        )
        select(self.root, "verb-or-noun")
        nouns = [(tags, tags) for tags in _NOUNS]
        self.nouns = combo(self.tr("The nouns of the root constraint"), nouns, self.redraw)
        self.longest = number_box(
            self.tr("Longest sentence"), self.tr("≤ {} words"), 1, MAX_WORDS_PARSED, 15
        )
        self.count = number_box(self.tr("Iterations"), self.tr("{} iterations"), 1, 999, 100)
        self.run = action(self, self.tr("Run"), self._run)
        self.cancel = action(self, self.tr("Cancel"), partial(jobs.cancel, _CHANNEL))
        self.save = action(self, self.tr("Save Model…"), self._ask_save)
        self.export_map = action(self, self.tr("Export Heat Map…"), self._ask_map)
        testing = action(self, self.tr("Test on Another File…"), self.ask_for_files)
        self.commands[:0] = [self.run, self.save, testing, self.export_map]
        columns = [
            Column(self.tr("Run", "a run of EM")),
            Column(self.tr("Iteration"), "000", True),
            Column(self.tr("Log-lik."), "-0.0000", True),
            Column("UAS", "100.0", True),
        ]
        self.table = Table(self.tr("Runs"), columns)
        self.table.chosen.connect(lambda _: self._offer())
        self.map = FigureView(self.tr("Learned attachments"), fit_range=(0.7, 1.3))
        both = split(
            Qt.Orientation.Vertical,
            {self.grid: 50, split(Qt.Orientation.Horizontal, {self.table: 28, self.map: 72}): 50},
        )
        settings = (
            self.plan,
            self.bound,
            self.bias,
            self.root,
            self.nouns,
            self.longest,
            self.count,
        )
        running = FoldingRow(*settings, button(self.run), button(self.cancel), None)
        files = map(
            button,
            (
                testing,
                self.save,
                self.rename,
                self.export_map,
                self.export_figure,
                self.export_table,
            ),
        )
        self.setLayout(
            column(
                running,
                FoldingRow(self.summary, None, *files, margins=(8, 0), spacing=4),
                self.notice,
                both,
                grows=both,
            )
        )
        self._following = QTimer(self, interval=400)
        self._following.timeout.connect(self.redraw)
        treebank.opened.connect(self._on_treebank)
        self._on_treebank()

    def _on_plan(self) -> None:
        """Sets the length bias: a single run starts as DEP alone, and LEN needs a bias."""
        self.bias.setValue(0 if self.plan.currentData() == "one" else self.bias.value() or 0.1)
        self.redraw()

    def _on_treebank(self) -> None:
        self._jobs.drop(_CHANNEL)
        self.em_runs, self._test_file = [], None
        self.table.clear()
        self.summary.setText(
            self.tr(
                "Learns from UPOS alone. FUNC: function words are leaves. "
                "DEP: the depth bound too. LEN: γ too."
            )
        )
        self.redraw()

    def add_files(self, paths: list[Path]) -> None:
        self._test_file = next(iter(paths), None)
        self._run()

    def _run(self) -> None:
        base = Constraints(
            parse_bound(self.bound.currentData()),
            round(self.bias.value(), 2),
            self.root.currentData(),
            root_nouns=parse_nouns(self.nouns.currentData()),
        )
        runs = self.em_runs = _PLANS[self.plan.currentData()](base)
        self._is_sweep = self.plan.currentData() == "sweep"
        draft = self._treebank.draft
        file = self._test_file
        longest = self.longest.value()
        count = self.count.value()

        def work(task: Task) -> None:
            if draft is None:
                raise InputError(Message("No treebank is open."))
            training = Examples.of([draft.flattened(task.part())], task)
            test = Examples.of([load_treebank(file, None, task.part())], task) if file else training
            run_in_turns(runs, training, test, longest, count, task)

        def ended(cause: Message | None) -> None:
            self.notice.say(text_of(cause) if cause else "")
            if model := self.model:
                self._keep(model)
            self._offer()

        text = self.tr(
            "Likelihood per word. UAS on {where}, up to {longest} words, without punctuation"
        )
        self.summary.setText(
            text.format(where=file.name if file else self.treebank_name, longest=longest)
        )
        self.notice.say("")
        self.table.set_rows(len(runs), self._row)
        self.table.show_current(
            next((n for n, r in enumerate(runs) if r.constraints.bound == base.bound), 0)
        )
        self._jobs.start(
            _CHANNEL,
            self.tr("Inducing"),
            work,
            ended,
            ended,
            ("treebank", "induction"),
            kind=JobKind.TRAINING,
        )
        self._following.start()
        self.redraw()

    def _row(self, place: int) -> Row:
        run = self.em_runs[place]
        if not run.points:
            return Row((run.name, "", "", ""))
        likelihood, uas = run.points[-1]
        return Row(
            (
                run.name,
                str(len(run.points) - 1),
                f"{likelihood:.4f}",
                "" if uas is None else f"{uas:.1f}",
            )
        )

    @property
    def model(self) -> Dmv | None:
        return self.em_runs[self.table.current].model if self.em_runs else None

    def _offer(self) -> None:
        """Makes the chosen run's grammar a source of trees in the Tree panel."""
        if model := self.model:
            self._parsers.use(self.em_runs[self.table.current].name, model)
            if (kept := self._treebank.models.get(DMV)) and not kept.is_saved:
                self._keep(model)
        self.redraw()

    def _keep(self, model: Dmv) -> TrainedModel:
        kept = TrainedModel(
            model, Message("An induced grammar"), self.treebank_name, DMV, save_model
        )
        self._treebank.models[DMV] = kept
        return kept

    def _ask_save(self) -> None:
        if model := self.model:
            save_trained(self, self._jobs, self._messages, self._keep(model))

    def _ask_map(self) -> None:
        picture = Picture(self.map.figure)
        ExportDialog(self, self._jobs, self._messages, picture, "attachments").open()

    def _plots(self) -> Iterator[Plot]:
        """Yields the curves without iteration 0, whose likelihood would flatten the rest."""
        runs = [(place, run, run.points[1:]) for place, run in enumerate(self.em_runs)]
        if self._is_sweep:  # Eleven curves would be a tangle.
            runs = runs[self.table.current :][:1]
        for title, y_title, most, field in (
            (self.tr("Log-likelihood by iteration"), self.tr("Per word"), 0, 0),
            (self.tr("UAS by iteration"), "UAS (%)", 100, 1),
        ):
            series = tuple(
                Series(run.name, 2 if self._is_sweep else place, range(1, len(values) + 1), values)
                for place, run, points in runs
                if (values := [value for point in points if (value := point[field]) is not None])
            )
            if series:
                yield fitted_plot(title, series, self.tr("Iteration"), y_title, most)
        if self._is_sweep and all(
            run.points and run.points[-1].uas is not None for run in self.em_runs
        ):
            yield self._sweep_plot()

    def _sweep_plot(self) -> Plot:
        scores = [run.points[-1].uas or 0 for run in self.em_runs]
        places = range(len(SWEPT_BOUNDS))
        series = (
            Series(self.tr("depth bound"), 0, places, scores[: len(places)]),
            Series(self.tr("length bias γ"), 1, places, [scores[0], *scores[len(places) :]]),
        )
        names = [
            f"{bound or '∞'}\n{bias:g}"
            for bound, bias in zip(SWEPT_BOUNDS, SWEPT_BIASES, strict=True)
        ]
        axes = self.tr("Bound (upper) or γ (lower)"), "UAS (%)"
        plot = fitted_plot(self.tr("UAS by bound (upper) or γ"), series, *axes)
        return plot._replace(x_ticks=places, x_names=names)

    def redraw(self) -> None:
        is_running = _CHANNEL in self._jobs.running
        if not is_running:
            self._following.stop()
        self.run.setEnabled(not is_running)
        self.cancel.setEnabled(is_running)
        for setting in (self.bound, self.bias):
            setting.setEnabled(self.plan.currentData() != "sweep")
        self.nouns.setEnabled(self.root.currentData() != "none")
        self.table.refresh()
        if (model := self.model) is not self._drawn:
            self._drawn = model
            self.map.set_figure(draw_attachments(model) if model else Figure(), keeps_place=True)
        self.show_plots(list(self._plots()))
        self.summary.setVisible(not self.grid.plots)  # It is their caption.
        for command in (self.save, self.export_map):
            command.setEnabled(bool(self.grid.plots))

    def caption(self) -> str:
        return self.summary.text()

    def csv_rows(self) -> Iterator[tuple[object, ...]]:
        yield "run", "root", "iteration", "log_likelihood_a_word", "uas"
        for run in self.em_runs:
            for number, point in enumerate(run.points):
                yield run.name, run.constraints.root, number, *point
