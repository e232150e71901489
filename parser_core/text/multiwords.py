"""Learns which tokens stand for several words, as French “au” does for “à le”."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

Words = tuple[str, ...]

_LONGEST_AFFIX = 5
_SHORTEST_STEM = 2
_LEAST_TOKENS = 3  # Fewer different tokens make no rule.


class _Cut(NamedTuple):
    """A cut parts a token into a stem and an affix at one of its ends."""

    stem: str
    affix: str
    is_prefix: bool

    def affix_words(self, words: Words) -> Words:
        """Returns the words that the affix stands for, or none if the stem is not a word."""
        if words[-1 if self.is_prefix else 0] != self.stem:
            return ()
        return words[:-1] if self.is_prefix else words[1:]


def _cuts(token: str) -> Iterator[_Cut]:
    for size in range(1, min(_LONGEST_AFFIX, len(token) - _SHORTEST_STEM) + 1):
        yield _Cut(token[size:], token[:size], True)
        yield _Cut(token[:-size], token[-size:], False)


def _cased_like(token: str, words: Words) -> Words:
    if "".join(words) == token.lower() and len(token) == len(token.lower()):
        letters = iter(token)
        return tuple("".join(next(letters) for _ in word) for word in words)
    if token.isupper() and len(token) > 1:
        return tuple(word.upper() for word in words)
    return (words[0].capitalize(), *words[1:]) if token[0].isupper() else words


class Multiwords:
    """Splits a token as a treebank mostly does, and a new one by the clitics of those it has."""

    def __init__(self, seen: Mapping[str, Counter[Words]]) -> None:
        """Takes each token as it is written, with the counts of its readings in lower case."""
        folded: defaultdict[str, Counter[Words]] = defaultdict(Counter)
        for token, readings in seen.items():
            folded[token.lower()].update(readings)
        self._usual = {token: own.most_common(1)[0][0] for token, own in {**folded, **seen}.items()}
        usual = {token: self._usual[token] for token in folded}
        self._tokens_with = Counter(word for words in usual.values() for word in set(words))
        self._affixes = {
            cut[1:]
            for token, words in usual.items()
            if len(words) > 1
            for cut in _cuts(token)
            if cut.affix_words(words)
        }
        self._rules: defaultdict[object, Counter[Words]] = defaultdict(Counter)
        for token, words in usual.items() if self._affixes else ():
            for cut in _cuts(token):
                for context in self._contexts(cut, words):
                    self._rules[context][cut.affix_words(words)] += 1

    def _contexts(self, cut: _Cut, own: Words = ()) -> list[object]:
        """Lists what a cut is counted under, the narrowest first.

        A token's `own` words do not make its stem a known one, since a new token has none.
        """
        if cut[1:] not in self._affixes:
            return []
        is_known = self._tokens_with[cut.stem] > (cut.stem in own)
        edges = (cut.stem[:n] if cut.is_prefix else cut.stem[-n:] for n in (2, 1))
        return [(cut[1:], is_known, edge) for edge in (*edges, min(len(cut.stem), 4))]

    def _guess(self, token: str) -> Words:
        best, words = 0.5, Words([token])
        for cut in _cuts(token):
            counts = (self._rules.get(context) for context in self._contexts(cut))
            if rule := next((c for c in counts if c and c.total() >= _LEAST_TOKENS), None):
                affix, count = rule.most_common(1)[0]
                if affix and (share := count / (rule.total() + 1)) > best:
                    best = share
                    words = (*affix, cut.stem) if cut.is_prefix else (cut.stem, *affix)
        return words

    def knows(self, token: str) -> bool:
        return token.lower() in self._usual

    def words_of(self, token: str) -> Words:
        words = self._usual.get(token) or self._usual.get(token.lower())
        if words is None and token.lower() not in self._tokens_with:
            words = self._guess(token.lower())
        return _cased_like(token, words) if words and len(words) > 1 else (token,)
