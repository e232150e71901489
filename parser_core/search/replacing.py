"""Setting a field of the matched words, as one change."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from parser_core.editing.draft import Change, Draft, Splice
from parser_core.editing.fields import clean, refusal, set_field
from parser_core.messages import InputError
from parser_core.search.query import Matches
from parser_core.threads import Task
from parser_core.treebank.sentence import Token

REPLACEABLE = ("form", "lemma", "upos", "xpos", "deprel", "feats", "misc")


class Replacement(NamedTuple):
    sentence: int
    word: Token
    old: str
    new: str


@dataclass(frozen=True)
class Plan:
    change: Change
    replacements: list[Replacement]
    skipped: int  # Sentences with a line that cannot be read.


def _with_feature(feats: str, name: str, value: str) -> str:
    entries = [
        entry for entry in feats.split("|") if entry != "_" and entry.partition("=")[0] != name
    ]
    return "|".join(sorted(entries + [f"{name}={value}"] * (value != "_"), key=str.lower)) or "_"


def plan_replacing(
    draft: Draft, matches: Matches, name: int | None, field: str, value: str, task: Task
) -> Plan:
    """`name` is a place in `matches.names`, or None for every matched word. `field` may also be a
    feature, such as Number, which an empty value removes."""
    is_feature = field.lower() not in REPLACEABLE
    if is_feature and not (
        field[:1].isupper()
        and field.lower() not in ("id", "head", "deps")
        and field.strip("]").replace("[", "").isalnum()
    ):
        raise refusal("Choose a field, or name a feature such as Number.")
    column = "feats" if is_feature else field.lower()
    value = clean(value, column)
    change, replacements, skipped = [], [], 0
    for done, number in enumerate(matches.distinct_sentences.tolist()):
        task.report(done / len(matches.distinct_sentences))
        found = matches.in_sentence(number)
        positions = {p for words in found for p in (words if name is None else [words[name]])}
        sentence, made = draft[number], []
        try:
            for word in [sentence.words[position] for position in sorted(positions)]:
                old = getattr(word, column)
                if (new := _with_feature(old, field, value) if is_feature else value) != old:
                    sentence = set_field(sentence, word.id, column, new)
                    made.append(Replacement(number, word, old, new))
            if made:
                change.append(Splice(number, 1, (draft.revised(number, sentence),)))
                replacements += made
        except InputError:
            skipped += 1
    return Plan(change, replacements, skipped)
