"""Shows where a span would be cut, by which N-grams, and by how much the winner wins."""

from __future__ import annotations

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QSplitter

from gui.document.current_sentence import CurrentSentence
from gui.document.messages import Messages
from gui.document.pointer import Pointer
from gui.document.treebank import OpenTreebank
from gui.document.trees import NGRAM, Trees
from gui.drawing.cuts import draw_cuts
from gui.drawing.figure import Figure
from gui.jobs import Jobs, ignore
from gui.panels.ngram.models import ModelMenu
from gui.translation import text_of
from gui.widgets.basics import ElidedLabel, Notice, action, button, column, combo, plain_label, row
from gui.widgets.figure_export import FigureExport
from gui.widgets.panel import Entries, Panel
from gui.widgets.table import Column, Row, Table
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.ngram.segmentation import Candidate, Evidence, Segmentation
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.treebank.bracketing import gold_phrases, without_heads
from parser_core.treebank.phrases import Extent, Splits, cross
from parser_core.treebank.spans import Span, overlaps
from parser_core.treebank.structure import Shape
from parser_core.treebank.tree import Tree

_KERNELS = ("wide ngram",)
_MOST_CANDIDATES = 200


class _Result(NamedTuple):
    segmentation: Segmentation
    tree: Tree
    splits: Splits
    gold: Splits
    span: Extent
    candidates: list[Candidate]


def _widest_share(widths: list[int], room: int) -> int:
    """Returns the width to which the wide ones are cut so that all fit in `room`."""
    for left, width in zip(range(len(widths), 0, -1), sorted(widths), strict=True):
        if width * left > room:
            return room // left
        room -= width
    return max(widths)


class NgramPanel(Panel):
    """Segments the current sentence, explains each cut and lets the user force another."""

    name = "ngram"

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        treebank: OpenTreebank,
        current: CurrentSentence,
        trees: Trees,
        pointer: Pointer,
    ) -> None:
        super().__init__(jobs, self.tr("N-gram"))
        self._current, self._trees, self._pointer = current, trees, pointer
        self.result: _Result | None = None
        self._span: Extent | None = None
        self._forced: Splits = {}
        self.models = ModelMenu(self, jobs, messages, treebank)
        self.models.changed.connect(self._start_over)
        self.release = action(self, self.tr("&Release Forced Cuts"), self._release)
        self.models.addSeparator()
        self.models.addAction(self.release)
        self.export = FigureExport(
            self, self.tr("Export N-&gram Cuts…"), jobs, messages, current, self.figure
        )
        self.models.addAction(self.export)
        self.key = plain_label(style="muted", wraps=True)
        self.key.setMinimumWidth(50)
        self.spans = combo(self.tr("The span to cut"), [], self._on_listed_span)
        self.spans.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.notice = Notice()
        self.verdict = ElidedLabel("muted", lines=2)
        columns = [
            Column(self.tr("Candidate")),
            Column("", "★✓"),
            Column(self.tr("Score"), "-000.0", is_number=True),
        ]
        self.candidates = Table(self.tr("Candidates"), columns, pointer)
        self.candidates.chosen.connect(self._explain)
        for signal in (self.candidates.clicked, self.candidates.activated):
            signal.connect(lambda index: self._force(index.row()))
        columns = [
            Column(self.tr("N-grams behind it")),
            Column(self.tr("Count"), "0,000 / 00,000", is_number=True),
        ]
        self.evidence = Table(self.tr("N-grams"), columns, pointer)
        halves = QSplitter(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        for table in (self.candidates, self.evidence):
            table.setMinimumHeight(45)
            halves.addWidget(table)
        content = column(
            self.notice,
            row(self.spans, margins=(6, 3)),
            column(self.key, self.verdict, margins=(8, 0)),
            halves,
            grows=halves,
        )
        self.build(
            [
                button(self.models, self.tr("Model")),
                button(self.models.train, self.tr("Train")),
                None,
            ],
            content,
        )
        current.changed.connect(self._start_over)
        current.words_changed.connect(self._start_over)
        pointer.phrase_clicked.connect(self._on_span)
        pointer.selection_changed.connect(self._on_selection)

    def entries(self) -> Entries:
        return {"file": [self.export], "tools": [self.models.menuAction()]}

    def figure(self) -> Figure:
        """Draws the listed span's best cuts for export."""
        result = self.result
        assert result is not None
        notes = {}
        if forced := self._forced.get(result.span):
            notes[forced] = self.tr("forced")
        if gold := result.gold.get(result.span):
            notes[gold] = self.tr("gold")
        sentence = result.segmentation.sentence
        return draw_cuts(sentence, result.span, result.candidates, notes, self._key(result))

    def _key(self, result: _Result) -> str:
        if result.segmentation.model.settings.setting == "wide":
            return self.tr(
                "A candidate cuts the words at @. Its score is the right phrases expected."
            )
        return self.tr("A candidate cuts the words at @. Its score is its N-grams' log-likelihood.")

    def _start_over(self) -> None:
        self.result, self._span, self._forced = None, None, {}
        self.export.setEnabled(False)
        if isinstance(studied := self._current.studied, StudiedSentence):
            self.models.language = studied.language
            self.models.is_treebanks = studied.has_gold_words
            self._trees.promise(NGRAM)
        self._segment()

    def _release(self) -> None:
        self._forced = {}
        self._segment()

    def _segment(self) -> None:
        studied, load = self._current.studied, self.models.current[1]
        self._jobs.drop(NGRAM, "evidence")
        if not isinstance(studied, StudiedSentence):
            self.show_message(studied)
            return
        if not self.models.prepare():
            self.show_message(None)
            return
        known = self.result and self.result.segmentation
        wanted = self._span
        forced = dict(self._forced)

        def work(_: Task) -> _Result:
            found = known or Segmentation(studied.tagged, load(), studied.gold is None)
            phrases, gold, span = found.tree(forced), studied.gold, wanted or found.whole
            truth = (
                gold_phrases(gold.sentence, gold.projective_heads)
                if gold and studied.has_gold_words and gold.shape <= Shape.BRACKETED
                else None
            )
            tree = Tree(
                without_heads(found.sentence),
                Shape.BRACKETED,
                constituents=phrases.marked_against(truth) if truth else phrases,
            )
            return _Result(
                found,
                tree,
                phrases.splits(),
                truth.splits() if truth else {},
                span,
                found.candidates(span, _MOST_CANDIDATES),
            )

        if known is None:
            self.show_message(None)
        needs = (*_KERNELS, "parsers") if studied.needs_tagger else _KERNELS
        self._jobs.start(NGRAM, self.tr("Segmenting"), work, self._show, self._fail, needs)

    def _fail(self, cause: Message) -> None:
        self.show_message(cause)
        self._trees.offer(NGRAM, cause)

    def _show(self, result: _Result) -> None:
        previous, self.result = self.result, result
        forms = result.segmentation.sentence.forms
        self.spans.clear()
        for start, end in dict.fromkeys([result.segmentation.whole, *result.splits, result.span]):
            text = (
                self.tr("whole sentence")
                if not self.spans.count()
                else " ".join(forms[start:end])[:60]
            )
            self.spans.addItem(text, f"{start} {end}")
        self.spans.setCurrentIndex(self.spans.findData("{} {}".format(*result.span)))
        self.notice.say(self._caveat(result))
        self.key.setText(self._key(result))
        self.export.setEnabled(bool(result.candidates))
        self.release.setEnabled(bool(self._forced))
        self.verdict.setText(f"{self._verdict(result)} {self._describe_model(result)}")
        self.candidates.set_rows(len(result.candidates), lambda place: self._row(result, place))
        self.evidence.clear()
        self.show_content()
        if result.candidates:
            cuts = [candidate.cuts for candidate in result.candidates]
            forced = self._forced.get(result.span)
            self.candidates.show_current(cuts.index(forced) if forced in cuts else 0)
            self._explain(self.candidates.current)
        if previous is None or previous.splits != result.splits:
            self._trees.offer(NGRAM, result.tree)

    def _caveat(self, result: _Result) -> str:
        if failure := self.models.failure:
            text = self.tr("The model is for another language; none was learned here. {cause}")
            return text.format(cause=text_of(failure))
        if not result.segmentation.was_trained_on:
            return ""
        if self.models.learned:
            return self.tr("The model was learned from this treebank, including this sentence.")
        return self.tr("The model was trained on this sentence.")

    def _verdict(self, result: _Result) -> str:
        best = result.candidates[:2]
        if result.span in self._forced:
            return self.tr("You forced this cut.")
        if len(best) < 2:
            return (
                self.tr("There is only one way to cut it.")
                if best
                else self.tr("One word has no cut.")
            )
        if best[0].is_rule:
            return self.tr("A stored rule decides.")
        return self.tr("N-grams decide, by {margin:.2f}.").format(
            margin=best[0].score - best[1].score
        )

    def _describe_model(self, result: _Result) -> str:
        settings = result.segmentation.model.settings
        setting = (
            self.tr("wide")
            if settings.setting == "wide"
            else self.tr("paper, N = {n}").format(n=settings.order)
        )
        gold = result.gold.get(result.span)
        text = self.tr("{model}, {setting}.").format(model=self.models.current[0], setting=setting)
        if any(candidate.cuts == gold for candidate in result.candidates):
            return text + " " + self.tr("★ is gold.")
        return (
            text + " " + self.tr("Gold has {count} parts.").format(count=len(gold) + 1)
            if gold
            else text
        )

    def _row(self, result: _Result, place: int) -> Row:
        (start, end), sentence = result.span, result.segmentation.sentence
        cuts, score, is_rule = result.candidates[place]
        gap = "" if self.models.language == "ja" else " "
        parts = [
            gap.join(sentence.forms[a:b]) for a, b in zip((start, *cuts), (*cuts, end), strict=True)
        ]
        full = " @ ".join(parts)
        # The words next to the cuts matter most, so the far ends give way.
        metrics, modes = self.candidates.metrics, Qt.TextElideMode
        if metrics.horizontalAdvance(full) > self.candidates.columnWidth(0) - 12:
            spare = (
                self.candidates.columnWidth(0) - 12 - metrics.horizontalAdvance(" @ " * len(cuts))
            )
            room = _widest_share([metrics.horizontalAdvance(part) + 1 for part in parts], spare)
            sides = [modes.ElideLeft, *[modes.ElideMiddle] * (len(cuts) - 1), modes.ElideRight]
            parts = [
                metrics.elidedText(part, side, room)
                for part, side in zip(parts, sides, strict=True)
            ]
        scores = [candidate.score for candidate in result.candidates]
        share = (score - min(scores)) / ((max(scores) - min(scores)) or 1) if len(scores) > 1 else 1
        marks = "★" * (result.gold.get(result.span) == cuts) + "✓" * (
            self._forced.get(result.span) == cuts
        )
        return Row(
            (
                " @ ".join(parts),
                marks,
                self.tr("rule") if is_rule else f"{score:.2f}" if score >= 0 else f"{score:.1f}",
            ),
            ("ink", "orange", "muted"),
            ((sentence.spans[start][0], sentence.spans[cuts[0] - 1][1]),),
            lambda: f"{full}\n{score:.3f}",
            share,
        )

    def _explain(self, place: int) -> None:
        if (result := self.result) is None:
            return

        def show(evidence: list[Evidence]) -> None:
            def row_at(number: int) -> Row:
                gram, times, is_heading = evidence[number]
                return Row((gram, times), ("blue", "blue") if is_heading else ("ink", "muted"))

            self.evidence.set_rows(len(evidence), row_at)
            self.evidence.fit_column(1, max((e.times for e in evidence), key=len, default=""))

        def work(_: Task) -> list[Evidence]:
            return result.segmentation.evidence(result.span, result.candidates[place].cuts)

        self._jobs.start("evidence", self.tr("Segmenting"), work, show, ignore, _KERNELS)

    def _force(self, place: int) -> None:
        if (result := self.result) is None:
            return
        span, cuts = result.span, result.candidates[place].cuts

        def fits(other: Extent, other_cuts: tuple[int, ...]) -> bool:
            parts_other = (
                span[0] <= other[0]
                and other[1] <= span[1]
                and any(other[0] < c < other[1] for c in cuts)
            )
            parts_span = (
                other[0] <= span[0]
                and span[1] <= other[1]
                and any(span[0] < c < span[1] for c in other_cuts)
            )
            return not (cross(span, other) or parts_other or parts_span)

        self._forced = {s: c for s, c in self._forced.items() if fits(s, c)} | {span: cuts}
        self._trees.choose_source(NGRAM)
        self._segment()

    def _choose(self, span: Extent) -> None:
        self._span = span
        self._segment()

    def _on_listed_span(self) -> None:
        if self.result:  # Until then, the list is the last sentence's.
            start, end = map(int, self.spans.currentData().split())
            self._choose((start, end))

    def _on_span(self, span: Span) -> None:
        spans = self.result.segmentation.sentence.spans if self.result else ()
        if words := [place for place, own in enumerate(spans) if overlaps(own, [span])]:
            self._choose((words[0], words[-1] + 1))

    def _on_selection(self) -> None:
        """Shows the cuts of the phrase that the selected word heads."""
        gold, selection = self._current.gold, self._pointer.selection or ""
        if (
            self.result
            and gold
            and gold.implied
            and selection.isdecimal()
            and not self._current.is_loading
        ):
            self._choose(
                gold.implied.largest_headed_by(int(selection) - 1) or self.result.segmentation.whole
            )
