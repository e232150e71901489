"""Scores of dependency trees against gold ones with the same words."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from parser_core.treebank.sentence import Sentence


class Attachment(NamedTuple):
    """In per cent. Relations are compared without their subtypes."""

    uas: float
    las: float
    root: float  # Of gold roots.
    exact: float  # Sentences with every head right.


def score_attachment(
    pairs: Iterable[tuple[Sentence, Sentence]], skips_punctuation: bool
) -> Attachment:
    words = heads = labels = roots = found_roots = sentences = exact = 0
    for gold, found in pairs:
        counted = [
            (mine, theirs)
            for mine, theirs in zip(gold.words, found.words, strict=True)
            if mine.head != "_" and not (skips_punctuation and mine.upos == "PUNCT")
        ]
        right = [(mine, theirs) for mine, theirs in counted if mine.head == theirs.head]
        words, heads = words + len(counted), heads + len(right)
        labels += sum(a.deprel.split(":")[0] == b.deprel.split(":")[0] for a, b in right)
        roots += sum(mine.head == "0" for mine, _ in counted)
        found_roots += sum(mine.head == "0" for mine, _ in right)
        sentences, exact = sentences + bool(counted), exact + (0 < len(right) == len(counted))
    ratios = ((heads, words), (labels, words), (found_roots, roots), (exact, sentences))
    return Attachment(*(100 * part / max(1, whole) for part, whole in ratios))
