"""Shows the current sentence's tree, from any source and in any of the drawings."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu

from gui import settings
from gui.document.current_sentence import CurrentSentence
from gui.document.editing import Editing
from gui.document.encoders import Encoders
from gui.document.entry_offers import EntryOffers
from gui.document.learning import Learning
from gui.document.messages import Messages
from gui.document.parsers import Parsers
from gui.document.pointer import Pointer
from gui.document.readings import ChartReadings
from gui.document.trees import GOLD, NGRAM, OTHER_FILE, SHUFFLED, Trees
from gui.drawing.columns import FIELDS, Options
from gui.drawing.coverage import missing_script
from gui.drawing.figure import Figure
from gui.drawing.pictures import DRAWINGS, Picture, picture_of_tree
from gui.jobs import Jobs
from gui.panels.tree.annotating import Annotating
from gui.panels.tree.demanding import DemandingView
from gui.panels.tree.phrase_editing import PhraseEditing
from gui.panels.tree.phrase_input import PhraseInput
from gui.panels.tree.proposing import Proposing
from gui.panels.tree.reading_pair import ReadingPair
from gui.panels.tree.rule_pane import RulePane
from gui.panels.tree.shuffled_view import ShuffledView
from gui.translation import name_of, text_of
from gui.widgets.basics import (
    ElidedLabel,
    Notice,
    action,
    button,
    column,
    combo,
    plain_label,
    row,
    select,
    split,
    toggle,
    widget_of,
)
from gui.widgets.exporting import ExportDialog, copy_picture
from gui.widgets.panel import Entries, Panel
from parser_core.encoder.model import ENCODER
from parser_core.support.messages import Message
from parser_core.treebank.bunsetsu import compared
from parser_core.treebank.sentence import NO_HEAD
from parser_core.treebank.structure import Shape
from parser_core.treebank.tree import Tree


class TreePanel(Panel):
    """Draws the chosen tree, compares it with a rival and exports it."""

    name = "tree"

    def __init__(
        self,
        jobs: Jobs,
        messages: Messages,
        current: CurrentSentence,
        editing: Editing,
        trees: Trees,
        parsers: Parsers,
        pointer: Pointer,
        readings: ChartReadings,
        encoders: Encoders,
        learning: Learning,
        entry_offers: EntryOffers,
    ) -> None:
        super().__init__(jobs, self.tr("Tree"))
        self._messages, self._current, self._trees = messages, current, trees
        self._parsers, self._encoders, self._pointer = parsers, encoders, pointer
        self.view = DemandingView(
            messages, current, editing, trees, pointer, self.windowTitle(), readings
        )
        self.rule = RulePane(readings, trees)
        self.view.rule_wanted.connect(self.rule.explain)
        self.pair = ReadingPair(self.view, readings, trees, self._figure_of)
        self.notice = Notice()
        self.caption = ElidedLabel("muted")
        frame = widget_of(column(self.view, row(self.caption, margins=(8, 0))))
        self.annotating = Annotating(jobs, messages, editing, trees, pointer, self.view, frame)
        self.annotating.prompt.caption = self.caption
        self.annotating.prompt.entry_offers = entry_offers
        self.proposing = Proposing(
            jobs, messages, editing, trees, parsers, encoders, learning, pointer, self.view
        )
        self.shuffled = ShuffledView(jobs, current, trees, pointer, self._figure_of)
        self.annotating.asking.connect(self.bring_forward)
        prompt, self._editing = self.annotating.prompt, editing
        self.phrases = PhraseEditing(jobs, messages, editing, trees, self.view, prompt)
        self.phrases.asking.connect(self.bring_forward)
        PhraseInput(messages, pointer, self.view, self.phrases)
        editing.switched.connect(self._redraw)
        self.setFocusProxy(self.view)
        self._drawn: tuple[object, ...] = ()
        self._room: float | None = None  # What the figure on screen was wrapped to.
        self.source = combo(
            self.tr("Whose tree"), [], lambda: trees.choose_source(self.source.currentData())
        )
        self.rival = combo(self.tr("A tree to compare it with"), [], self._on_rival)
        self._wanted_rival: str | None = None
        names = {
            "arcs": self.tr("arcs"),
            "tree": self.tr("tree"),
            "brackets": self.tr("brackets"),
            "bunsetsu": self.tr("bunsetsu"),
        }
        self.drawing = combo(
            self.tr("How to draw it"),
            [(names[name], name) for name in DRAWINGS],
            lambda: self._choose_drawing(self.drawing.currentData()),
        )
        self._drawing_choices = {
            name: toggle(
                self,
                names[name].capitalize(),
                False,
                partial(self._choose_drawing, name),
                f"Ctrl+{key}",
            )
            for key, name in enumerate(DRAWINGS, 1)
        }
        group = QActionGroup(self)
        for choice in self._drawing_choices.values():
            group.addAction(choice)
        self._show_menu = self._make_show_menu()
        self._fit = action(self, self.tr("&Fit"), self.view.fit, "Ctrl+0")
        self._export = action(self, self.tr("&Export Tree…"), self._ask_export, "Ctrl+E")
        self._copy = action(self, self.tr("Copy &Tree as Image"), self._copy_image, "Ctrl+Shift+C")
        controls = [
            plain_label(self.tr("from"), "muted"),
            self.source,
            plain_label(self.tr("over"), "muted"),
            self.rival,
            plain_label(self.tr("as"), "muted"),
            self.drawing,
            button(self._show_menu, self.tr("Show")),
            None,
            button(self.proposing.take, self.tr("Take")),
            button(self._fit),
            button(self._copy, self.tr("Copy")),
            button(self._export, self.tr("Export…")),
        ]
        both = split(Qt.Orientation.Horizontal, {frame: 50, self.shuffled: 50, self.rule: 28})
        self.rule.hide()
        self._show_menu.addActions([readings.features, self.rule.menu.menuAction()])
        self.shuffled.hide()
        self._show_menu.addSeparator()
        self._show_menu.addActions([self.shuffled.showing, self.shuffled.again])
        content = column(self.notice, both, grows=both)
        self.build(controls, content)
        trees.sources_changed.connect(self._list_sources)
        self._list_sources()
        trees.shown_changed.connect(self._redraw)
        self._parsers.found.connect(self._on_found)
        encoders.found.connect(self._on_found)
        self._parsers.models_changed.connect(self._redraw)
        current.changed.connect(self._on_studied)
        messages.refused.connect(self._on_refused)
        pointer.step_changed.connect(self._grow)
        self.view.room_changed.connect(self._wrap_again, Qt.ConnectionType.QueuedConnection)
        self._redraw()

    def _make_show_menu(self) -> QMenu:
        menu = QMenu(self.tr("S&how in the Tree"), self)
        shown = settings.recall("tree/shown", ["upos", "enhanced", "embedded"])
        names = {field: field.upper() for field in FIELDS}
        names |= {"enhanced": self.tr("Enhanced Arcs"), "embedded": self.tr("Embedded Phrases")}
        names |= {"empty": self.tr("Empty Elements"), "wrapped": self.tr("Wrap Long Sentences")}
        self.shown = {
            key: toggle(menu, name, key in shown, self._on_shown) for key, name in names.items()
        }
        menu.addActions(list(self.shown.values()))
        menu.insertSeparator(self.shown["enhanced"])
        return menu

    def entries(self) -> Entries:
        keys = QKeySequence.StandardKey
        view: list[QAction] = [
            *self._drawing_choices.values(),
            self._show_menu.menuAction(),
            action(self, self.tr("Zoom &In"), lambda: self.view.zoom_by(1.25), "Ctrl++  Ctrl+="),
            action(self, self.tr("Zoom &Out"), lambda: self.view.zoom_by(0.8), keys.ZoomOut),
            self._fit,
            action(
                self, self.tr("Fit the &Whole Tree"), lambda: self.view.fit(whole=True), "Ctrl+9"
            ),
        ]
        return {
            "file": [self._export],
            "edit": [self._copy],
            "annotate": [
                *self.annotating.entries(),
                self.phrases.menu.menuAction(),
                self.proposing.menu.menuAction(),
            ],
            "tools": [self.proposing.models.menuAction()],
            "view": view,
        }

    def theme_changed(self) -> None:
        self.rule.refresh()

    def _on_shown(self) -> None:
        settings.remember(
            "tree/shown", [key for key, shown in self.shown.items() if shown.isChecked()]
        )
        self._redraw()

    def _drawing_key(self) -> str:
        source = self.shuffled.real_source if self._trees.source == SHUFFLED else self._trees.source
        if isinstance(tree := self._trees.shown, Tree) and tree.sentence.phrases:
            source = "bracketed"
        return "tree/drawing/pair" if self.pair.is_shown else f"tree/drawing/{source}"

    def _choose_drawing(self, name: str) -> None:
        settings.remember(self._drawing_key(), name)
        self._redraw()

    def picture(self, room: float | None = None) -> Picture | None:
        tree = self._trees.shown
        if not isinstance(tree, Tree) or tree.shape is Shape.TOO_LONG or not tree.sentence.words:
            return None
        if self.pair.is_shown:
            return Picture(self.pair.figure())
        return self._picture_of(self._compared(tree), room)

    def _on_studied(self) -> None:
        if self._current.link and self._current.link.source:
            self._wanted_rival = GOLD

    def _on_rival(self) -> None:
        self._wanted_rival = self.rival.currentData()
        self._redraw()

    def lay_over(self, source: str) -> None:
        """Shows the file's tree over that source's, from now on."""
        self._wanted_rival = source
        self._trees.choose_source(GOLD)
        self._list_sources()
        self._redraw()

    def _on_found(self) -> None:
        if self.rival.currentData() in (*self._parsers.sources, ENCODER):
            self._redraw()

    def _compared(self, tree: Tree) -> Tree:
        other = self._trees.by_source.get(self.rival.currentData())
        if not isinstance(other, Tree) or self.pair.is_shown:
            return tree
        text = self.tr("above: {own}; below, where it differs (≠): {rival}")
        own, rival = (
            t.maker or box.currentText() for t, box in ((tree, self.source), (other, self.rival))
        )
        return replace(compared(tree, other), legend=text.format(own=own, rival=rival))

    def _figure_of(self, tree: Tree) -> Figure:
        return self._picture_of(tree, self._room).figure

    def _picture_of(self, tree: Tree, room: float | None) -> Picture:
        name = self.drawing.currentData()
        on = [key for key, shown in self.shown.items() if shown.isChecked()]
        options = Options(tuple(on), "enhanced" in on, "embedded" in on, "empty" in on, room=room)
        if tree.sentence.phrases and self._editing.is_on:
            options = replace(options, joins_chains=False)
        name = "arcs" if DRAWINGS[name].refusal(tree) else name
        return picture_of_tree(tree, name, options, self._pointer.attached)

    def _list_sources(self) -> None:
        sources = self._trees.sources or [GOLD]
        rivals = [name for name in sources if name not in (self._trees.source, SHUFFLED, NGRAM)]
        titles = {None: self.tr("nothing"), GOLD: self.tr("the file")}
        for box, names in ((self.source, sources), (self.rival, [None, *rivals])):
            if names != [box.itemData(place) for place in range(box.count())]:
                box.clear()
                for name in names:
                    box.addItem(titles.get(name, name_of(str(name))), name)
        select(self.source, self._trees.source)
        select(self.rival, self._wanted_rival)

    def _redraw(self) -> None:
        tree = self._trees.shown
        self.phrases.selection.shows_empty = self.shown["empty"].isChecked()
        self._parsers.request(self.rival.currentData())
        self._encoders.request(self.rival.currentData())
        self.proposing.take.setEnabled(self._current.number is not None)
        is_vague = OTHER_FILE in self._trees.by_source  # It does not take that file's tree.
        self.proposing.take.setIconText(self.tr("Take Proposal") if is_vague else self.tr("Take"))
        if isinstance(tree, Tree):
            tree = self._compared(tree)
            default = "brackets" if tree.constituents else "arcs"
            if self.pair.is_shown:
                default = "arcs" if DRAWINGS["bunsetsu"].refusal(tree) else "bunsetsu"
            name = settings.recall(self._drawing_key(), default)
            select(self.drawing, "arcs" if tree.rival and name != "tree" else name)
            self._drawing_choices[self.drawing.currentData()].setChecked(True)
        self._room = self.view.room if self.shown["wrapped"].isChecked() else None
        picture = self.picture(self._room)
        for command in (self._export, self._copy, self._fit):
            command.setEnabled(picture is not None)
        self.view.attached = self._pointer.attached
        drawn = (self._current.number, self._trees.source, self.drawing.currentData())
        is_revision = drawn == self._drawn and self._current.number is not None
        self.view.set_figure(picture.figure if picture else Figure(), keeps_place=is_revision)
        if self._room and not is_revision:
            self.view.verticalScrollBar().setValue(0)
        self.view.follow_selection()
        self._drawn = drawn
        self.shuffled.refresh()
        self.notice.say(self._remarks(tree) if isinstance(tree, Tree) else "")
        self.caption.setText(self._summary(tree) if isinstance(tree, Tree) else "")
        if not isinstance(tree, Tree):
            self.show_message(tree)
        elif picture is None:
            self.show_message(self._remarks(tree))
        else:
            self.show_content()

    def _wrap_again(self) -> None:
        if self._room not in (None, self.view.room):
            self._redraw()

    def _remarks(self, tree: Tree) -> str:
        remarks = [text_of(remark) for remark in (*self._messages.notes, tree.remark) if remark]
        if lacking := missing_script(tree.sentence.forms):
            remarks.append(text_of(lacking))
        is_brackets = self.drawing.currentData() == "brackets"
        if tree.shape is Shape.NON_PROJECTIVE and is_brackets:
            remarks.append(self.tr("Non-projective: the brackets are those of the lifted tree."))
        elif tree.shape > Shape.UNFINISHED and tree.obstacle:
            remarks.append(text_of(tree.obstacle))
            remarks += [self.tr("Its lines are in the Table panel.")] * (tree.shape is Shape.BROKEN)
        if isinstance(failure := self._trees.by_source.get(self.rival.currentData()), Message):
            remarks.append(text_of(failure))
        if cause := DRAWINGS[self.drawing.currentData()].refusal(tree):
            remarks.append(self.tr("{cause} Arcs are shown instead.").format(cause=text_of(cause)))
        return " ".join(remarks)

    def _comparison(self, tree: Tree) -> str:
        if tree.rival is None:
            return ""
        heads, name = sum(tree.differences.values()), self.rival.currentText()
        if not tree.differences and self.rival.currentData() == OTHER_FILE:
            return ""  # Its other differences are in their own panel.
        if not tree.differences:
            return self.tr("no difference from {rival}").format(rival=name)
        text = self.tr("≠ heads: {heads}, labels only: {labels}")
        return text.format(heads=heads, labels=len(tree.differences) - heads)

    def _summary(self, tree: Tree) -> str:
        if self.pair.is_shown:
            return self.tr("What the two do not share is drawn thick.")
        parts = [
            tree.sentence.metadata("sent_id"),
            tree.maker and self.tr("model: {name}").format(name=tree.maker),
            self._comparison(tree),
            tree.constituents.bracketed() if tree.constituents else None,
            self.tr("length {count}").format(count=len(tree.sentence.words)),
        ]
        if tree.shape is Shape.UNFINISHED:
            parts.append(
                self.tr("{count} without a head (dotted)").format(
                    count=tree.sentence.heads.count(NO_HEAD)
                )
            )
        if tree.embedding_depth:
            parts.append(self.tr("embedding depth {depth}").format(depth=tree.embedding_depth))
            parts[-1] = f"{parts[-1]} (L = {tree.span_limit})" if tree.span_limit > 1 else parts[-1]
        if tree.embedding_depth > 1 and self.shown["embedded"].isChecked():
            if self.drawing.currentData() in ("arcs", "tree"):
                parts.append(self.tr("embedded phrases are underlined"))
            elif self.drawing.currentData() == "brackets" and not tree.constituents:
                parts.append(self.tr("embedded phrases are boxed"))
        if tree.constituents and (
            crossing := sum(p.is_crossing for p in tree.constituents.phrases)
        ):
            parts.insert(1, self.tr("✕ crosses gold: {count}").format(count=crossing))
        if tree.non_projective:
            parts.append(self.tr("non-projective arcs are dashed"))
        own_note = tree.sentence.metadata(
            self.tr("note", "the comment that holds a note in this language")
        )
        parts.append(own_note or tree.sentence.metadata("note"))
        return "  ·  ".join(filter(None, parts))

    def _on_refused(self, cause: Message) -> None:
        self.notice.say(text_of(cause))

    def _grow(self) -> None:
        self.view.attached = self._pointer.attached
        self.view.reveal_words(self._pointer.focus[:1])
        self.view.viewport().update()

    def _ask_export(self) -> None:
        if picture := self.picture():
            stem = self._current.file_stem("tree")
            words = self.view.selected_words()
            ExportDialog(
                self, self._jobs, self._messages, picture, stem, self._pointer, words
            ).open()

    def _copy_image(self) -> None:
        if (picture := self.picture(self._room)) and picture.source:
            tree, name, options = picture.source
            options = replace(options, shows_embedded=settings.recall("export/embedded", False))
            picture = picture_of_tree(tree, name, options, picture.attached)
            copy_picture(self._jobs, self._messages, picture)
