"""Carries CorefUD's and GUM's `Entity=` brackets, and the links at a mention's first word."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from parser_core.editing.layers.descent import Descent
from parser_core.support.messages import Message
from parser_core.treebank.sentence import Token

KEY = "Entity"
LINKS = ("Bridge", "SplitAnte")  # Entries such as e1<e2, on the first word of e2.
_BRACKET = re.compile(r"\(([^()]+)(\))?|([^()]+)\)")
_PLACES = re.compile(r"[0-9]{1,9}(,[0-9]{1,9})*")
_COUNTING = ("head", "minspan")  # These attributes count the mention's words from 1.


@dataclass(frozen=True)
class _Mention:
    """A mention spans words. If it goes on beyond the sentence, its start or end lies outside."""

    start: int
    end: int
    opening: str
    name: str  # As its closing bracket has it.


def _read(nodes: Sequence[Token], attributes: Sequence[str]) -> list[_Mention]:
    named_by = next((n for n, name in enumerate(attributes) if name in ("eid", "GRP")), 0)
    found: list[_Mention] = []
    for place, node in enumerate(nodes):
        for opening, is_closed, name in _BRACKET.findall(node.misc_value(KEY) or ""):
            if opening:
                own = (*opening.split("-")[named_by:], opening)[0]
                found.append(_Mention(place, place if is_closed else len(nodes), opening, own))
                continue
            waiting = (
                n
                for n, mention in reversed(list(enumerate(found)))
                if mention.end == len(nodes) and name in (mention.name, mention.opening)
            )
            if (n := next(waiting, None)) is None:
                found.append(_Mention(-1, place, "", name))
            else:
                found[n] = replace(found[n], end=place, name=name)
    return found


def _brackets(mentions: Sequence[_Mention], place: int) -> str:
    """Writes the brackets that stand at a word, in CorefUD's order so that mentions nest."""
    outer_first = sorted(mentions, key=lambda mention: (mention.start, -mention.end))
    alone = "".join(f"({m.opening})" for m in outer_first if m.start == place == m.end)
    opening = "".join(f"({m.opening}" for m in outer_first if m.start == place < m.end)
    closing = "".join(f"{m.name})" for m in reversed(outer_first) if m.start < place == m.end)
    return closing + opening + alone if opening else alone + closing


def _head_word(nodes: Sequence[Token], places: Sequence[int]) -> int:
    """Returns the place of the word by which these words hang on the rest of the tree."""
    inside = {nodes[place].id for place in places}
    ranks = (
        (nodes[n].head in inside, nodes[n].head == "_", nodes[n].upos == "PUNCT", n) for n in places
    )
    return min(ranks)[-1]


def _recounted(old: _Mention, places: list[int], edit: Descent, attributes: Sequence[str]) -> str:
    """Returns the mention's opening, with the attributes that count its words corrected."""
    values = old.opening.split("-")
    for n, (name, value) in enumerate(zip(attributes, values, strict=False)):
        if name not in _COUNTING or not _PLACES.fullmatch(value):
            continue
        counts = [old.start + int(count) - 1 for count in value.split(",")]
        if "[" in old.name or old.end == len(edit.old) or max(counts) > old.end:
            # It counts words that are elsewhere.
            if places[-1] - places[0] != min(old.end, len(edit.old) - 1) - old.start:
                text = "Check {attribute} in the mention of {name}: its words have changed."
                edit.notes.append(Message(text, attribute=name, name=old.name))
            continue
        heirs = edit.heirs(counts)
        heirs = heirs[:1] if name == "head" else heirs
        values[n] = ",".join(
            str(h - places[0] + 1) for h in heirs or [_head_word(edit.new, places)]
        )
    return "-".join(values)


def _carried(old: _Mention, edit: Descent, attributes: Sequence[str]) -> Iterator[_Mention]:
    """Yields the mention as it lies after the edit, unless it has no word left."""
    span = range(max(old.start, 0), min(old.end + 1, len(edit.old)))
    places = edit.heirs(span)
    if edit.is_part and places and any(map(edit.is_lost, span)):
        text = "The mention of {name} ran across the cut, and is now only on its head's side."
        edit.notes.append(Message(text, name=old.name))
        places = [] if edit.is_lost(_head_word(edit.old, span)) else places
    elif not places and not edit.is_part:
        edit.notes.append(Message("The mention of {name} has no word left.", name=old.name))
    elif any(source not in span for place in places for source in edit.sources[place]):
        text = "The mention of {name} now takes in all of the merged word."
        edit.notes.append(Message(text, name=old.name))
    if places:
        start = -1 if old.start < 0 else places[0]
        end = len(edit.new) if old.end == len(edit.old) else places[-1]
        yield _Mention(start, end, _recounted(old, places, edit, attributes), old.name)


def _carry_links(edit: Descent, moved: list[tuple[_Mention, list[_Mention]]], key: str) -> None:
    entries: list[list[str]] = [[] for _ in edit.new]
    for place, node in enumerate(edit.old):
        for entry in filter(None, (node.misc_value(key) or "").split(",")):
            name = entry.partition("<")[2].partition(":")[0]
            own = (
                [m.start for m in new]
                for old, new in moved
                if (old.start, old.name) == (place, name)
            )
            for heir in next(own, edit.heirs([place]))[:1]:
                entries[heir].append(entry)
    for place, own_entries in enumerate(entries):
        edit.set_misc(place, key, ",".join(own_entries) or None)


def carry_mentions(edit: Descent, attributes: Sequence[str]) -> None:
    """Rewrites the brackets and links after an edit.

    `attributes` are those that `# global.Entity` names.
    """
    old = _read(edit.old, attributes)
    moved = [(mention, list(_carried(mention, edit, attributes))) for mention in old]
    new = [mention for _, own in moved for mention in own]
    for place, sources in enumerate(edit.sources if old else ()):
        value = _brackets(new, place)
        spelled = (edit.old[s].misc_value(KEY) for s in sources if _brackets(old, s) == value)
        edit.set_misc(place, KEY, next(spelled, value or None))
    for key in LINKS:
        _carry_links(edit, moved, key)


def runs_beyond(nodes: Sequence[Token], attributes: Sequence[str]) -> list[str]:
    """Returns the names of the mentions that open or close in another sentence."""
    return [m.name for m in _read(nodes, attributes) if m.start < 0 or m.end == len(nodes)]
