"""KNP (the Kyoto corpus) and CaboCha: dependencies between bunsetsu, which are the words here.

The files number bunsetsu from 0, with -1 for the root; a `Sentence` numbers them from 1.
"""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from parser_core.messages import InputError, Message, excerpt
from parser_core.threads import Task
from parser_core.treebank.conll import BYTE_ORDER_MARK, Dialect, cycle_cause
from parser_core.treebank.index import Index
from parser_core.treebank.sentence import Problem, Sentence, Token, find_cycle
from parser_core.treebank.source import BAD_BYTES, Source

MORPHEMES_KEY = "Morphemes"  # In MISC.
TYPES = ("D", "P", "I", "A")
# A bunsetsu (*) or a base phrase (+): perhaps its own number, then its head and the arc's type.
UNIT = re.compile(r"([*+]) +(?:([0-9]{1,9}) +)?(-1|[0-9]{1,9})([A-Z]{1,3})(?=[ \t]|$)")
_SNIFFED = re.compile(rb"(?m)^(?:\xef\xbb\xbf)? *\* +(?:[0-9]+ +)?-?[0-9]+[A-Z]+(?: .*)?\s*\n(.*)")
_OPENING = re.compile(rb"(?m)^(?:\xef\xbb\xbf)? *(?:#|\* )")
_FEWEST_FIELDS = 7  # In the oldest Kyoto corpus; later ones have 11 or more.
_ESCAPES = {ord(char): f"%{ord(char):02X}" for char in "%|=+, \t\r"}
_UPOS = {
    "名詞": "NOUN", "動詞": "VERB", "形容詞": "ADJ", "形状詞": "ADJ", "副詞": "ADV",
    "連体詞": "DET", "接続詞": "CCONJ", "感動詞": "INTJ", "指示詞": "PRON", "代名詞": "PRON",
    "未定義語": "X",
}  # fmt: skip
_MARKS = ("特殊", "記号", "補助記号", "空白")


class Morpheme(NamedTuple):
    line: int  # Among its sentence's lines, from 0.
    surface: str
    lemma: str
    pos: str
    fields: tuple[str, ...]  # All after the surface.


@dataclass
class Unit:
    line: int
    head: int
    kind: str
    start: int  # How many morphemes come before it.


@dataclass
class Layout:
    """What each line of a sentence is."""

    comments: list[str] = field(default_factory=list)
    bunsetsu: list[Unit] = field(default_factory=list)
    phrases: list[Unit] = field(default_factory=list)
    morphemes: list[Morpheme] = field(default_factory=list)

    def members(self) -> list[list[Morpheme]]:
        starts = [*(unit.start for unit in self.bunsetsu), len(self.morphemes)]
        return [self.morphemes[starts[n] : starts[n + 1]] for n in range(len(self.bunsetsu))]


def has_bunsetsu_words(sentence: Sentence) -> bool:
    return bool(sentence.words) and all(f"{MORPHEMES_KEY}=" in word.misc for word in sentence.words)


def bare(line: str) -> str:
    """A morpheme may itself be a space, so an indent is kept."""
    return line.lstrip(BYTE_ORDER_MARK).rstrip("\r\n\t ")


def escaped(text: str) -> str:
    return text.translate(_ESCAPES)


@dataclass(frozen=True)
class KakariukeDialect(Dialect):
    is_cabocha: bool = False

    def missing_end(self, tail: bytes, line_end: bytes) -> bytes:
        is_closed = any(line.strip() == b"EOS" for line in tail.rstrip().split(b"\n")[-1:])
        return line_end * (not tail.endswith(b"\n")) + (b"EOS" + line_end) * (not is_closed)

    def is_comment(self, line: str) -> bool:
        # The morpheme # is followed by its own fields.
        return line.lstrip(" ").startswith("#") and not re.match(
            r"#+\t|#+ \S+ \S+ [^\x00-\x7f]+ [0-9*]", line
        )

    def morpheme(self, number: int, line: str) -> Morpheme | None:
        """None for JUMAN's line of another reading."""
        if self.is_cabocha:
            surface, _, rest = line.partition("\t")
            if not surface or not rest:
                raise InputError(
                    Message("Expected a morpheme, a tab and its features."), line=number
                )
            fields = rest.split("\t")[0].split(",")
            lemma = "".join(fields[6:7] if len(fields) <= 9 else fields[7:8])
        else:
            spaced = (
                line if " " in line else line.replace("\xa0", " ")
            )  # As copied from a web page.
            surface, *fields = re.split(" +", spaced.replace("\\ ", "\\␣").lstrip(" "))
            if len(fields) + 1 < _FEWEST_FIELDS:
                cause = "Expected a bunsetsu or a morpheme's fields, found “{text}”."
                raise InputError(Message(cause, text=excerpt(line)), line=number)
            if surface == "@" and fields[4].isdecimal() and not fields[3].isdecimal():
                return None
            surface, lemma = surface.replace("\\␣", " "), fields[1]
        pos = fields[0 if self.is_cabocha else 2]
        return Morpheme(
            number, surface, surface if lemma in ("", "*") else lemma, pos, tuple(fields)
        )

    def layout(self, lines: list[str]) -> Layout:
        """An error's line counts from 0."""
        found, has_ended = Layout(), False
        for number, line in enumerate(map(bare, lines)):
            if line.lstrip(" ") in ("", "EOS"):
                has_ended |= bool(line.strip() and found.bunsetsu)
            elif self.is_comment(line):
                found.comments += [line.lstrip(" ")] * (not has_ended)
            elif unit := UNIT.match(line.lstrip(" ")):
                units = found.bunsetsu if unit[1] == "*" else found.phrases
                if unit[2] and int(unit[2]) != len(units):
                    cause = Message("Expected ID {next}, found {id}.", next=len(units), id=unit[2])
                    raise InputError(cause, line=number)
                units.append(Unit(number, int(unit[3]), unit[4], len(found.morphemes)))
            elif morpheme := self.morpheme(number, line):
                if not found.bunsetsu:
                    raise InputError(Message("This morpheme is in no bunsetsu."), line=number)
                found.morphemes.append(morpheme)
        for own, members in zip(found.bunsetsu, found.members(), strict=True):
            if not members:
                raise InputError(Message("This bunsetsu has no morpheme."), line=own.line)
        if not found.bunsetsu:
            raise InputError(Message("The sentence has no words."), line=0)
        return found

    def parse(self, block: bytes, first_line: int = 1) -> Sentence:
        try:
            found = self.layout(block.decode().split("\n"))
        except UnicodeDecodeError as error:
            return Sentence(
                (), (), Problem(first_line + block.count(b"\n", 0, error.start), BAD_BYTES)
            )
        except InputError as error:
            return Sentence((), (), Problem(first_line + (error.line or 0), error.cause))
        tokens = tuple(map(_token, range(len(found.bunsetsu)), found.bunsetsu, found.members()))
        names = (re.match(r"# *S-ID: *(\S+)", comment) for comment in found.comments)
        comments = (*(f"# sent_id = {name[1]}" for name in names if name), *found.comments)
        return Sentence(tokens, comments, _head_problem(found.bunsetsu, first_line))


def _token(number: int, unit: Unit, members: list[Morpheme]) -> Token:
    """Its tags are those of its last content word and, in XPOS, of what closes it."""
    content = [morpheme for morpheme in members if morpheme.pos in _UPOS]
    words = [morpheme for morpheme in members if morpheme.pos not in _MARKS] or members
    main = (content or words)[-1]
    closers = [words[-1].surface] * (words[-1] is not main) + ["、"] * (
        members[-1].surface in "、，,"
    )
    return Token(
        str(number + 1),
        "".join(morpheme.surface for morpheme in members).replace("\t", " "),
        main.lemma.replace("\t", " "),
        _UPOS.get(main.pos, "PUNCT" if main.pos in _MARKS else "X"),
        "+".join(map(escaped, [main.pos or "_", *closers])),
        head=str(unit.head + 1),
        deprel="root" if unit.head < 0 else unit.kind,
        misc=f"{MORPHEMES_KEY}={'+'.join(escaped(m.surface) for m in members)}|SpaceAfter=No",
    )


def _head_problem(units: list[Unit], first_line: int) -> Problem | None:
    for unit in units:
        if unit.head >= len(units):
            cause = "The head is {head}, but the last bunsetsu is {last}."
            return Problem(
                first_line + unit.line, Message(cause, head=unit.head, last=len(units) - 1), True
            )
    if cycle := [word - 1 for word in find_cycle([unit.head + 1 for unit in units])]:
        return Problem(first_line + units[cycle[0]].line, cycle_cause(cycle), True)
    return None


def sniff(data: bytes) -> KakariukeDialect | None:
    sample = data[: 1 << 18]
    if not (first := _SNIFFED.search(sample)) or re.search(
        rb"(?m)^[0-9]+(\t[^\t\n]*){7}", sample[: first.start()]
    ):
        return None
    following = [match[1].strip() for match in _SNIFFED.finditer(sample)]
    opening = _OPENING.search(sample)
    is_cabocha = 2 * sum(b"\t" in line for line in following) > len(following)
    return KakariukeDialect(title_bytes=opening.start() if opening else 0, is_cabocha=is_cabocha)


def sentence_starts(data: bytes, dialect: KakariukeDialect, position: int = 0) -> Iterator[int]:
    """A sentence ends with EOS or, where that is lost, before a new S-ID or bunsetsu 0."""
    stream = io.BytesIO(data)
    stream.seek(position)
    start: int | None = None  # Of comments whose sentence has not yet begun.
    is_open = False
    for raw in stream:
        line = bare(raw.decode("utf-8", "replace"))
        if line.lstrip(" ") == "EOS":
            is_open = False
        elif dialect.is_comment(line):
            is_open &= not re.match("# *S-ID", line)
            start = position if start is None and not is_open else start
        elif line:
            if not is_open or (line.startswith("* 0 ") and UNIT.match(line)):
                yield position if start is None else start
            start, is_open = None, True
        position += len(raw)


def build_index(source: Source, dialect: KakariukeDialect, task: Task) -> Index:
    starts = sentence_starts(source.data, dialect, dialect.title_bytes)
    return Index.of_blocks(source.data, starts, dialect.parse, task)
