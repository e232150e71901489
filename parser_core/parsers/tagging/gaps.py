"""What a column teaches when only some words have a value in it, as in a treebank under way."""

from __future__ import annotations

import numpy as np

from parser_core.parsers.features.word_table import Text
from parser_core.parsers.tagging.classifier import class_ids, commonest
from parser_core.support.kernels import Array
from parser_core.treebank.formats.conll_fields import Field

_LEAST_COVERAGE = 0.5  # Of the words, those whose form has a value somewhere.
_LEAST_WHOLE = 100  # Words in sentences that have every value. So many teach at any coverage.
_LEAST_DENSITY = 0.25  # Of words with features, in a language where few sentences have none.
_FEWEST_FEATURES = 20  # Fewer are strays, unless most sentences have one.
_FEWEST_MEANT_BLANKS = 5
_FEWEST_LABELS = 10
# Of the words, those that must have a tag for the parser to read its column. For XPOS and UPOS
# this holds only if the other is fuller.
_LEAST_TO_READ = {"xpos": 0.9, "upos": 0.2, "feats": 0.3, "lemma": 0.3}
_NEGLIGIBLE = 0.02  # Of the words.


def _has_value(field: Field) -> Array:
    has_value: Array = class_ids(field, ["_"]) != 0
    return has_value


def _in_sentence_with(text: Text, is_marked: Array) -> Array:
    found: Array = np.bincount(text.sentence_of, is_marked, len(text.lengths))[text.sentence_of] > 0
    return found


def _with_same_form(text: Text, is_marked: Array) -> Array:
    """Counts for each word how many marked words have its form."""
    forms = text.fields["form"]
    distinct = Field.of([form.lower() for form in forms.values])
    ids = distinct.ids[forms.ids]
    counts: Array = np.bincount(ids, is_marked, len(distinct.values))[ids]
    return counts


def _known_values(text: Text, field: Field, is_used: Array) -> Array:
    """Marks the used words that have a value, or none if the values are not a fair sample.

    A classifier gives each word one of its classes, so it would spread a stray value everywhere.
    """
    is_known: Array = is_used & _has_value(field)
    covered = np.count_nonzero(is_used & (_with_same_form(text, is_known) > 0))
    in_whole = np.count_nonzero(is_known & ~_in_sentence_with(text, is_used & ~is_known))
    is_fair = covered >= _LEAST_COVERAGE * is_used.sum() or in_whole >= _LEAST_WHOLE
    return is_known if is_fair else np.zeros_like(is_known)


def _known_features(text: Text, is_used: Array) -> Array:
    """Marks the words of the sentences whose FEATS were annotated, since `_` may be meant."""
    has_value = is_used & _has_value(text.fields["feats"])
    is_annotated: Array = is_used & _in_sentence_with(text, has_value)
    if has_value.sum() < _FEWEST_FEATURES and 2 * is_annotated.sum() < is_used.sum():
        return np.zeros_like(is_used)
    if has_value.sum() < _LEAST_DENSITY * is_annotated.sum():
        # Many sentences rightly have none, so all count from the first that has to the last.
        first, last = np.flatnonzero(is_annotated)[[0, -1]]
        is_annotated[first:last] = is_used[first:last]
    return is_annotated


def known_tags(text: Text, column: str, is_used: Array) -> Array:
    """Marks the words whose tag the tagger learns from. It may be `_`, where that is meant."""
    if column == "feats":
        is_known = _known_features(text, is_used)
        return is_known if has_gaps(is_known, is_used) else is_used
    is_known = _known_values(text, text.fields[column], is_used)
    if column != "upos" and has_gaps(is_known, is_used):
        # A form that annotators pass over every time, such as a comma, takes no value.
        is_passed = is_used & ~is_known & _in_sentence_with(text, is_known)
        is_meant = _with_same_form(text, is_passed) >= _FEWEST_MEANT_BLANKS
        is_known |= is_passed & is_meant & (_with_same_form(text, is_known) == 0)
    return is_known


def known_labels(text: Text, relations: Field, is_used: Array) -> Array:
    """Marks the labels to learn from. No parser reads them, so any varied ones will do."""
    is_known: Array = is_used & _has_value(relations)
    is_commonest = class_ids(relations, commonest(relations, is_known)[:1]) == 0
    is_varied = is_known.sum() >= max(_FEWEST_LABELS, 2 * (is_known & is_commonest).sum())
    return is_known if is_varied else _known_values(text, relations, is_used)


def unread_columns(is_known: dict[str, Array], is_used: Array) -> list[str]:
    """Returns the columns that would be mostly guesses, which a parser is better off without."""
    shares = {name: known.sum() / is_used.sum() for name, known in is_known.items()}
    fullest = max(shares["xpos"], shares["upos"])
    least = _LEAST_TO_READ | {name: min(_LEAST_TO_READ[name], fullest) for name in ("xpos", "upos")}
    return [name for name, share in shares.items() if not share or share < least[name]]


def has_gaps(is_known: Array, is_used: Array) -> bool:
    """Tells whether more than a negligible share of the used words lack a known value."""
    return bool(is_known.sum() < (1 - _NEGLIGIBLE) * is_used.sum())
