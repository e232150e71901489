"""Offers labels and tags from UD and from the treebank, the likeliest first."""

from __future__ import annotations

from collections import Counter, defaultdict

import numpy as np

from parser_core.support.threads import Task
from parser_core.treebank import universal
from parser_core.treebank.formats.kakariuke import TYPES, KakariukeDialect
from parser_core.treebank.sentence import Sentence, Token
from parser_core.treebank.treebank import Treebank

# The commoner ones first, for a treebank that has none yet.
_UD = {
    "deprel": f"{universal.RELATIONS} nmod:poss acl:relcl "
    "aux:pass nsubj:pass compound:prt obl:unmarked nmod:unmarked obl:agent",
    "upos": universal.TAGS,
    "xpos": "",
}
_LEARNED_WORDS = 60_000
# An offer's weight is (its count with this form + _SMOOTHING) × its share in the context ** _POWER.
_SMOOTHING, _POWER = 0.1, 0.6
_Context = tuple[str, ...]


def _contexts(name: str, word: Token, head: Token | None) -> tuple[_Context, _Context]:
    """Returns two keys to count a value under: a general one, and one with the word's form."""
    if name != "deprel":
        return (name, word.upos if name == "xpos" else ""), (name, "form", word.form.lower())
    side = "0" if head is None else "<" if int(head.id) < int(word.id) else ">"
    return (name, side, word.upos, head.upos if head else ""), (name, side, word.form.lower())


def _head_of(sentence: Sentence, head: int) -> Token | None:
    return sentence.words[head - 1] if 0 < head <= len(sentence.words) else None


class Completions:
    """Counts which tags and relations occur in which contexts, and ranks them for a word."""

    def __init__(self) -> None:
        self._totals = {
            name: Counter(dict.fromkeys(values.split(), 0)) for name, values in _UD.items()
        }
        self._counts: dict[_Context, Counter[str]] = defaultdict(Counter)

    @staticmethod
    def of(treebank: Treebank, task: Task) -> Completions:
        """Learns every value in the treebank, and their contexts from its first words."""
        found = Completions()
        if isinstance(treebank.dialect, KakariukeDialect):
            found._totals["deprel"] = Counter(dict.fromkeys(TYPES, 0))
        for name in _UD:
            field = treebank.field(name, task)
            counts = np.bincount(field.ids, minlength=len(field.values))
            for value, count in zip(field.values, counts.tolist(), strict=True):
                found._totals[name][value] += count
        for number in range(int(treebank.index.word_offsets[:-1].searchsorted(_LEARNED_WORDS))):
            task.check()
            sentence = treebank[number]
            for word in sentence.words:
                found.learn(sentence, word)
        return found

    def know(self, sentence: Sentence) -> None:
        """Adds the sentence's values to those that can be offered, without counting them."""
        for name, totals in self._totals.items():
            values = (getattr(word, name) for word in sentence.words if word.head != "0")
            totals.update(dict.fromkeys(values, 0))

    def learn(self, sentence: Sentence, word: Token) -> None:
        """Counts the word's tags and relation in their contexts."""
        head = _head_of(sentence, int(word.head)) if word.head.isdecimal() else None
        for name in _UD:
            value = getattr(word, name)
            self._totals[name][value] += 0
            for context in _contexts(name, word, head) if value != "_" else ():
                self._counts[context][value] += 1

    def offer(
        self, name: str, prefix: str, sentence: Sentence, word: Token, head: int = -1
    ) -> list[str]:
        """Returns the values that start with `prefix`, an exact match first.

        For a relation, `head` is the head that the word will have.
        """
        if name not in _UD:
            return []
        totals, wanted = self._totals[name], prefix.lower()
        contexts = _contexts(name, word, _head_of(sentence, head)) if word.is_word else ((), ())
        general, lexical = (self._counts.get(context, Counter()) for context in contexts)
        whole = totals.total() + 1

        def weight(value: str) -> tuple[bool, bool, float]:
            in_context = (general[value] + totals[value] / whole) / (general.total() + 1)
            fits_root = name != "deprel" or (value.lower() == "root") == (head == 0)
            likelihood = (lexical[value] + _SMOOTHING) * in_context**_POWER
            return value.lower() == wanted, fits_root, likelihood

        matches = (value for value in totals if value != "_" and value.lower().startswith(wanted))
        return sorted(matches, key=weight, reverse=True)
