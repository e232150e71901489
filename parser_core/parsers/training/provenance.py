"""What a parser was trained on: whether a text is in its language, and whether two are alike.

A language is known by its commonest words. That needs no list of languages, so it also serves for
one that only its own treebank describes.
"""

from __future__ import annotations

import hashlib
import math
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache

from parser_core.editing.draft import Draft
from parser_core.parsers.training.examples import Examples
from parser_core.support.kernels import Array
from parser_core.support.messages import Message
from parser_core.support.threads import Task
from parser_core.text.typed import Language, guess_language
from parser_core.treebank.treebank import Treebank

Profile = Mapping[str, int]  # How often each common word occurs in a thousand.
_COMMON = 50
_STRETCH = 40  # Sentences.
# The bundled models' cards have no words. These are counted in their training sets.
_BUNDLED = {
    "UD English EWT": (
        "the 52 to 29 and 29 a 22 of 21 i 19 in 18 is 13 you 12 that 12 it 11 for 11 have 8 "
        "on 7 was 7 with 7 this 7 be 6 are 6 they 6 not 6 as 5 we 5 my 5 do 5 will 5 "
        "he 5 at 5 but 4 if 4 or 4 your 4 from 4 n't 4 by 4 can 4 would 3 me 3 there 3 "
        "so 3 all 3 has 3 an 3 had 3 one 3 out 3 about 3 what 2 their 2 like 2"
    ),
    "UD Japanese GSD": (
        "の 58 に 44 は 33 を 32 た 31 て 30 が 29 で 26 と 24 し 20 も 11 れ 9 "
        "さ 8 いる 8 する 7 ある 6 年 6 から 6 な 6 い 5 こと 5 ない 4 です 4 ます 4 "
        "や 4 月 3 など 3 日 3 なっ 3 その 3 まし 3 的 3 この 3 いう 3 人 2 か 2 "
        "者 2 だ 2 れる 2 よう 2 お 2 ため 2 あり 2 後 2 まで 2 もの 2 また 2 これ 2 "
        "あっ 1 られ 1"
    ),
}


def _counts(forms: Iterable[str]) -> Counter[str]:
    return Counter(form.lower() for form in forms if form[:1].isalpha() and " " not in form)


def _scripts(words: Iterable[str]) -> set[str]:
    names = {unicodedata.name(word[:1] or " ", "?").split()[0] for word in words}
    return {"CJK" if name in ("HIRAGANA", "KATAKANA", "HALFWIDTH") else name for name in names}


def card_entries(examples: Examples, is_used: Array) -> dict[str, str]:
    """Returns a card's commonest words and the digest of its data, which are read below."""
    ids, values = examples.text.fields["form"]
    forms = [values[place] for place in ids[is_used].tolist()]
    counts, digest = _counts(forms), hashlib.sha256("\t".join(forms).encode("utf-8", "replace"))
    digest.update(examples.heads[is_used].astype("<i4").tobytes())
    common = (
        f"{word} {round(1000 * count / counts.total())}"
        for word, count in counts.most_common(_COMMON)
        if count > 1
    )
    return {"common_words": " ".join(common), "data": digest.hexdigest()[:16]}


def profile_of(card: Mapping[str, str]) -> Profile:
    """Returns a model's commonest words. The result is empty if its card does not say."""
    known = (words for name, words in _BUNDLED.items() if name in card.get("credit", ""))
    parts = card.get("common_words", next(known, "")).split(" ")
    pairs = zip(parts[::2], parts[1::2], strict=False)
    return {word: int(share) for word, share in pairs if share.isdecimal()}


def is_foreign(profile: Profile, forms: Iterable[str], is_strict: bool = False) -> bool:
    """Tells whether the text is in another script, or has under half its due of those words.

    A few words are given the benefit of the doubt, unless `is_strict` and none is common.
    """
    counts = _counts(forms)
    if profile and counts and _scripts(counts).isdisjoint(_scripts(profile)):
        return True
    expected = {word: share * counts.total() / 1000 for word, share in profile.items()}
    # Languages share some short words, so no one word may count for much more than its share.
    found = sum(min(counts[word], math.ceil(2 * share)) for word, share in expected.items())
    whole = sum(expected.values())
    return found < whole / 2 - 0.75 * math.sqrt(whole) or (is_strict and not found and whole > 1)


def foreign_sentences(
    card: Mapping[str, str], sentences: Draft | Treebank, numbers: Iterable[int], task: Task
) -> list[int]:
    """Returns those of the sentences that seem not to be in the model's language.

    One sentence says little, so each is judged with its neighbours in the same script.
    """
    profile = profile_of(card)

    @cache
    def is_stretch_foreign(start: int, language: Language) -> bool:
        task.check()
        near = map(sentences.__getitem__, range(start, min(start + _STRETCH, len(sentences))))
        forms = (form for s in near if guess_language(s.text) == language for form in s.forms)
        return is_foreign(profile, forms, is_strict=True)

    last = max(0, len(sentences) - _STRETCH)
    return [
        n
        for n in (numbers if profile else ())
        if is_stretch_foreign(min(n - n % _STRETCH, last), guess_language(sentences[n].text))
    ]


def is_foreign_treebank(card: Mapping[str, str], treebank: Treebank) -> bool:
    """Tells from a sample whether a treebank is in another language than the model."""
    spread = range(0, len(treebank), 1 + len(treebank) // (2 * _STRETCH))
    return is_foreign(profile_of(card), (form for n in spread for form in treebank[n].forms))


def mismatch(name: str) -> Message:
    """Returns the warning that a model is for another language."""
    return Message("{model} was trained on another language than this seems to be.", model=name)


def have_same_data(one: Mapping[str, str], other: Mapping[str, str]) -> bool:
    """Compares two models' cards. Those without a digest are told apart by credit and size."""
    keys = ("data",) if "data" in one and "data" in other else ("credit", "sentences")
    return all(one.get(key) == other.get(key) for key in keys)
