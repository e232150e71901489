"""Brings a journal's unsaved edits back onto the files as they now are."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from parser_core.editing.draft import NO_ORIGIN, Block, Change, Draft, Splice
from parser_core.storage.home import Home, stamps_under
from parser_core.storage.journal import State, read_journal
from parser_core.storage.saving import digest_of
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support.kernels import Array
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll import TAIL_BYTES, Dialect
from parser_core.treebank.formats.recognising import sniff
from parser_core.treebank.source import decode
from parser_core.treebank.treebank import Treebank, joined, load_treebank

_MOST_SENTENCES = 10**8  # A damaged count must not fill the memory.
_IMPOSSIBLE_STAMP = (0, 0, 0)
_MISFITS = (ValueError, IndexError, OverflowError, KeyError)


@dataclass(frozen=True)
class Recovered:
    """Holds a reopened treebank, and the unsaved changes that are to be applied to it."""

    copy: WorkingCopy  # As the files are, before the changes.
    changes: list[Change]
    remark: Message | None = None


class _History:
    """Works out the order of the sentences after each change, without the files.

    A key is a sentence as it was opened, or the complement of a place in `blocks`.
    """

    def __init__(self, states: list[State], changes: list[Change]) -> None:
        self.states, self.changes = states, changes
        # Guesses too, since an edited file might be guessed otherwise.
        self.choices = {name: value for name, value, _ in states[0].choices}
        self.blocks: list[Block] = []
        order = np.arange(min(states[0].sentences, _MOST_SENTENCES), dtype=np.int32)
        wanted = {state.changes for state in states}
        self._orders = {0: order}
        for count, change in enumerate(changes, 1):
            parts, done = [], 0
            for start, removed, blocks in change:
                keys = ~np.arange(len(self.blocks), len(self.blocks) + len(blocks), dtype=np.int32)
                parts += [order[done:start], keys]
                self.blocks += blocks
                done = start + removed
            order = np.concatenate([*parts, order[done:]])
            if count in wanted:
                self._orders[count] = order
        self.last = order

    def order_at(self, state: State) -> Array:
        return self._orders.get(state.changes, self.last)

    def changes_onto(self, state: State, base: Treebank) -> list[Change]:
        """Returns the changes after a state, with origins that count in the file as it was then."""
        if not state.changes:
            return self.changes
        keys = self.order_at(state).tolist()
        places = {key if key >= 0 else self.blocks[~key].origin: n for n, key in enumerate(keys)}
        places.pop(NO_ORIGIN, None)

        def moved(block: Block) -> Block:
            origin = places.get(block.origin, NO_ORIGIN)
            # The file's last sentence may lack its blank line, and may no longer be the last.
            if origin < len(base) - 1 and base.dialect.missing_end(block.data[-TAIL_BYTES:], b"\n"):
                origin = NO_ORIGIN
            return replace(block, origin=origin)

        return [
            [Splice(start, removed, tuple(map(moved, blocks))) for start, removed, blocks in change]
            for change in self.changes[state.changes :]
        ]

    def by_file(self, order: Array) -> list[list[int]]:
        """Parts an order of keys into those of each of the folder's files."""
        ends = np.cumsum([member.sentences for member in self.states[0].members])
        files: list[list[int]] = [[] for _ in ends]
        for key, own in zip(order.tolist(), ends.searchsorted(order, "right"), strict=True):
            files[own if key >= 0 else self.blocks[~key].file].append(key)
        return files


def _dialect_of(blocks: list[Block], choices: dict[str, str]) -> Dialect:
    try:
        return replace(sniff(blocks[0].data if blocks else b"", choices), title_bytes=0)
    except InputError:
        return Dialect()


def _read_member(
    path: Path, encodings: dict[str, str], choices: dict[str, str], task: Task
) -> Treebank | None:
    """Reads one of a folder's files. `encodings` has its encoding for each digest that it had."""
    read = None
    for encoding in dict.fromkeys(reversed(encodings.values())):
        with contextlib.suppress(InputError):
            own = load_treebank(path, encoding, task, choices=choices)
            if encodings.get(digest_of(own.originals)) == encoding:
                return own
            read = own if read is None else read
    return read


def _read_members(state: State, history: _History, task: Task) -> Treebank:
    """Reads the folder's files that were open, with those that an edit has left empty."""
    files = {}
    for place, member in enumerate(state.members):
        versions = (other.members[place] for other in history.states if other.members)
        path = Path(str(state.file), member.name)
        encodings = {version.digest: version.encoding for version in versions}
        if (own := _read_member(path, encodings, history.choices, task)) is not None:
            files[path] = own
    if not files:
        raise InputError(Message("This folder holds no treebank."))
    dialects = (replace(own.dialect, title_bytes=0) for own in files.values() if own)
    dialect = next(dialects, _dialect_of(history.blocks, history.choices))
    files = {path: own or Treebank(own.source, task, dialect) for path, own in files.items()}
    return joined(files, dialect)


def _read(state: State, history: _History, task: Task) -> WorkingCopy:
    if state.file is None:
        return _untitled(history.blocks, history.choices)
    origin = Path(state.file)
    stamps = stamps_under(origin)
    if state.members:
        base = _read_members(state, history, task)
    else:
        base = load_treebank(origin, state.encoding or None, task, choices=history.choices)
    told = {name for name, _, is_guess in state.choices if not is_guess}
    marked = tuple(choice._replace(is_guess=choice.name not in told) for choice in base.choices)
    base.dialect = replace(base.dialect, choices=marked)
    home = replace(Home.of(base, origin, stamps), is_template=state.is_template)
    home = replace(home, is_encoding_chosen=state.is_encoding_chosen)
    return WorkingCopy(Draft.of(base), home)


def _untitled(blocks: list[Block], choices: dict[str, str]) -> WorkingCopy:
    """Returns an empty treebank, in the format of the sentences that will be put into it."""
    empty = Treebank(decode(b""), dialect=_dialect_of(blocks, choices))
    return WorkingCopy(Draft.of(empty), Home())


def _is_at(copy: WorkingCopy, state: State) -> bool:
    """Tells whether the files have the text that the state records."""
    if state.members:
        return State.of(copy.home, 0, True).members == state.members
    base = copy.draft.base
    return (digest_of(base.originals), len(base)) == (state.digest, state.sentences)


def _splices(first: int, count: int, sentences: list[int | Block]) -> Iterator[Splice]:
    """Yields the splices that turn `count` sentences at `first` into these.

    A number among them stands for a sentence that stays.
    """
    done, blocks = 0, list[Block]()
    for sentence in (*sentences, count):
        if isinstance(sentence, Block):
            blocks.append(sentence)
            continue
        if blocks or sentence > done:
            yield Splice(first + done, sentence - done, tuple(blocks))
        done, blocks = sentence + 1, []


def _file_by_file(copy: WorkingCopy, saved: State, history: _History) -> Change:
    """Recovers a folder that a save left half written, or of which other files have changed."""
    members = {member.path: (n, member) for n, member in enumerate(copy.draft.base.members)}
    orders = {s: history.by_file(history.order_at(s)) for s in history.states if s.members}
    change: list[Splice] = []
    for place, keys in enumerate(history.by_file(history.last)):
        file, member = members.get(Path(str(saved.file), saved.members[place].name), (0, None))
        known = copy.home.files[file]
        found = (known.digest, known.sentences) if member else None
        state = next((s for s in reversed(orders) if s.members[place][2:] == found), None)
        if state is None or member is None:
            if keys != orders[saved][place]:
                raise ValueError("an edited file has changed")
            continue
        on_disk = {key: number for number, key in enumerate(orders[state][place])}
        sentences = [
            on_disk[key] if key in on_disk else Block(history.blocks[~key].data, NO_ORIGIN, file)
            for key in keys
        ]
        change += _splices(member.first, known.sentences, sentences)
    return change


def _as_changed_on_disk(found: Recovered) -> Recovered:
    """Makes Save ask before it replaces an earlier version that someone has put back."""
    home = found.copy.home
    files = tuple(file._replace(stamp=_IMPOSSIBLE_STAMP) for file in home.files)
    return replace(found, copy=WorkingCopy(found.copy.draft, replace(home, files=files)))


def _recoveries(saved: State, history: _History, task: Task) -> Iterator[Recovered]:
    """Yields the ways to get the edits back, from the best to the last resort."""
    copies: dict[tuple[str | None, str], WorkingCopy] = {}

    def replayed(state: State) -> Iterator[Recovered]:
        with contextlib.suppress(*_MISFITS):
            if (key := (state.file, state.encoding)) not in copies:
                copies[key] = _read(state, history, task)
            if _is_at(copy := copies[key], state):
                yield Recovered(copy, history.changes_onto(state, copy.draft.base))

    states = history.states[::-1]
    # Only a save that the crash interrupted can have given the treebank another home.
    own = [state for state in states if state.file == saved.file or state is states[0]]
    for state in own:
        for found in replayed(state):
            yield found if state.changes >= saved.changes else _as_changed_on_disk(found)
    with contextlib.suppress(*_MISFITS):
        if saved.members:
            copy = copies[saved.file, saved.encoding]
            yield Recovered(copy, [_file_by_file(copy, saved, history)])
    cause = "{file} has changed since it was saved, so the edited treebank is back untitled."
    for state in states:
        for found in replayed(state) if state not in own else ():
            copy = WorkingCopy(found.copy.draft, replace(found.copy.home, is_template=True))
            yield Recovered(copy, found.changes, Message(cause, file=saved.file))
    unsaved = np.isin(history.last, history.order_at(saved), invert=True) & (history.last < 0)
    blocks = [Block(history.blocks[~key].data) for key in history.last[unsaved]]
    cause = "{file} has changed since these sentences were edited, so they stand here alone."
    remark = Message(cause, file=saved.file or "?")
    yield Recovered(_untitled(blocks, history.choices), [[Splice(0, 0, tuple(blocks))]], remark)


def recover(path: Path, task: Task) -> Recovered | None:
    """Recovers a journal's edits, or returns None if all of them were saved."""
    states, changes = read_journal(path)
    states = states or [State(None, "utf-8", "")]
    saved = next((state for state in reversed(states) if state.is_saved), states[0])
    if len(changes) <= saved.changes:
        return None
    for found in _recoveries(saved, _History(states, changes), task):
        draft = Draft.of(found.copy.draft.base)
        with contextlib.suppress(*_MISFITS):
            for change in found.changes:
                draft = draft.apply(change)[0]
            return None if draft.is_unchanged else found
    return None
