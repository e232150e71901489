"""Reads off a treebank what a head is to learn: its classes, and each word's right answers."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np

from parser_core.encoder.lemmas import Entry
from parser_core.encoder.model import FEATURE, Classes
from parser_core.parsers.tagging.gaps import known_labels, known_tags
from parser_core.parsers.training.examples import Examples
from parser_core.support.kernels import Array
from parser_core.treebank.formats.conll_fields import Field

UNKNOWN = -1
_MOST_VALUES = 400
_MOST_FEATURES = 80
_FEW_WORDS = 2000  # So few cannot show all of a scheme's tags and relations.
_SAME_SCHEME = 0.97  # Of the words, those whose value the earlier head must know.


def family(label: str) -> str:
    """Returns a relation without its subtype."""
    return label.partition(":")[0]


@dataclass(frozen=True, eq=False)
class Lessons:
    """Holds the right answers for the words of some `Examples`, as a head's outputs."""

    classes: Classes
    heads: Array
    labels: Array  # By word; `UNKNOWN` where the treebank does not say.
    tags: Array  # The same, by word and group.


def _counts(field: Field, is_known: Array) -> Counter[str]:
    counts: Counter[str] = Counter()
    for place, count in zip(*np.unique(field.ids[is_known], return_counts=True), strict=True):
        counts[field.values[place] or "_"] += int(count)
    return counts


def _commonest(counts: Counter[str], most: int = _MOST_VALUES) -> tuple[str, ...]:
    return tuple(sorted(counts, key=lambda value: (-counts[value], value))[:most])


def _with_unseen(counts: Counter[str], earlier: tuple[str, ...]) -> tuple[str, ...]:
    """Lists the values. A few words that keep to the earlier head's scheme keep all of that."""
    shared = sum(count for value, count in counts.items() if family(value) in earlier)
    is_kept = 0 < _SAME_SCHEME * counts.total() <= shared < _FEW_WORDS
    return tuple(dict.fromkeys(_commonest(counts) + earlier * is_kept))


def _features(feats: Field, is_known: Array) -> dict[str, Field]:
    """Returns one field for each key of FEATS, with `_` for a word that lacks it."""
    entries = [dict(p.split("=", 1) for p in v.split("|") if "=" in p) for v in feats.values]
    keys: Counter[str] = Counter()
    for place, count in zip(*np.unique(feats.ids[is_known], return_counts=True), strict=True):
        keys.update(dict.fromkeys(entries[place], int(count)))
    return {
        FEATURE + key: Field(feats.ids, [entry.get(key, "_") for entry in entries])
        for key in sorted(_commonest(keys, _MOST_FEATURES), key=str.lower)
    }


def _answers(field: Field, is_known: Array, rows: dict[str, int]) -> Array:
    table = np.array([rows.get(value, UNKNOWN) for value in field.values], np.int16)
    return np.where(is_known, table[field.ids], UNKNOWN).astype(np.int16)


def _known(examples: Examples, column: str, is_used: Array) -> Array:
    return known_tags(examples.text, column, is_used) & is_used


def lessons_of(examples: Examples, numbers: Array, earlier: Classes | None = None) -> Lessons:
    """Takes the classes from those sentences. `earlier` are those of the head to start from."""
    fields, is_used = examples.text.fields, examples.text.words_of(numbers)
    known = {column: _known(examples, column, is_used) for column in ("upos", "xpos", "feats")}
    groups = {column: (fields[column], known[column]) for column in ("upos", "xpos")}
    features = _features(fields["feats"], known["feats"])
    groups |= {group: (field, known["feats"]) for group, field in features.items()}
    tags = {group: _commonest(_counts(*column)) or ("_",) for group, column in groups.items()}
    if earlier and known["upos"].any():
        tags["upos"] = _with_unseen(_counts(*groups["upos"]), earlier.tags["upos"])
    relations, is_root = examples.relations, examples.heads == 0
    is_labelled = known_labels(examples.text, relations, is_used)
    at_root = _commonest(_counts(relations, is_labelled & is_root)) or ("root",)
    elsewhere = _counts(relations, is_labelled & ~is_root)
    others = _with_unseen(elsewhere, earlier.other_labels if earlier else ()) or ("dep",)
    classes = Classes(tags, tuple(dict.fromkeys(at_root + others)), at_root, others)
    rows = {g: {value: classes.tag_rows[g, value] for value in tags[g]} for g in groups}
    return Lessons(
        classes,
        examples.heads,
        _answers(relations, is_labelled, {label: n for n, label in enumerate(classes.labels)}),
        np.column_stack([_answers(*column, rows[group]) for group, column in groups.items()]),
    )


def lexicon_of(examples: Examples, numbers: Array) -> tuple[Entry, ...] | None:
    """Counts those sentences' forms with their lemmas, or returns None if they have no lemmas."""
    text = examples.text
    is_known = _known(examples, "lemma", text.words_of(numbers))
    fields = [text.fields[column] for column in ("form", "upos", "feats", "lemma")]
    columns = [[f.values[place] or "_" for place in f.ids[is_known].tolist()] for f in fields]
    counts = Counter(zip(*columns, strict=True))
    if all(word[-1] == "_" for word in counts):
        return None
    return tuple(Entry._make([*word, times]) for word, times in sorted(counts.items()))
