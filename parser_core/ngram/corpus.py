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
    """Returns a hash by which a model knows the sentences that it was trained on."""
    return symbol_of(" ".join(forms))


def symbols_of(terminals: Sequence[Terminal]) -> Array:
    """Returns the terminals as numbers, by [layer, word]. The last row holds their kinds."""
    rows = [(*map(symbol_of, terminal.layers), terminal.kind) for terminal in terminals]
    return np.ascontiguousarray(int_array(rows).reshape(-1, KIND + 1).T)


@dataclass(frozen=True, eq=False)
class Corpus:
    """Holds sentences end to end, with their gold phrases and those phrases' cuts."""

    tagset: Tagset
    symbols: Array  # [layer, word], all sentences end to end.
    offsets: Array
    phrases: Array  # [phrase]: start, end. Words are numbered through the corpus.
    phrase_offsets: Array  # By sentence.
    cuts: Array  # From each phrase's start.
    cut_offsets: Array  # By phrase.
    keys: Array  # By sentence, its `sentence_key`.

    def __len__(self) -> int:
        return len(self.keys)

    def spans(self, sentences: slice) -> tuple[Array, Array]:
        """Returns all spans of two words or more, one row per `Span`, and which are phrases."""
        offsets = self.offsets[sentences.start : sentences.stop + 1]
        starts = np.arange(offsets[0], offsets[-1])
        firsts, lasts = (np.repeat(ends, np.diff(offsets)) for ends in (offsets[:-1], offsets[1:]))
        counts = lasts - starts - 1
        shifts = offsets_of(counts)[:-1] - starts - 2  # By start, a span's row less its end.
        spans = np.repeat(np.column_stack([firsts, lasts, starts, -shifts]), counts, axis=0)
        spans[:, -1] += np.arange(len(spans))
        own = self.phrases[slice(*self.phrase_offsets[[sentences.start, sentences.stop]])]
        is_phrase = np.zeros(len(spans), np.bool_)
        is_phrase[shifts[own[:, 0] - offsets[0]] + own[:, 1]] = True
        return spans, is_phrase


Example = tuple[Array, Splits, int]  # A sentence's symbols, its brackets and its key.


def corpus_of(examples: Sequence[Example], tagset: Tagset) -> Corpus:
    """Joins the examples into a corpus, or refuses if there are none."""
    if not examples:
        cause = "There is no bracketed or projective tree of up to {limit} words."
        raise InputError(Message(cause, limit=MAX_WORDS_PARSED))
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
    stop: int | None = None,
) -> tuple[list[Example], Tagset]:
    """Reads the bracketed and the projective sentences. The first sets the tagset, if none does."""
    examples: list[Example] = []
    for treebank in treebanks:
        index = treebank.index
        has_brackets = np.isin(index.shapes, [Shape.PROJECTIVE, Shape.BRACKETED])
        is_short = index.lengths <= min(max_length, MAX_WORDS_PARSED)
        for number in np.flatnonzero((has_brackets & is_short)[:stop]).tolist():
            task.report(number / len(treebank))
            sentence = treebank[number]
            tagset = tagset or tagset_of(sentence)
            try:
                symbols = symbols_of(terminals_of(sentence, tagset))
            except InputError:
                if examples:
                    continue  # Such as a line of Latin letters among Japanese ones.
                raise
            splits = gold_phrases(sentence).splits()
            examples.append((symbols, splits, sentence_key(sentence.forms)))
    return examples, tagset or "upos"
