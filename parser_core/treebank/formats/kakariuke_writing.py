"""Writes KNP and CaboCha: an edit over a sentence's old lines, or a sentence of another format."""

from __future__ import annotations

import re
from bisect import bisect
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple
from urllib.parse import unquote

from parser_core.support.messages import InputError, Message
from parser_core.treebank.bunsetsu import bunsetsu_numbers, has_bunsetsu, to_bunsetsu
from parser_core.treebank.formats.kakariuke import (
    MORPHEMES_KEY,
    TYPES,
    UNIT,
    KakariukeDialect,
    Layout,
    bare,
    escaped,
    has_bunsetsu_words,
)
from parser_core.treebank.formats.morpheme_lines import LEMMA_FIELDS, head_and_function, lemma_in
from parser_core.treebank.sentence import Sentence, Token

_FIELDS_KEYS = ("KnpFields", "CabochaFields")  # In MISC, by `is_cabocha`.
_TAILS_KEY = "CabochaColumns"
_DICTIONARY_KEY = "CabochaDictionary"
_MORE_TYPES = ("B", "DX", "F", "O", "Z")  # In NINJAL's corpora, and in early CaboCha.
_POSITIONS = re.compile(r"(?<= )[0-9]+/[0-9]+(?=\s|$)")
_NO_SCORE = "0.000000"
ONLY_IN_RAW_TEXT = Message(
    "In KNP and CaboCha, this is edited in the raw text, in the Table panel."
)


def _arc(word: Token, old_kind: str, kinds: Collection[str]) -> tuple[int, str]:
    """Returns a word's head from 0, and its arc's type. An unknown head is -1, as the root's is."""
    head = int(word.head) - 1 if word.head.isdecimal() else -1
    if word.deprel in ("_", "dep", "root", old_kind):
        return head, old_kind
    if word.deprel not in kinds:
        raise InputError(Message("An arc between bunsetsu has the type D, P, I or A."))
    return head, word.deprel


def _with_arc(line: str, number: int, head: int, kind: str) -> str:
    start = line.index(bare(line).lstrip(" ")[0])
    unit = UNIT.match(bare(line).lstrip(" "))
    assert unit is not None
    own = f"{number} " if unit[2] else ""
    return f"{line[:start]}{unit[1]} {own}{head}{kind}{line[start + unit.end() :]}"


def _starts(sentence: Sentence, old: Layout) -> list[int]:
    """Returns for each bunsetsu how many morphemes come before it."""
    surfaces = [morpheme.surface.replace("\t", " ") for morpheme in old.morphemes]
    if "".join(sentence.forms) != "".join(surfaces):
        raise InputError(ONLY_IN_RAW_TEXT)
    places = {end: n for n, end in enumerate(accumulate(map(len, surfaces), initial=0))}
    starts = [places.get(start, -1) for start, _ in sentence.spans]
    allowed = {u.start for u in (*old.phrases, *old.bunsetsu)} if old.phrases else places.values()
    if not set(starts) <= set(allowed):
        cause = "A bunsetsu can be cut only between its morphemes, and in KNP between base phrases."
        raise InputError(Message(cause))
    return starts


def _follow_with_phrases(
    lines: list[str], old: Layout, starts: list[int], arcs: list[tuple[int, str]]
) -> None:
    """Makes a bunsetsu's last base phrase follow the bunsetsu's arc, if it did before."""
    old_starts, ends = [unit.start for unit in old.bunsetsu], [*starts[1:], len(old.morphemes)]
    phrase_starts = [phrase.start for phrase in old.phrases]
    lasts = [bisect(phrase_starts, end - 1) - 1 for end in ends]
    for last, (head, kind) in zip(lasts, arcs, strict=True):
        if last < 0 or max(old.phrases[last].head - len(old.phrases), head - len(starts)) >= 0:
            continue
        phrase = old.phrases[last]
        target = old.phrases[phrase.head].start if phrase.head >= 0 else -1
        was, own = bisect(old_starts, target) - 1, bisect(old_starts, phrase.start) - 1
        unit = old.bunsetsu[own]
        if was not in (unit.head, own):
            continue
        is_still_there = bisect(starts, target) - 1 == head
        new_head = phrase.head if is_still_there else lasts[head] if head >= 0 else -1
        new_kind = kind if kind != unit.kind else phrase.kind
        if (new_head, new_kind) != (phrase.head, phrase.kind):
            lines[phrase.line] = _with_arc(lines[phrase.line], last, new_head, new_kind)


def _positions(features: Sequence[Sequence[str]], dictionary: str) -> str:
    return "/".join(map(str, head_and_function(features, dictionary)))


def rendered(sentence: Sentence, dialect: KakariukeDialect, old_block: bytes) -> bytes:
    """Writes changed arcs and cuts between bunsetsu. Every other line keeps its bytes."""
    before = dialect.parse(old_block)
    has_only_words = len(sentence.tokens) == len(sentence.words)
    if not before.words or before.comments != sentence.comments or not has_only_words:
        raise InputError(ONLY_IN_RAW_TEXT)
    lines = old_block.decode().split("\n")
    old = dialect.layout(lines)
    starts, units = _starts(sentence, old), {unit.start: unit for unit in old.bunsetsu}
    kinds = {*TYPES, *_MORE_TYPES * dialect.is_cabocha, *(unit.kind for unit in old.bunsetsu)}
    arcs = [
        _arc(w, units[s].kind if s in units else "D", kinds)
        for w, s in zip(sentence.words, starts, strict=True)
    ]
    _follow_with_phrases(lines, old, starts, arcs)
    first = lines[old.bunsetsu[0].line]
    is_numbered = bool(re.search(r"\* +[0-9]+ +-?[0-9]", first))
    ending = "\r" * first.endswith("\r")
    # A new bunsetsu opens before its base phrase, if it has one.
    places = {n: morpheme.line for n, morpheme in enumerate(old.morphemes)}
    places |= {phrase.start: phrase.line for phrase in old.phrases}
    has_positions = dialect.is_cabocha and _POSITIONS.search(first)
    old_sizes = {u.start: len(own) for u, own in zip(old.bunsetsu, old.members(), strict=True)}
    added = {}
    for number, (start, end) in enumerate(pairwise([*starts, len(old.morphemes)])):
        (head, kind), features = arcs[number], [m.fields for m in old.morphemes[start:end]]
        positions = _positions(features, dialect.dictionary) if has_positions else ""
        if unit := units.get(start):
            if (unit.head, unit.kind, unit) != (head, kind, *old.bunsetsu[number : number + 1]):
                lines[unit.line] = _with_arc(lines[unit.line], number, head, kind)
            if dialect.is_cabocha and old_sizes[start] != end - start:
                own = _positions(features, dialect.dictionary)
                lines[unit.line] = _POSITIONS.sub(own, lines[unit.line], count=1)
        else:
            rest = f" {positions} {_NO_SCORE}" * bool(positions)
            added[places[start]] = f"* {f'{number} ' * is_numbered}{head}{kind}{rest}{ending}\n"
    dropped = {unit.line for start, unit in units.items() if start not in starts}
    kept = (added.get(n, "") + line for n, line in enumerate(lines) if n not in dropped)
    return "\n".join(kept).encode()


def _packed(entries: Sequence[Sequence[str]]) -> str:
    return "+".join(",".join(map(escaped, entry)) for entry in entries)


def _unpacked(value: str | None) -> list[list[str]]:
    entries = value.split("+") if value else []
    return [list(map(unquote, entry.split(","))) if entry else [] for entry in entries]


def with_fields(sentence: Sentence, dialect: KakariukeDialect, block: bytes) -> Sentence:
    """Copies all that the file says of each morpheme into MISC, so that CoNLL-U keeps it."""
    members, tokens = dialect.layout(block.decode().split("\n")).members(), []
    for word, own in zip(sentence.tokens, members, strict=True):
        token = word.with_misc(_FIELDS_KEYS[dialect.is_cabocha], _packed([m.fields for m in own]))
        if any(morpheme.tail for morpheme in own):
            token = token.with_misc(_TAILS_KEY, _packed([morpheme.tail for morpheme in own]))
        if dialect.dictionary in ("juman", "unidic"):
            token = token.with_misc(_DICTIONARY_KEY, dialect.dictionary)
        tokens.append(token)
    return Sentence(tuple(tokens), sentence.comments).with_metadata("text", sentence.text)


class _Entry(NamedTuple):
    """An entry is a morpheme, with its fields as the target format has them."""

    surface: str
    fields: Sequence[str]
    dictionary: str  # Whose tags it has.
    tail: Sequence[str] = ()

    def line(self, is_cabocha: bool) -> str:
        if is_cabocha:
            # CaboCha takes any line that opens with a star and a space for a bunsetsu.
            surface = re.sub(r"^\* ", "*\xa0", self.surface)
            return "\t".join([surface, ",".join(self.fields), *self.tail])
        return " ".join(text.replace(" ", "\\␣") for text in (self.surface, *self.fields))


def _plain_fields(lemma: str, tag: str, is_cabocha: bool) -> list[str]:
    pos, detail, *_ = *(part or "*" for part in tag.replace(",", "、").split("-")), "*"
    if is_cabocha:
        return [pos, detail, "*", "*", "*", "*", lemma.replace(",", "、")]
    return ["*", lemma, pos, "0", detail, "0", "*", "0", "*", "0", "NIL"]


def _entries(word: Token, is_cabocha: bool) -> list[_Entry]:
    misc = word.misc_values
    if not (listed := misc.get(MORPHEMES_KEY)):
        tag = word.upos if word.xpos == "_" else word.xpos
        return [_Entry(word.form, _plain_fields(word.lemma, tag, is_cabocha), "unidic")]
    surfaces = list(map(unquote, listed.split("+")))
    for was_cabocha, key in enumerate(_FIELDS_KEYS):
        known = _unpacked(misc.get(key))
        if len(known) != len(surfaces) or not all(known) or "".join(surfaces) != word.form:
            continue
        dictionary = misc.get(_DICTIONARY_KEY) if was_cabocha else "juman"
        dictionary = dictionary if dictionary in LEMMA_FIELDS else "ipadic"
        tails = _unpacked(misc.get(_TAILS_KEY)) + [[]] * len(surfaces)
        entries = []
        for surface, fields, tail in zip(surfaces, known, tails, strict=False):
            own, padded = fields, [*fields, *"*" * 5]
            if was_cabocha and not is_cabocha:
                lemma = lemma_in(fields, dictionary) or surface
                own = _plain_fields(lemma, f"{padded[0]}-{padded[1]}", False)
            elif is_cabocha and not was_cabocha:
                own = _plain_fields(padded[1], f"{padded[2]}-{padded[4]}", True)
            entries.append(_Entry(surface, own, dictionary, tail))
        return entries
    return [_Entry(word.form, _plain_fields(word.lemma, word.upos, is_cabocha), "unidic")]


def written(sentence: Sentence, is_cabocha: bool) -> str:
    """Writes a sentence anew. Its words must be bunsetsu, or be marked as in UD's Japanese."""
    if not has_bunsetsu(sentence):
        cause = "Bunsetsu come from the chart, or from BunsetuBILabel in a Japanese treebank."
        raise InputError(Message(cause))
    is_bunsetsu, numbers = has_bunsetsu_words(sentence), bunsetsu_numbers(sentence)
    units = sentence if is_bunsetsu else to_bunsetsu(sentence)[0]
    own = [comment for comment in sentence.comments if re.match("# *S-ID", comment)]
    name = sentence.metadata("sent_id")
    # CaboCha's reader stops at the first line that is neither a bunsetsu nor a morpheme.
    lines = [] if is_cabocha else own or [f"# S-ID:{name}"] * bool(name)
    kinds = (*TYPES, *_MORE_TYPES * is_cabocha) if is_bunsetsu else ()
    groups = groupby(zip(numbers, sentence.words, strict=True), key=lambda pair: pair[0])
    for number, (unit, (_, words)) in enumerate(zip(units.words, groups, strict=True)):
        head, kind = _arc(unit if unit.deprel in kinds else replace(unit, deprel="_"), "D", kinds)
        entries = [entry for _, word in words for entry in _entries(word, is_cabocha)]
        if is_cabocha:
            head = head if head < len(units.words) else -1  # It refuses a head that is not there.
            positions = _positions([entry.fields for entry in entries], entries[0].dictionary)
            lines.append(f"* {number} {head}{kind} {positions} {_NO_SCORE}")
        else:
            lines += [f"* {head}{kind}", f"+ {head}{kind}"]
        lines += (entry.line(is_cabocha) for entry in entries)
    return "\n".join([*lines, "EOS", ""])
