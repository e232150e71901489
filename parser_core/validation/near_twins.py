"""Finds the values that occur once beside a near twin that is common, such as `Number=Snig`."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

import numpy as np

from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.treebank import Treebank
from parser_core.validation.inconsistency import Inconsistency, Variant
from parser_core.validation.phrases import distinct
from parser_core.validation.spelling import are_near_twins
from parser_core.validation.ud_lists import UD_LISTS

_COMMON = 3  # A twin occurs at least so often.
_MOST_VALUES = 60  # With more values, and many that occur once, the values are free text or codes.
_MOST_SINGLE_SHARE = 0.2
_ODDS = 4.0  # It puts these scores on the scale of the variation n-grams.
_CASES = "Abe Abl Abs Acc Add Ade All Ben Dat Del Ela Gen Ill Ine Ins Lat Loc Par Per Tem Ter Voc"
# UD's own values are no slips, however near they are to each other.
_LISTED = {
    "upos": UD_LISTS.tags,
    "deprel": UD_LISTS.relations,
    "feats": frozenset(f"Case={case}" for case in _CASES.split()),
}
_DIGITS = re.compile(r"\d+")

# Splits a cell into its parts, each with the set of values among which it may have a twin.
_Parts = Callable[[str], list[tuple[str, str]]]


def _whole(cell: str) -> list[tuple[str, str]]:
    return [("", cell)]


def _keys_and_entries(cell: str) -> list[tuple[str, str]]:
    entries = [(entry.partition("=")[0], entry) for entry in cell.split("|")]
    return [*(("=", key) for key, _ in entries), *entries]


def _lemma_by_form(cell: str) -> list[tuple[str, str]]:
    word, _, lemma = cell.rpartition("\t")
    return [(word, lemma)]


def _could_be_slip(value: str, twin: str) -> bool:
    """Leaves out numbers and single letters, any two of which are near."""
    own, other = value.rpartition("=")[2], twin.rpartition("=")[2]
    if own.lower() != other.lower() and max(len(own), len(other)) < 2:
        return False
    return are_near_twins(value, twin) and _DIGITS.sub("0", value) != _DIGITS.sub("0", twin)


def _pairs(counts: Counter[str]) -> Iterator[tuple[str, str, float]]:
    """Yields each single value with its commonest near twin, and a score."""
    singles = [value for value, count in counts.items() if count == 1]
    if len(counts) > _MOST_VALUES and len(singles) > _MOST_SINGLE_SHARE * len(counts):
        return
    common = [value for value, count in counts.most_common() if count >= _COMMON]
    for value in singles:
        if twin := next((twin for twin in common if _could_be_slip(value, twin)), None):
            yield value, twin, math.log(_ODDS * counts[twin] / len(singles))


def _twins_in(name: str, field: Field, parts: _Parts, forms: Field) -> Iterator[Inconsistency]:
    sets: defaultdict[str, Counter[str]] = defaultdict(Counter)
    cells: defaultdict[tuple[str, str], list[int]] = defaultdict(list)
    for number, count in enumerate(np.bincount(field.ids).tolist()):
        for among, value in parts(field.values[number]) if count else ():
            if value != "_":
                sets[among][value] += count
                cells[among, value].append(number)
    for among, counts in sets.items():
        for value, twin, score in _pairs(counts) if len(counts) > 1 else ():
            if value not in (_LISTED.get(name) or ()):
                single, common = (
                    Variant(v, np.flatnonzero(np.isin(field.ids, cells[among, v])))
                    for v in (value, twin)
                )
                form = forms.values[forms.ids[single.words[0]]]
                yield Inconsistency(name, (form,), 0, (single, common), score, is_twin=True)


def _lemmas_with_forms(lemmas: Field, forms: Field) -> Field:
    """Pairs each lemma with its form and tag, since any short word is near some other word.

    A pair is left blank unless its lemma could be the single one or the common one.
    """
    counts = np.bincount(lemmas.ids)[lemmas.ids]
    is_wanted = np.isin(forms.ids, forms.ids[counts == 1]) & (np.bincount(forms.ids) > 1)[forms.ids]
    is_wanted &= (counts == 1) | (counts >= _COMMON)
    words, blank = np.flatnonzero(is_wanted), Field(np.zeros_like(forms.ids), ["\t_"])
    own_forms, own_lemmas = (Field(field.ids[words], field.values) for field in (forms, lemmas))
    return blank.with_values(words, own_forms.combined(own_lemmas, "{}\t{}".format))


def find_near_twins(treebank: Treebank, task: Task) -> list[Inconsistency]:
    """Returns the tags, relations, lemmas, keys and entries that look like slips of the fingers."""
    forms = distinct(treebank.field("form", task))
    words = forms.combined(distinct(treebank.field("upos", task)), "{}\t{}".format)
    lemmas = _lemmas_with_forms(distinct(treebank.field("lemma", task)), words)
    found = list(_twins_in("lemma", lemmas, _lemma_by_form, forms))
    for name in ("upos", "xpos", "deprel", "feats", "misc"):
        task.check()
        parts = _keys_and_entries if name in ("feats", "misc") else _whole
        found += _twins_in(name, treebank.field(name, task), parts, forms)
    return found
