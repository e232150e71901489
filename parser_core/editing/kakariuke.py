"""Writing KNP and CaboCha: an edit over a sentence's old lines, or a sentence of another format."""

from __future__ import annotations

import re
from bisect import bisect
from dataclasses import replace
from itertools import accumulate, groupby
from urllib.parse import unquote

from parser_core.japanese.bunsetsu import bunsetsu_numbers, has_bunsetsu, to_bunsetsu
from parser_core.messages import InputError, Message
from parser_core.treebank.kakariuke import (
    MORPHEMES_KEY,
    TYPES,
    UNIT,
    KakariukeDialect,
    Layout,
    bare,
    escaped,
    has_bunsetsu_words,
)
from parser_core.treebank.sentence import Sentence, Token

_FIELDS_KEYS = ("KnpFields", "CabochaFields")  # In MISC, by `is_cabocha`.
FIXED = Message("In KNP and CaboCha, this is edited in the raw text, in the Table panel.")


def _arc(word: Token, old_kind: str = "D") -> tuple[int, str]:
    """These formats cannot say that a head is unknown, and have -1 for that too."""
    head = int(word.head) - 1 if word.head.isdecimal() else -1
    if word.deprel in ("_", "dep", "root", old_kind):
        return head, old_kind
    if word.deprel not in TYPES:
        raise InputError(Message("An arc between bunsetsu has the type D, P, I or A."))
    return head, word.deprel


def _with_arc(line: str, number: int, head: int, kind: str) -> str:
    start = line.index(bare(line).lstrip(" ")[0])
    unit = UNIT.match(bare(line).lstrip(" "))
    assert unit is not None
    own = f"{number} " if unit[2] else ""
    return f"{line[:start]}{unit[1]} {own}{head}{kind}{line[start + unit.end() :]}"


def _starts(sentence: Sentence, old: Layout) -> list[int]:
    """For each bunsetsu, how many morphemes come before it."""
    surfaces = [morpheme.surface.replace("\t", " ") for morpheme in old.morphemes]
    if "".join(sentence.forms) != "".join(surfaces):
        raise InputError(FIXED)
    places = {end: n for n, end in enumerate(accumulate(map(len, surfaces), initial=0))}
    starts = [places.get(start, -1) for start, _ in sentence.spans]
    allowed = (
        {unit.start for unit in (*old.phrases, *old.bunsetsu)} if old.phrases else places.values()
    )
    if not set(starts) <= set(allowed):
        raise InputError(
            Message(
                "A bunsetsu can be cut only between its morphemes, and in KNP between base phrases."
            )
        )
    return starts


def _follow_with_phrases(
    lines: list[str], old: Layout, starts: list[int], arcs: list[tuple[int, str]]
) -> None:
    """A bunsetsu's last base phrase goes where the bunsetsu's arc goes, if it did before."""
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
        new_head = (
            phrase.head if bisect(starts, target) - 1 == head else lasts[head] if head >= 0 else -1
        )
        new_kind = kind if kind != unit.kind else phrase.kind
        if (new_head, new_kind) != (phrase.head, phrase.kind):
            lines[phrase.line] = _with_arc(lines[phrase.line], last, new_head, new_kind)


def rendered(sentence: Sentence, dialect: KakariukeDialect, old_block: bytes) -> bytes:
    """Arcs and the cuts between bunsetsu may have changed. Every other line keeps its bytes."""
    before = dialect.parse(old_block)
    if (
        not before.words
        or before.comments != sentence.comments
        or len(sentence.tokens) != len(sentence.words)
    ):
        raise InputError(FIXED)
    lines = old_block.decode().split("\n")
    old = dialect.layout(lines)
    starts, units = _starts(sentence, old), {unit.start: unit for unit in old.bunsetsu}
    arcs = [
        _arc(w, units[s].kind if s in units else "D")
        for w, s in zip(sentence.words, starts, strict=True)
    ]
    _follow_with_phrases(lines, old, starts, arcs)
    first = lines[old.bunsetsu[0].line]
    is_numbered, ending = (
        bool(re.search(r"\* +[0-9]+ +-?[0-9]", first)),
        "\r" * first.endswith("\r"),
    )
    # A new bunsetsu opens before its base phrase, if it has one.
    places = {n: m.line for n, m in enumerate(old.morphemes)} | {
        p.start: p.line for p in old.phrases
    }
    added = {}
    for number, (start, (head, kind)) in enumerate(zip(starts, arcs, strict=True)):
        if unit := units.get(start):
            if (unit.head, unit.kind, unit) != (head, kind, *old.bunsetsu[number : number + 1]):
                lines[unit.line] = _with_arc(lines[unit.line], number, head, kind)
        else:
            added[places[start]] = f"* {f'{number} ' * is_numbered}{head}{kind}{ending}\n"
    dropped = {unit.line for start, unit in units.items() if start not in starts}
    return "\n".join(
        added.get(n, "") + line for n, line in enumerate(lines) if n not in dropped
    ).encode()


def with_fields(sentence: Sentence, dialect: KakariukeDialect, block: bytes) -> Sentence:
    """For CoNLL-U, which then holds all that the file says of each morpheme."""
    members, key = (
        dialect.layout(block.decode().split("\n")).members(),
        _FIELDS_KEYS[dialect.is_cabocha],
    )
    values = ("+".join(",".join(map(escaped, m.fields)) for m in own) for own in members)
    tokens = tuple(t.with_misc(key, v) for t, v in zip(sentence.tokens, values, strict=True))
    return Sentence(tokens, sentence.comments).with_metadata("text", sentence.text)


def _line(surface: str, fields: list[str], is_cabocha: bool) -> str:
    if is_cabocha:
        return f"{surface}\t{','.join(fields)}"
    return " ".join(text.replace(" ", "\\␣") for text in (surface, *fields))


def _plain_line(surface: str, lemma: str, tag: str, is_cabocha: bool) -> str:
    pos, detail, *_ = *tag.replace(",", "、").split("-"), "*"
    if is_cabocha:
        return _line(surface, [pos, detail, "*", "*", "*", "*", lemma.replace(",", "、")], True)
    return _line(surface, ["*", lemma, pos, "0", detail, "0", "*", "0", "*", "0", "NIL"], False)


def _morpheme_lines(word: Token, is_cabocha: bool) -> list[str]:
    misc = word.misc_values
    if not (listed := misc.get(MORPHEMES_KEY)):
        return [
            _plain_line(
                word.form, word.lemma, word.upos if word.xpos == "_" else word.xpos, is_cabocha
            )
        ]
    surfaces = list(map(unquote, listed.split("+")))
    for was_cabocha, key in enumerate(_FIELDS_KEYS):
        entries = [list(map(unquote, e.split(","))) for e in (misc.get(key) or "").split("+") if e]
        if len(entries) != len(surfaces) or "".join(surfaces) != word.form:
            continue
        if was_cabocha == is_cabocha:
            return [
                _line(s, fields, is_cabocha) for s, fields in zip(surfaces, entries, strict=True)
            ]
        padded = ([*fields, *"*" * 7] for fields in entries)
        tags = (
            (f[6], f"{f[0]}-{f[1]}") if was_cabocha else (f[1], f"{f[2]}-{f[4]}") for f in padded
        )
        return [_plain_line(s, *tag, is_cabocha) for s, tag in zip(surfaces, tags, strict=True)]
    return [_plain_line(word.form, word.lemma, word.upos, is_cabocha)]


def written(sentence: Sentence, is_cabocha: bool) -> str:
    """Its words must be bunsetsu, or be marked as in UD's Japanese."""
    if not has_bunsetsu(sentence):
        raise InputError(
            Message("Bunsetsu come from the chart, or from BunsetuBILabel in a Japanese treebank.")
        )
    is_bunsetsu, numbers = has_bunsetsu_words(sentence), bunsetsu_numbers(sentence)
    units = sentence if is_bunsetsu else to_bunsetsu(sentence)[0]
    own = [comment for comment in sentence.comments if re.match("# *S-ID", comment)]
    name = sentence.metadata("sent_id")
    lines = own or [f"# S-ID:{name}"] * bool(name)
    groups = groupby(zip(numbers, sentence.words, strict=True), key=lambda pair: pair[0])
    for number, (unit, (_, words)) in enumerate(zip(units.words, groups, strict=True)):
        head, kind = _arc(
            unit if is_bunsetsu and unit.deprel in TYPES else replace(unit, deprel="_")
        )
        lines += (
            [f"* {number} {head}{kind}"] if is_cabocha else [f"* {head}{kind}", f"+ {head}{kind}"]
        )
        lines += (line for _, word in words for line in _morpheme_lines(word, is_cabocha))
    return "\n".join([*lines, "EOS", ""])
