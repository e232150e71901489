"""Sentences and their brackets, as the arrays that the kernels take."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from parser_core.ngram.terminals import KIND, Tagset, Terminal, symbol_of, tagset_of, terminals_of
from parser_core.support.kernels import Array, int_array
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.treebank.bracketing import gold_phrases
from parser_core.treebank.index import offsets_of
from parser_core.treebank.phrases import Splits
from parser_core.treebank.structure import Shape
from parser_core.treebank.treebank import Treebank


def sentence_key(forms: Iterable[str]) -> int:
    return symbol_of(" ".join(forms))


def symbols_of(terminals: Sequence[Terminal]) -> Array:
    """[layer, word]"""
    rows = [(*map(symbol_of, terminal.layers), terminal.kind) for terminal in terminals]
    return np.ascontiguousarray(int_array(rows).reshape(-1, KIND + 1).T)


@dataclass(frozen=True, eq=False)
class Corpus:
    tagset: Tagset
    symbols: Array  # [layer, word], all sentences end to end.
    offsets: Array
    phrases: Array  # [phrase]: start, end. Words are numbered through the corpus.
    phrase_offsets: Array  # By sentence.
    cuts: Array  # From each phrase's start.
    cut_offsets: Array  # By phrase.
    keys: Array  # By sentence.

    def __len__(self) -> int:
        return len(self.keys)


Example = tuple[Array, Splits, int]  # A sentence's symbols, its brackets and its key.


def corpus_of(examples: Sequence[Example], tagset: Tagset) -> Corpus:
    if not examples:
        raise InputError(
            Message(
                "There is no bracketed or projective tree of up to {limit} words.",
                limit=MAX_WORDS_PARSED,
            )
        )
    offsets = offsets_of(int_array([symbols.shape[1] for symbols, _, _ in examples]))
    spans = [
        (o + a, o + b)
        for o, (_, splits, _) in zip(offsets.tolist(), examples, strict=False)
        for a, b in splits
    ]
    cuts = [
        [cut - span[0] for cut in found]
        for _, splits, _ in examples
        for span, found in splits.items()
    ]
    return Corpus(
        tagset,
        np.concatenate([symbols for symbols, _, _ in examples], axis=1),
        offsets,
        int_array(spans).reshape(-1, 2),
        offsets_of(int_array([len(splits) for _, splits, _ in examples])),
        int_array([cut for found in cuts for cut in found]),
        offsets_of(int_array([len(found) for found in cuts])),
        int_array([key for _, _, key in examples]),
    )


def examples_of(
    treebanks: Sequence[Treebank],
    task: Task,
    tagset: Tagset | None = None,
    max_length: int = MAX_WORDS_PARSED,
) -> tuple[list[Example], Tagset]:
    """The bracketed and the projective sentences. By default, the first one's tagset is taken."""
    examples: list[Example] = []
    for treebank in treebanks:
        index = treebank.index
        is_usable = np.isin(index.shapes, [Shape.PROJECTIVE, Shape.BRACKETED]) & (
            index.lengths <= min(max_length, MAX_WORDS_PARSED)
        )
        for number in np.flatnonzero(is_usable).tolist():
            task.report(number / len(treebank))
            sentence = treebank[number]
            tagset = tagset or tagset_of(sentence)
            try:
                symbols = symbols_of(terminals_of(sentence, tagset))
            except InputError:
                if examples:
                    continue  # Such as a line of Latin letters among Japanese ones.
                raise
            examples.append(
                (symbols, gold_phrases(sentence).splits(), sentence_key(sentence.forms))
            )
    return examples, tagset or "upos"
