"""Binary rules over tags, in which each projective dependency tree has exactly one derivation.

A word takes its left dependents first, as X-bar, and then its right ones, as XP. Were there only
one symbol for both, each order of taking them would be a derivation of its own.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from parser_core.chart.counted_rules import NO_VALUE, ROOT, CountedRule, CountedRules, as_tag
from parser_core.support.kernels import Array
from parser_core.support.threads import Task
from parser_core.treebank.bracketing import gold_phrases
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.phrases import Phrase, PhraseTree
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.structure import Shape
from parser_core.treebank.treebank import Treebank

UPOS = (
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "CONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON",
    "PROPN", "PUNCT", "SCONJ", "SYM", "VERB", "X",
)  # fmt: skip
_UNSEEN = "UNSEEN"
_EXPLANATION = (
    "A word X takes its left dependents as X-bar, and then its right ones as XP, so that each\n"
    "dependency tree has one derivation. * marks the head. The relation after a colon is the\n"
    "commonest one between those two tags. UNSEEN, if it is there, is any UPOS that the trees lack."
)


def _phrase(tag: str) -> str:
    return f"{tag}P" if tag in UPOS else f"{tag}-P"  # Penn's NNP is not a phrase of NN.


def _bar(tag: str) -> str:
    return f"{tag}-bar"


def _tallies(*columns: Array) -> list[tuple[int, ...]]:
    """Returns each different row of the columns, followed by how often it occurs."""
    sizes = [int(column.max(initial=0)) + 1 for column in columns]
    rows = np.ravel_multi_index(columns, sizes)
    if math.prod(sizes) > 4 * len(rows):
        keys, times = np.unique(rows, return_counts=True)
    else:  # This spares the sorting.
        keys = np.flatnonzero(counts := np.bincount(rows))
        times = counts[keys]
    return list(zip(*(a.tolist() for a in (*np.unravel_index(keys, sizes), times)), strict=True))


def _tags(treebank: Treebank, is_used: Array, task: Task) -> tuple[str, Field]:
    """Returns UPOS if the trees have any, and else XPOS."""
    for column in ("upos", "xpos"):
        found = treebank.field(column, task.part())
        if np.array([value != NO_VALUE for value in found.values])[found.ids[is_used]].any():
            break
    else:
        column = "upos"
    merged = Field.of([as_tag(value) for value in found.values])
    return column, Field(merged.ids[found.ids], merged.values)


def _attachments(treebank: Treebank, tags: Field, words: Array, task: Task) -> list[CountedRule]:
    relations, heads = treebank.field("deprel", task.part()), treebank.index.parents[words]
    arcs: dict[tuple[str, str, int], Counter[str]] = defaultdict(Counter)
    columns = tags.ids[heads], tags.ids[words], words < heads, relations.ids[words]
    for head, own, is_left, relation, times in _tallies(*columns):
        arcs[tags.values[head], tags.values[own], is_left][relations.values[relation]] += times
    return [
        CountedRule(left, right, named.total(), is_left, max(sorted(named), key=named.__getitem__))
        for (head, own, is_left), named in arcs.items()
        for left in [_bar(head) if is_left else _phrase(head)]
        for right in [(_phrase(own), left) if is_left else (left, _phrase(own))]
    ]


def _for_unseen_tags(seen: set[str]) -> list[CountedRule]:
    """Lets a UPOS that the treebank lacks hang on any word. No other sentence is affected."""
    unseen = [tag for tag in UPOS if tag not in seen and tag != "CONJ"]  # CCONJ replaced it.
    if not unseen or not seen <= set(UPOS):
        return []
    return [
        *(CountedRule(_UNSEEN, (tag,), 0) for tag in unseen),
        *(CountedRule(_bar(tag), (_UNSEEN, _bar(tag)), 0, 1) for tag in seen),
        *(CountedRule(_phrase(tag), (_phrase(tag), _UNSEEN), 0, 0) for tag in seen),
    ]


def dependency_rules(treebank: Treebank, has_lexicon: bool, task: Task) -> CountedRules:
    """Counts the arcs of every finished tree, crossing ones included."""
    index = treebank.index
    is_tree = index.shapes <= Shape.NON_PROJECTIVE
    is_used = is_tree[index.sentence_of]
    column, tags = _tags(treebank, is_used, task)
    rules = [
        CountedRule(ROOT, (_phrase(tags.values[tag]),), times)
        for tag, times in _tallies(tags.ids[is_used & (index.heads == 0)])
    ]
    seen = {tags.values[number]: times for number, times in _tallies(tags.ids[is_used])}
    rules += _for_unseen_tags(set(seen))
    for tag, times in seen.items():
        rules += [CountedRule(_phrase(tag), (_bar(tag),), times)]
        rules += [CountedRule(_bar(tag), (tag,), times)]
    rules += _attachments(treebank, tags, np.flatnonzero(is_used & (index.heads > 0)), task)
    words: dict[str, Counter[str]] = defaultdict(Counter)
    if has_lexicon:
        forms = treebank.field("form", task.part())
        for number, form, times in _tallies(tags.ids[is_used], forms.ids[is_used]):
            own, text = words[tags.values[number]], forms.values[form]
            own[text] = own.get(text, 0) + times
    return CountedRules(rules, column, int(is_tree.sum()), _EXPLANATION, words)


def dependency_derivation(sentence: Sentence, tags: Sequence[str]) -> PhraseTree:
    """Returns the one derivation of a projective tree that has one root."""
    binary, phrases = gold_phrases(sentence), [Phrase(ROOT, 0, len(tags))]
    head_words = [phrase.start for phrase in binary.phrases]
    for number, phrase in reversed(list(enumerate(binary.phrases))):
        if phrase.is_head:
            head_words[phrase.parent] = head_words[number]
    lowest = {-1: 0}  # For each binary phrase, the last of the chain that stands for it.
    for number, (phrase, word) in enumerate(zip(binary.phrases, head_words, strict=True)):
        tag, parent, is_head = tags[word], lowest[phrase.parent], phrase.is_head
        is_in_bar = is_head and phrases[parent].label == _bar(tag)
        chain = [_phrase(tag)] * (not is_in_bar) + [_bar(tag)] * (phrase.end == word + 1)
        for label in chain + [tag] * (phrase.end == phrase.start + 1):
            phrases.append(Phrase(label, phrase.start, phrase.end, parent, is_head))
            parent, is_head = len(phrases) - 1, False
        lowest[number] = parent
    return PhraseTree(sentence.forms, tuple(phrases))
