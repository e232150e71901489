"""Sets a field of the matched words, as one change."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from parser_core.editing.draft import Change, Draft, Splice
from parser_core.editing.fields import clean, refusal, set_field
from parser_core.editing.layers.spacing import AFTER, BEFORE
from parser_core.search.query import Matches
from parser_core.support.messages import InputError
from parser_core.support.threads import Task
from parser_core.treebank.sentence import COLUMNS, Token, entry_value
from parser_core.treebank.treebank import Treebank

REPLACEABLE = ("form", "lemma", "upos", "xpos", "deprel", "feats", "misc")
_FEATURE = re.compile(r"[A-Z][A-Za-z0-9]*(\[[A-Za-z0-9]+\])?")
_UD_GLOSSES = ("Gloss", "LTranslit", "MSeg", "MGloss", "Translit")
_UD_MISC = (*BEFORE, *AFTER, *_UD_GLOSSES, "CorrectForm", "Entity", "Lang")


class Replacement(NamedTuple):
    """Records one word's value before and after, for the preview."""

    sentence: int
    word: Token
    old: str
    new: str
    column: str


@dataclass(frozen=True)
class Plan:
    """Holds a replacement that is not yet applied, and what it would do to each word."""

    change: Change
    replacements: list[Replacement]
    skipped: int  # Sentences with a line that cannot be read.

    def only(self, draft: Draft, is_ticked: Sequence[bool]) -> Change:
        """Returns the change that makes the ticked replacements, and no others."""
        change = []
        ticks = groupby(zip(self.replacements, is_ticked, strict=True), lambda t: t[0].sentence)
        for splice, (number, group) in zip(self.change, ticks, strict=True):
            own = list(group)
            chosen = [replacement for replacement, tick in own if tick]
            if len(chosen) == len(own):
                change.append(splice)
            elif chosen:
                sentence = draft[number]
                for replacement in chosen:
                    word, column = replacement.word, replacement.column
                    sentence = set_field(sentence, word.id, column, replacement.new)
                change.append(Splice(number, 1, (draft.revised(number, sentence),)))
        return change


def _with_feature(feats: str, name: str, value: str) -> str:
    entries = [e for e in feats.split("|") if e != "_" and e.partition("=")[0] != name]
    return "|".join(sorted(entries + [f"{name}={value}"] * (value != "_"), key=str.lower)) or "_"


def _has_key(cell: str, key: str) -> bool:
    return key in cell and entry_value(cell, key) is not None


def _column_of_key(treebank: Treebank, key: str, task: Task) -> str:
    """Returns the column in which a search would find the key.

    A new key is a feature, unless UD puts it in MISC.
    """
    for column in ("feats", "misc"):
        if any(_has_key(cell, key) for cell in treebank.field(column, task).values):
            return column
    if key in _UD_MISC:
        return "misc"
    if not _FEATURE.fullmatch(key) or key.lower() in COLUMNS:
        raise refusal("Choose a field, or name a feature such as Number.")
    return "feats"


def _replacement(word: Token, column: str, key: str | None, value: str) -> tuple[str, str]:
    """Returns the column to write, and its new text."""
    if key is None:
        return column, value
    if not _has_key(word.feats, key) and (column == "misc" or _has_key(word.misc, key)):
        return "misc", word.with_misc(key, None if value == "_" else value).misc
    return "feats", _with_feature(word.feats, key, clean(value, "feats"))


def plan_replacing(
    draft: Draft, matches: Matches, name: int | None, field: str, value: str, task: Task
) -> Plan:
    """Works out the change that sets a field of the matched words.

    `name` is a place in `matches.names`, or None for every matched word. `field` may also be a key
    of FEATS or MISC, such as Number, which an empty value removes.
    """
    key = None if field.lower() in REPLACEABLE else field
    usual = _column_of_key(matches.treebank, key, task) if key is not None else field.lower()
    value = clean(value, usual)
    if key and "|" in value:
        raise refusal("One key's value cannot hold “|”.")
    change, replacements, skipped = [], [], 0
    for done, number in enumerate(matches.distinct_sentences.tolist()):
        task.report(done / len(matches.distinct_sentences))
        found = matches.in_sentence(number)
        positions = {p for words in found for p in (words if name is None else [words[name]])}
        sentence, made = draft[number], []
        try:
            for word in [sentence.words[position] for position in sorted(positions)]:
                column, new = _replacement(word, usual, key, value)
                if new != (old := getattr(word, column)):
                    sentence = set_field(sentence, word.id, column, new)
                    made.append(Replacement(number, word, old, new, column))
            if made:
                change.append(Splice(number, 1, (draft.revised(number, sentence),)))
                replacements += made
        except InputError:
            skipped += 1
    return Plan(change, replacements, skipped)
