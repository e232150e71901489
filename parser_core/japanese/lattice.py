"""Competing segmentations of unspaced kana (the paper's §4.7).

Sudachi's best path is reliable where kanji guide it. For a run of hiragana, every dictionary
word in it is looked up, and those that Japanese lets follow each other form the lattice.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby, pairwise

from parser_core.japanese.characters import KANJI
from parser_core.japanese.chunks import chunk
from parser_core.japanese.morphemes import Morpheme, readings

MOST_PATHS = 6
_BEAM = 24
_SHORTEST_RUN = 5
_LONGEST_RUN = 60
_LONGEST_WORD = 10
_SLACK = 0.75  # How much costlier than the best a rival may be.
_HIRAGANA = re.compile("[ぁ-ゖー]+")
_EDGE = Morpheme("", "", "")

_NOUN = ("名詞", "代名詞", "接尾辞-名詞的", "助詞-準体助詞", "記号", "補助記号-括弧閉")
_CONTENT = ("名詞-普通名詞", "代名詞", "動詞", "形容詞", "形状詞-一般", "副詞", "連体詞", "接続詞")
_FINITE = ("終止形", "連体形")
# An auxiliary or conjunctive particle → the forms that it follows.
_FOLLOWS = {
    **dict.fromkeys(("た", "て", "で", "たり"), ("連用形",)),
    **dict.fromkeys(("ます", "たい", "ながら", "つつ"), ("連用形-一般",)),
    **dict.fromkeys(("ない", "ず", "れる", "られる", "せる", "させる"), ("未然形",)),
    **dict.fromkeys(("が", "から", "と", "けれど", "し", "べし", "まい"), _FINITE),
    "ば": ("仮定形",),
}
_AFTER_NOUN = {"が", "を", "に", "へ", "と", "で", "の", "から", "より", "や"}
_FOCUS = {"は", "も", "まで", "だけ", "しか", "ほど", "など", "ばかり"}

_Path = tuple[Morpheme, ...]


def _step_cost(before: Morpheme, after: Morpheme) -> float | None:
    """Returns what `after` adds to a path, about 1 per word, or None if it cannot follow."""
    form, is_noun = before.conjugation, before.is_a(*_NOUN)
    if after.is_a("助動詞") and after.lemma in ("だ", "です", "らしい"):
        fits = (
            is_noun or before.is_a("形状詞") or (after.lemma != "だ" and form.startswith(_FINITE))
        )
        is_particle_like = is_noun and after.surface in ("に", "で")
        return 1.0 + 0.2 * is_particle_like if fits else None
    if after.is_a("助動詞") and after.lemma == "ます" and after.surface[1:2] not in "すしせ":
        return None
    if after.is_a("助動詞", "助詞-接続助詞"):
        return 0.2 if form.startswith(_FOLLOWS.get(after.lemma, ())) else None
    if form and not form.startswith(_FINITE):
        if after.surface == "に" and before.is_a("動詞") and form == "連用形-一般":
            return 1.5  # 見に行く
        if after.is_a("補助記号") or after is _EDGE:
            return None if form.startswith(("未然形", "仮定形", "語幹")) or "音便" in form else 1.0
        is_adverbial = form.startswith("連用形") and not before.is_a("動詞") and "音便" not in form
        return 1.0 if is_adverbial and after.is_a(*_CONTENT) else None
    if after is _EDGE or after.is_a("補助記号"):
        return 0.0 if form or before.is_a("助詞-終助詞") else 0.5
    if before.is_a("助詞-終助詞") or (after.lemma == "為る" and after.surface == "す"):
        return None
    if after.is_a("助詞-格助詞") and after.lemma in _AFTER_NOUN:
        fits = is_noun or before.is_a("助詞-副助詞") or (after.lemma == "と" and bool(form))
        return (
            1.0
            if fits or (after.lemma == "の" and before.lemma in ("へ", "と", "で", "から"))
            else None
        )
    if after.is_a("助詞-係助詞", "助詞-副助詞") and after.lemma in _FOCUS:
        after_particle = before.is_a("助詞") and before.lemma not in ("が", "を", "の", "は", "も")
        return (
            1.0
            if is_noun or (form and after.is_a("助詞-副助詞"))
            else 0.8
            if after_particle
            else None
        )
    if after.is_a("助詞-準体助詞", "助詞-終助詞") and after.surface in "のんかよね":
        return 1.0 if form and after.pos != before.pos else None
    # Nearly every single kana is some noun or adverb in the dictionary.
    if not after.is_a(*_CONTENT) or (len(after.surface) == 1 and not after.is_a("動詞")):
        return None
    is_light = after.lemma == "為る" and "サ変" in before.pos
    is_helper = before.is_a("助詞-接続助詞") and after.is_a("動詞-非自立可能")
    is_scrap = len(after.surface) == 1 and not after.is_a("動詞-非自立可能")
    return 0.2 if is_light or is_helper else 1.0 + 0.9 * is_noun + 1.0 * is_scrap + 0.3 * bool(form)


def _cost(path: Sequence[Morpheme], before: Morpheme, after: Morpheme) -> float | None:
    total = 0.0
    for first, second in zip((before, *path), (*path, after), strict=True):
        if (cost := _step_cost(first, second)) is None or not first.is_usual:
            return None
        total += cost
    return total


@lru_cache(maxsize=4096)
def _entries(surface: str) -> list[Morpheme]:
    found = (entry for entry in readings(surface) if entry.is_usual)
    return list({(e.pos, e.conjugation, e.lemma * e.is_a("助")): e for e in found}.values())


def _order(entry: tuple[float, _Path]) -> tuple[float, list[int]]:
    """Puts the fewest words first, and then the longest match."""
    return round(entry[0], 3), [-len(morpheme.surface) for morpheme in entry[1]]


def _search(text: str, before: Morpheme, after: Morpheme) -> list[tuple[float, _Path]]:
    beams: list[list[tuple[float, _Path]]] = [[(0.0, ())], *([] for _ in text)]
    for start in range(len(text)):
        beam = sorted(beams[start], key=_order)[:_BEAM]
        for end in range(start + 1, min(len(text), start + _LONGEST_WORD) + 1):
            for entry in _entries(text[start:end]) if beam else ():
                for cost, path in beam:
                    if (step := _step_cost(path[-1] if path else before, entry)) is not None:
                        beams[end].append((cost + step, (*path, entry)))
    closed = ((_step_cost(path[-1], after), cost, path) for cost, path in beams[-1])
    best: dict[tuple[str, ...], tuple[float, _Path]] = {}
    for entry_ in sorted(((c + last, p) for last, c, p in closed if last is not None), key=_order):
        best.setdefault(tuple(morpheme.surface for morpheme in entry_[1]), entry_)
    return list(best.values())


def _runs(morphemes: Sequence[Morpheme]) -> Iterator[tuple[int, int]]:
    """Yields the stretches of hiragana in which a content word is spelled in kana."""
    piece, keys = 0, []
    for morpheme in morphemes:
        piece += morpheme.starts_word
        keys.append(
            piece if _HIRAGANA.fullmatch(morpheme.surface) and not morpheme.category else None
        )
    for key, group in groupby(range(len(morphemes)), keys.__getitem__):
        places = list(group)
        run = morphemes[places[0] : places[-1] + 1]
        is_long = _SHORTEST_RUN <= sum(len(morpheme.surface) for morpheme in run) <= _LONGEST_RUN
        if key is not None and is_long and any(m.is_a(*_CONTENT, "名詞", "感動詞") for m in run):
            yield places[0], places[-1] + 1


def _is_impossible(path: _Path) -> bool:
    """Finds a verb's auxiliary after a particle, as in Sudachi's くる まで まつ."""
    return any(
        before.is_a("助詞-格助詞", "助詞-係助詞", "助詞-副助詞")
        and after.is_a("助動詞")
        and after.lemma in _FOLLOWS
        for before, after in pairwise(path)
    )


def _lengths(path: _Path) -> list[int]:
    return [sum(len(morpheme.surface) for morpheme in word.morphemes) for word in chunk(path)]


def _ranked(own: _Path, before: Morpheme, after: Morpheme, is_all_kana: bool) -> list[_Path]:
    """Sudachi's path stays first unless it is impossible or, with no kanji to guide it, a rival
    is no costlier, has as many words and is the longer match."""
    found = _search("".join(morpheme.surface for morpheme in own), before, after)
    if not found:
        return [own]
    own_cost = _cost(own, before, after)
    limit = min(found[0][0], own_cost or found[0][0]) + _SLACK
    rivals = [_spaced_like(path, own) for cost, path in found if cost <= limit]
    if _is_impossible(own):
        return [*rivals, own]
    mine, theirs = _lengths(own), _lengths(found[0][1])
    is_longer = len(theirs) == len(mine) and theirs > mine
    if is_all_kana and is_longer and own_cost is not None and found[0][0] <= own_cost + 1e-6:
        return [rivals[0], own, *rivals[1:]]
    return [own, *rivals]


def competing_paths(morphemes: Sequence[Morpheme]) -> list[_Path]:
    """Returns Sudachi's path and its rivals, best first."""
    is_all_kana = not any(KANJI.search(morpheme.surface) for morpheme in morphemes)
    paths: list[tuple[int, _Path]] = [(0, ())]
    done = 0
    for start, end in _runs(morphemes):
        own = tuple(morphemes[start:end])
        before = morphemes[start - 1] if start else _EDGE
        after = morphemes[end] if end < len(morphemes) else _EDGE
        choices = _ranked(own, before, after, is_all_kana)
        between = tuple(morphemes[done:start])
        paths = sorted(
            (
                (detours + place, (*path, *between, *choice))
                for detours, path in paths
                for place, choice in enumerate(choices[:MOST_PATHS])
            ),
            key=lambda entry: entry[0],
        )[:MOST_PATHS]
        done = end
    return [(*path, *morphemes[done:]) for _, path in paths]


def _spaced_like(path: _Path, own: _Path) -> _Path:
    path = (replace(path[0], starts_word=own[0].starts_word), *path[1:])
    return (*path[:-1], replace(path[-1], space_after=own[-1].space_after))
