"""Finds a word's lemma by analogy with the known word that ends most like it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from os.path import commonprefix
from typing import NamedTuple

_LONGEST_ENDING = 6
_WHOLE = "\t"  # It stands before a whole form, so that this is its own longest ending.


class Entry(NamedTuple):
    """Says how often a form with these tags had this lemma."""

    form: str
    upos: str
    feats: str
    lemma: str
    times: int


class _Rule(NamedTuple):
    lowers: bool
    old: str
    new: str


def _rule(form: str, lemma: str) -> _Rule:
    lowers = lemma == lemma.lower() and not (form == lemma and form == form.upper())
    stem = form.lower() if lowers else form
    kept = len(commonprefix([stem, lemma]))  # noqa: RUF071 (these are words, not paths)
    return _Rule(lowers, stem[kept:], lemma[kept:])


def _keys(form: str, upos: str, feats: str) -> Iterator[tuple[str, ...]]:
    """Yields what two words may share, from the most telling to the least."""
    lower = form.lower()
    for whole in (_WHOLE + form, _WHOLE + lower):
        yield from ((whole, upos, feats), (whole, upos))
    endings = [lower[-n:] for n in range(min(len(lower), _LONGEST_ENDING), 0, -1)]
    case = "A" if form[:1].isupper() else "a"
    yield from ((ending, upos, feats, case) for ending in endings)
    yield from ((ending, upos, case) for ending in [*endings, ""])


class Lemmatizer:
    """Applies the commonest rule that fits, among those of the likest words."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._rules: dict[tuple[str, ...], Counter[_Rule]] = defaultdict(Counter)
        for form, upos, feats, lemma, times in entries:
            rule = _rule(form, lemma)
            for key in _keys(form, upos, feats):
                is_whole = key[0].startswith(_WHOLE)
                # An irregular word, whose whole form changes, says nothing about others.
                if is_whole or len(rule.old) < len(form):
                    self._rules[key][rule] += times if is_whole else 1

    def lemma(self, form: str, upos: str, feats: str) -> str:
        for key in _keys(form, upos, feats):
            for rule, _ in self._rules[key].most_common() if key in self._rules else ():
                stem = form.lower() if rule.lowers else form
                if stem.endswith(rule.old) and (lemma := stem.removesuffix(rule.old) + rule.new):
                    return lemma
        return form if upos in ("PROPN", "SYM", "X") else form.lower()
