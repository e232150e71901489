"""Learns how a treebank cuts its text: abbreviations, hyphens, elisions and sentence ends."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.text import neutral
from parser_core.text.english import is_english
from parser_core.text.multiwords import Multiwords, Words
from parser_core.treebank.sentence import Sentence, Token

# A run of letters, a run of digits or one mark, with the space before it.
_PIECE = re.compile(r" ?(?:(?:[^\W\d_]|\0)+|\d+|\S)")
_STOPS = frozenset(".,;:!?")
_LEAST_FOR_SHAPES = 3
_SAMPLED_SENTENCES = 200
_MOST_WORDS = 300_000  # Reading more takes long, and teaches little.

_Context = tuple[str, ...]
_Contexts = tuple[list[_Context], list[_Context]]  # With words in them; with only their shapes.


def _shape(piece: str) -> str:
    """Reduces letters and digits to their kind, and keeps marks and the space before."""
    if piece.startswith(" "):
        return " " + _shape(piece[1:])
    if piece[:1].isdecimal():
        return "9" if len(piece) <= 2 else "999"
    if piece[:1].isalpha():
        return ("A" if piece[0].isupper() else "a") + "a" * (len(piece) > 1)
    return piece


def _joints(codes: str, starts: Container[int]) -> Iterator[tuple[int, _Contexts]]:
    """Yields each place where two pieces touch, with its contexts, the narrowest first.

    `starts` must hold the starts of the tokens before each place by the time it is yielded.
    """
    found = list(_PIECE.finditer(codes))
    pieces = ["", *(match[0] for match in found), " Aa"]  # A line ends as a sentence does.
    for place, match in enumerate(found[1:]):
        if match[0].startswith(" "):
            continue
        far, left, right, beyond = pieces[place : place + 4]
        left = left.lstrip(" ")
        far = "" if match.start() - len(left) in starts else far.lstrip(" ")
        a, b, c, d = (piece.lower() for piece in (far, left, right, beyond))
        sa, sb, sc, sd = map(_shape, (far, left, right, beyond))
        words: list[_Context] = [] if d.startswith(" ") else [("all", a, b, c, d)]
        if b[0].isalpha():
            words += [("left", a, left, c, sd), ("left", a, b, c, sd[0] * (sd[0] == " "))]
        if a[:1].isalpha() and not b[0].isalnum():
            words.append(("far", a, b, sc[0].lower()))
        if c[0].isalpha():
            words.append(("right", sa[:1].lower(), b, c))
        elif d[0].isalpha():
            words.append(("beyond", sb[0].lower(), c, d))
        yield match.start(), (words, [(sa, sb, sc, sd), (sa[:1], sb[0], sc[0], sd[0])])


def _end_contexts(before: str, form: str, following: str) -> _Contexts:
    after = "a" if following[:1].islower() else "A"
    if form[0].isalnum():
        return [("word", form.lower(), after)], []
    words = [("after", before.lower(), form, after)] * (form == "." and before.isalpha())
    return [*words], [(_shape(before), form, after), (form, after)]


@dataclass
class _Votes:
    """Counts how often something was done in each context."""

    counts: defaultdict[_Context, list[int]] = field(
        default_factory=lambda: defaultdict(lambda: [0, 0])
    )

    def add(self, contexts: Iterable[_Context], is_done: bool) -> None:
        for context in contexts:
            self.counts[context][is_done] += 1

    def decide(self, contexts: _Contexts, default: bool) -> bool:
        """Follows the majority in the narrowest context that has one."""
        for own, least in zip(contexts, (1, _LEAST_FOR_SHAPES), strict=True):
            for context in own:
                against, done = self.counts.get(context, (0, 0))
                if abs(done - against) >= least:
                    return done > against
        return default


@dataclass(frozen=True)
class Conventions:
    """Holds one treebank's way of cutting text. Where it is silent, the neutral rules hold."""

    multiwords: Multiwords = field(default_factory=lambda: Multiwords({}))
    is_english: bool = False
    cuts: _Votes = field(default_factory=_Votes)
    ends: _Votes = field(default_factory=_Votes)

    def surface(self, text: str) -> list[tuple[str, bool]]:
        """Returns each token of a line, and whether a space follows."""
        typed, codes = neutral.masked(text)
        starts, closed = neutral.token_starts(codes)
        for place, contexts in _joints(codes, starts) if self.cuts.counts else ():
            if place not in closed:
                is_cut = self.cuts.decide(contexts, place in starts)
                (starts.add if is_cut else starts.discard)(place)
        return neutral.cut_at(starts, typed)

    def ends_sentence(self, before: str, form: str, following: str) -> bool:
        """Tells whether a token ends a sentence, given the tokens on either side."""
        default = neutral.ends_sentence(before, form, following)
        if form[-1].isalnum():
            return False
        return self.ends.decide(_end_contexts(before, form, following), default)


def _learn_cuts(cuts: _Votes, sentence: Sentence, has_spacing: bool) -> None:
    """Without `SpaceAfter` the text is a guess, which is good only for what single words do."""
    codes, starts = "", set()
    for token in sentence.surface_tokens:
        if not has_spacing and token.form in _STOPS:
            codes = codes.removesuffix(" ")
        starts.add(len(codes))
        codes += neutral.masked(token.form)[1] + " " * token.space_after
    for place, (words, shapes) in _joints(codes.rstrip(" "), starts):
        cuts.add(words + shapes * has_spacing, place in starts)


def _learn_ends(ends: _Votes, forms: list[str], following: str) -> None:
    """Counts the marks after which the sentence goes on, and the one that ends it."""
    last = len(forms) - 1
    while last and neutral.is_closer(forms[last]):
        last -= 1
    for place, (before, form) in enumerate(pairwise(["", *forms[: last + 1]])):
        after = following if place == last else forms[place + 1]
        if not form[-1].isalnum() and not neutral.is_closer(form):
            words, shapes = _end_contexts(before, form, after)
            ends.add(words + shapes, place == last)


def conventions_of(treebank: Iterable[Sentence], task: Task) -> Conventions:
    """Learns from a treebank's first 300,000 words."""
    sentences: list[Sentence] = []
    count = 0
    for sentence in treebank:
        task.check()
        if sentence.is_readable and sentence.words and all(t.form for t in sentence.tokens):
            sentences.append(sentence)
            if (count := count + len(sentence.words)) >= _MOST_WORDS:
                break
    if not sentences:
        raise InputError(Message("This treebank has no words to learn from."))
    has_spacing = any(not token.space_after for s in sentences for token in s.tokens)
    cuts, ends = _Votes(), _Votes()
    seen: defaultdict[str, Counter[Words]] = defaultdict(Counter)
    for sentence, following in pairwise([*sentences, sentences[0]]):
        task.check()
        tokens = sentence.surface_tokens
        _learn_cuts(cuts, sentence, has_spacing)
        _learn_ends(ends, [token.form for token in tokens], following.forms[0])
        for token in tokens:
            seen[token.form][_words_under(token, sentence.forms)] += 1
    sample = (form for sentence in sentences[:_SAMPLED_SENTENCES] for form in sentence.forms)
    return Conventions(Multiwords(seen), is_english(sample), cuts, ends)


def _words_under(token: Token, forms: Sequence[str]) -> Words:
    first, last = token.word_range or (1, 0)
    words = forms[first - 1 : last]
    # Some treebanks leave the words of a multiword token without forms.
    return tuple(w.lower() for w in (words if words and "_" not in words else [token.form]))
