"""Measures stretches of a sentence in a way that does not depend on how it is cut into words."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import accumulate, pairwise

# Characters of the sentence's forms, joined without spaces; the end is exclusive.
Span = tuple[int, int]


def spans_of(forms: Iterable[str]) -> tuple[Span, ...]:
    return tuple(pairwise(accumulate(map(len, forms), initial=0)))


def overlaps(span: Span, others: Iterable[Span]) -> bool:
    return any(span[0] < end and start < span[1] for start, end in others)
