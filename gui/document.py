"""What a window's panels share: the treebank, the current sentence, its trees, the highlight."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from gui import settings
from gui.jobs import Jobs
from gui.storage import Place, Storage
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.editing.draft import Change, Draft, Splice
from parser_core.editing.layers.carrying import Layers
from parser_core.parsers.model import PARSERS
from parser_core.search.query import Matches
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support import bundled
from parser_core.support.files import is_same_file
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.spans import Span
from parser_core.treebank.tree import Tree

GOLD = "gold"
SHUFFLED = "shuffled"
_FIRST_SOURCES = (GOLD, "chart", *PARSERS)


class FigureLink(NamedTuple):
    """How a sentence that was reached from a figure is to be shown."""

    number: int
    system: str = ""
    depth: int = 0  # The step to show is the first that reaches it.
    span_limit: int | None = None  # If it is an embedding depth.
    seed: int | None = None  # If it is that of the shuffled sentence.
    source: str | None = None  # A parser, whose tree is to be laid over the gold one.


class Document(QObject):
    treebank_changed = Signal()
    edited = Signal(object)  # The change.
    committing = Signal()  # Whoever holds half-typed text must now apply it.
    refused = Signal(object)  # Why an edit was not made.
    notes_changed = Signal()
    editing_switched = Signal()
    editing_wanted = Signal(bool)  # Whether the user surely meant to edit.
    stepping = Signal(int)  # A request for the next or previous sentence that is listed.
    proposal_wanted = Signal(bool)  # Whether it is only to fill the unattached words.
    selection_changed = Signal()
    number_changed = Signal()
    studied_changed = Signal()
    tree_changed = Signal()
    sources_changed = Signal()
    span_chosen = Signal(object)  # A phrase of a tree was clicked.
    matches_changed = Signal()
    growth_changed = Signal()
    highlight_changed = Signal()
    failed = Signal(object)  # A message that stays until it is dismissed.
    reported = Signal(object)  # One that fades.

    def __init__(self, jobs: Jobs, parent: QObject, storage: Storage | None = None) -> None:
        super().__init__(parent)
        self.jobs = jobs
        self.storage = storage or Storage(jobs, self)
        self.storage.move_to(jobs, self)
        self.storage.changed.connect(self._on_changed)
        self.storage.saved.connect(self.remember_position)
        self.storage.failed.connect(self.failed)
        self.is_editing = settings.recall("editing", False)
        self.notes: tuple[Message, ...] = ()  # What the last edit could not keep true.
        self.selection: str | None = None  # A token's ID.
        self.has_refused_text = False  # Set by an editor, during `committing`.
        self.visit: FigureLink | None = None
        self._pending_visit: FigureLink | None = None
        self.matches: Matches | None = None
        self._opening: Path | None = None
        self.is_held_elsewhere: Callable[[Path], bool] = lambda _: False
        self.number: int | None = None  # From 0; None while the sentence is a typed one.
        self._typed_since_open = False
        # Where there is no sentence, why; None while the first is on its way.
        self.studied: StudiedSentence | Message | None = None
        # By source. A message says why that source has no tree; None, that one is on its way.
        self.trees: dict[str, Tree | Message | None] = {}
        self._preferred_source = GOLD
        self._typed_source: str | None = None  # The one chosen for typed sentences.
        self._is_source_chosen = False  # For this very sentence.
        self.source = GOLD
        self.highlight: tuple[Span, ...] = ()
        self.attached: frozenset[int] | None = None  # The words with an arc at this step, or all.
        self.focus: tuple[Span, ...] = ()  # What the step is about.

    @property
    def tree(self) -> Tree | Message | None:
        return (
            self.trees.get(self.source)
            if isinstance(self.studied, StudiedSentence)
            else self.studied
        )

    @property
    def is_source_wanted(self) -> bool:
        """False if it only stands in for one that has no tree."""
        return self.source in (self._typed_source, self._preferred_source)

    @property
    def sources(self) -> list[str]:
        return [
            source
            for source in dict.fromkeys([*_FIRST_SOURCES, *self.trees])
            if source in self.trees
        ]

    @property
    def gold(self) -> Tree | None:
        return self.studied.gold if isinstance(self.studied, StudiedSentence) else None

    @property
    def draft(self) -> Draft | None:
        return self.storage.copy.draft if self.storage.copy else None

    @property
    def path(self) -> Path | None:
        """None while the treebank is untitled, as the sample is."""
        return self.storage.copy.path if self.storage.copy else None

    @property
    def choices(self) -> dict[str, str]:
        """Where the user has overruled the reader's guesses."""
        made = self.draft.base.choices if self.draft is not None else ()
        return {choice.name: choice.value for choice in made if not choice.is_guess}

    def holds(self, path: Path) -> bool:
        """Whether writing to `path` would change this treebank, or a file of its folder."""
        copy = self.storage.copy
        return self.is_at(path) or (copy is not None and copy.home.holds(path))

    def is_at(self, path: Path) -> bool:
        held = self._opening if "open" in self.jobs.running else self.path
        return held is not None and is_same_file(held, path)

    def is_spare(self) -> bool:
        """Whether another treebank may take this one's place."""
        is_opening = "open" in self.jobs.running and self._opening is not None
        return self.commit() and self.path is None and not is_opening and self.storage.is_settled

    def reopen(self, encoding: str | None = None, choices: dict[str, str] | None = None) -> None:
        if not self.commit() or not self.storage.is_settled:
            self.failed.emit(Message("Save or undo your edits before opening the file again."))
        else:
            self.open(self.path, encoding, choices)

    def open(
        self, path: Path | None, encoding: str | None = None, choices: dict[str, str] | None = None
    ) -> None:
        """None opens the sample. What is not given is as the user last chose it for this file."""
        recent = settings.recent_file(path) if path else settings.RecentFile("", 0, None)
        number = self.number if path == self.path and self.number else recent.sentence
        encoding = encoding or recent.encoding
        file, earlier = path or bundled.SAMPLE_TREEBANK, self.path
        remembered = settings.reading_choices(file)

        def read(task: Task) -> WorkingCopy:
            if choices is None and remembered:
                with suppress(InputError):  # The file may since have got other columns.
                    return WorkingCopy.of_file(file, encoding, task, choices=remembered)
            return WorkingCopy.of_file(file, encoding, task, path is None, choices or {})

        def opened(copy: WorkingCopy) -> None:
            if not self.commit() or not self.storage.is_settled or self.path != earlier:
                self.failed.emit(
                    Message("You edited while {file} was loading. Open it again.", file=file)
                )
            else:
                # Whoever typed while it was loading is still looking at that.
                self.adopt(copy, None if self._typed_since_open else number)

        def failed(cause: Message) -> None:
            self.failed.emit(cause)
            if self.studied is None:
                self._show(Message("No treebank is open. Open one, or type a sentence."))

        self._typed_since_open, self._opening = False, path
        self.jobs.start(
            "open",
            self.tr("Opening {name}").format(name=file.name),
            read,
            opened,
            failed,
        )

    def adopt(self, copy: WorkingCopy, number: int | None = 0) -> None:
        self.jobs.drop("open")
        self.remember_position()
        self.storage.adopt(copy)
        self.number = None
        self.treebank_changed.emit()
        visit, self._pending_visit = self._pending_visit, None
        if visit:
            self.show_from_figure(visit)
        elif number is not None:
            self.go_to(number)
        self.remember_position()

    def take_over_from(self, earlier: Document) -> None:
        """With the treebank whose storage it was given."""
        self._preferred_source = earlier._preferred_source
        self.set_editing(earlier.is_editing)
        if self.draft is None:
            self._show(Message("No treebank is open. Open one, or type a sentence."))
            return
        self.treebank_changed.emit()
        self._show_sentence(earlier.number or 0, earlier.selection)

    def remember_position(self) -> None:
        if self.storage.copy and (path := self.path):
            number = settings.recent_file(path).sentence if self.number is None else self.number
            encoding = self.storage.copy.home.chosen_encoding
            settings.remember_file(settings.RecentFile(str(path), number, encoding), self.choices)

    def commit(self) -> bool:
        """Apply all half-typed text. False if some was refused, and still waits in its editor."""
        self.has_refused_text = False
        self.committing.emit()
        if self.has_refused_text:
            self.reported.emit(Message("What you typed cannot be applied. Mend it, or press Esc."))
        return not self.has_refused_text

    def go_to(self, number: int, selection: str | None = None) -> None:
        if self.commit():
            self._show_sentence(number, selection)
        else:
            self.number_changed.emit()  # The list has already moved on, and must come back.

    def show_from_figure(self, visit: FigureLink) -> None:
        if "open" in self.jobs.running:
            self._pending_visit = visit
        elif self.commit():
            self._show_sentence(visit.number, None, visit)

    def set_matches(self, matches: Matches | None) -> None:
        self.matches = matches
        self.matches_changed.emit()

    def _show_sentence(
        self, number: int, selection: str | None, visit: FigureLink | None = None
    ) -> None:
        if not (draft := self.draft):
            self.jobs.drop("sentence")
            self.number = None
            self._show(Message("There are no sentences. Open a treebank, or type one and add it."))
            return
        number = min(max(number, 0), len(draft) - 1)
        span_limit = visit.span_limit or 1 if visit else 1
        self._request(
            number, lambda _: StudiedSentence.of_treebank(draft[number], span_limit), visit
        )
        self.select(selection)

    def select(self, token_id: str | None) -> None:
        if token_id != self.selection:
            self.selection = token_id
            self.selection_changed.emit()

    def sentence(self) -> Sentence:
        """The current one as it is this instant; `subject` may be a moment behind."""
        if self.draft is None or self.number is None:
            raise InputError(Message("This sentence is not in the treebank. Add it first."))
        return self.draft[self.number]

    def set_editing(self, is_on: bool) -> None:
        if is_on or self.commit():
            self.is_editing = is_on
        self.editing_switched.emit()

    def may_edit(self) -> bool:
        """If not, the user is offered the switch."""
        if not self.is_editing:
            self.editing_wanted.emit(True)
        return self.is_editing

    def layers(self) -> Layers:
        """For one edit of the current sentence."""
        draft, number = self.draft, self.number
        return Layers.of(draft, number) if draft and number is not None else Layers()

    def _set_notes(self, notes: Sequence[Message]) -> None:
        if tuple(notes) != self.notes:
            self.notes = tuple(notes)
            self.notes_changed.emit()

    def edit(
        self,
        title: str,
        change: Callable[[Sentence], Sentence],
        selection: str | None = None,
        notes: Sequence[Message] = (),
    ) -> bool:
        """Change the current sentence, or say why not."""

        def splices(draft: Draft, number: int) -> Change:
            old = self.sentence()
            new = change(old)
            if new == old:
                return []
            if (block := draft.revised(number, new)).data == draft.block(number).data:
                raise InputError(Message("This file has no column for that."))
            return [Splice(number, 1, (block,))]

        return self.edit_treebank(title, splices, None, selection or self.selection, notes)

    def edit_treebank(
        self,
        title: str,
        splices: Callable[[Draft, int], Change],
        number: int | None = None,
        selection: str | None = None,
        notes: Sequence[Message] = (),
    ) -> bool:
        """`splices` gets the draft and the current sentence's number, and may add to `notes`.

        `number` is shown afterwards.
        """
        if not self.may_edit():
            return False
        current = len(self.draft or ()) if self.number is None else self.number
        try:
            if self.draft is None:
                raise InputError(Message("No treebank is open."))
            change = splices(self.draft, current)
        except InputError as error:
            self.refused.emit(error.message)
            return False
        after = current if number is None else number
        if change:
            self.storage.push(title, change, (current, self.selection), (after, selection))
            self._set_notes(notes)
        else:
            self.select(selection)
        return True

    def _on_changed(self, change: Change, place: Place) -> None:
        self.edited.emit(change)
        if self.source != GOLD:
            self._preferred_source = GOLD
        self._show_sentence(*place)

    def show_typed(self, text: str, language: Language) -> None:
        self.show_other(lambda _: StudiedSentence.of_typed(text, language))

    def show_other(self, make: Callable[[Task], StudiedSentence]) -> None:
        """Show a sentence that is not in the treebank."""
        if not self.commit():
            return
        self.remember_position()
        self._typed_since_open = True
        self._request(None, make)
        self.select(None)

    def _request(
        self,
        number: int | None,
        make: Callable[[Task], StudiedSentence],
        visit: FigureLink | None = None,
    ) -> None:
        self.number, self.visit = number, visit
        self._set_notes(())
        self.number_changed.emit()
        self.jobs.start("sentence", self.tr("Reading the sentence"), make, self._show, self._show)

    def _show(self, studied: StudiedSentence | Message) -> None:
        self.studied, self._is_source_chosen = studied, False
        if self.visit and self.visit.source:
            self._preferred_source = self.visit.source
        self.trees = (
            {GOLD: studied.gold} if isinstance(studied, StudiedSentence) and studied.gold else {}
        )
        self.set_highlight(())
        self.studied_changed.emit()  # Panels that parse now promise their trees.
        self._settle_source()

    def promise_tree(self, source: str) -> None:
        """Called on `subject_changed`, and before parsing again."""
        is_new = source not in self.trees
        self.trees[source] = None
        if not is_new and source == self.source:
            self._settle_source()

    def offer_tree(self, source: str, tree: Tree | Message) -> None:
        is_new = source not in self.trees
        self.trees[source] = tree
        if source in (self.source, self._preferred_source):
            self._settle_source()
        elif is_new:
            self.sources_changed.emit()

    def withdraw_tree(self, source: str) -> None:
        if source in self.trees:
            del self.trees[source]
            self._settle_source()

    def choose_source(self, source: str) -> None:
        if (
            self.gold is not None and source != SHUFFLED
        ):  # A typed sentence has no say in how a treebank is shown.
            self._preferred_source = source
        elif source != SHUFFLED:
            self._typed_source = source
        self._is_source_chosen = True
        if source != self.source:
            self._settle_source(source)

    def _settle_source(self, wanted: str | None = None) -> None:
        if self.gold is None:  # A source that fails on a typed sentence gives way to the next.
            order = (self._typed_source, self._preferred_source, *self.sources)
            usual = [s for s in order if s and not isinstance(self.trees.get(s), Message)]
        else:
            usual = [self._preferred_source, GOLD]
        kept = self.source if self._is_source_chosen and self.gold is None else None
        choices = (wanted, kept, *usual, *self.sources)
        self.source = next((source for source in choices if source and source in self.trees), GOLD)
        self.attached, self.focus = None, ()
        self.sources_changed.emit()
        self.tree_changed.emit()

    def set_growth(self, attached: frozenset[int] | None, focus: tuple[Span, ...]) -> None:
        if (attached, focus) != (self.attached, self.focus):
            self.attached, self.focus = attached, focus
            self.growth_changed.emit()

    def set_highlight(self, spans: tuple[Span, ...]) -> None:
        if spans != self.highlight:
            self.highlight = spans
            self.highlight_changed.emit()
