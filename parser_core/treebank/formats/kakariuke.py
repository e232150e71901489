"""Reads KNP (the Kyoto corpus) and CaboCha, whose arcs join bunsetsu. Those are the words here.

The files number bunsetsu from 0, with -1 for the root; a `Sentence` numbers them from 1.
"""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, pairwise, takewhile

from parser_core.support.messages import InputError, Message, excerpt
from parser_core.support.threads import Task
from parser_core.treebank.formats import morpheme_lines
from parser_core.treebank.formats.choices import Chooser
from parser_core.treebank.formats.conll import BYTE_ORDER_MARK, Dialect, cycle_cause
from parser_core.treebank.formats.morpheme_lines import MARKS, Morpheme
from parser_core.treebank.index import Index
from parser_core.treebank.sentence import Problem, Sentence, Token, find_cycle
from parser_core.treebank.source import BAD_BYTES, Source

MORPHEMES_KEY = "Morphemes"  # In MISC.
TYPES = ("D", "P", "I", "A")
# A bunsetsu (*) or a base phrase (+): perhaps its own number, then its head and the arc's type.
UNIT = re.compile(r"([*+]) +(?:([0-9]{1,9}) +)?(-1|[0-9]{1,9})([A-Z]{1,3})(?=[ \t]|$)")
_SNIFFED = re.compile(
    rb"(?m)^(?:\xef\xbb\xbf)? *(?:\* +(?:[0-9]+ +)?-?[0-9]+[A-Z]+(?: .*)?\s*\n|# *S-ID.*ERROR:)"
)
_SNIFFED_BYTES = 1 << 18
_SNIFFED_LINES = 1000
_FAILURE = re.compile(r" *#(?:.* )?ERROR: *(.*)")
_CERTAIN_COMMENT = re.compile(r"# *S-ID:|#! [A-Z]")
_INNER_COMMENT = re.compile(r"#(?:[ !]|S-ID|$)|;;")
_ESCAPES = {ord(char): f"%{ord(char):02X}" for char in "%|=+, \t\r"}
_UPOS = {
    "名詞": "NOUN", "動詞": "VERB", "形容詞": "ADJ", "形状詞": "ADJ", "副詞": "ADV",
    "連体詞": "DET", "接続詞": "CCONJ", "感動詞": "INTJ", "指示詞": "PRON", "代名詞": "PRON",
    "未定義語": "X",
}  # fmt: skip


@dataclass
class Unit:
    """A unit is the line that opens a bunsetsu or a base phrase, with its arc."""

    line: int
    head: int
    kind: str
    start: int  # How many morphemes come before it.


@dataclass
class Layout:
    """A layout says what each line of a sentence is."""

    comments: list[str] = field(default_factory=list)
    bunsetsu: list[Unit] = field(default_factory=list)
    phrases: list[Unit] = field(default_factory=list)
    morphemes: list[Morpheme] = field(default_factory=list)

    def members(self) -> list[list[Morpheme]]:
        """Returns the morphemes of each bunsetsu."""
        starts = [*(unit.start for unit in self.bunsetsu), len(self.morphemes)]
        return [self.morphemes[starts[n] : starts[n + 1]] for n in range(len(self.bunsetsu))]


def has_bunsetsu_words(sentence: Sentence) -> bool:
    opening = f"|{MORPHEMES_KEY}="
    return bool(sentence.words) and all(opening in f"|{word.misc}" for word in sentence.words)


def has_failed(sentence: Sentence) -> bool:
    """Tells whether KNP marked the sentence with ERROR:, as one that it could not analyse."""
    return not sentence.tokens and any(map(_FAILURE.match, sentence.comments))


def bare(line: str) -> str:
    """Strips a line's end, but keeps its indent, since a morpheme may itself be a space."""
    return line.lstrip(BYTE_ORDER_MARK).rstrip("\r\n\t ")


def escaped(text: str) -> str:
    """Writes the characters that would part entries in MISC as %XX."""
    return text.translate(_ESCAPES)


@dataclass(frozen=True)
class KakariukeDialect(Dialect):
    """Reads one file of KNP or CaboCha."""

    is_cabocha: bool = False
    dictionary: str = "ipadic"  # That of a CaboCha file.

    def missing_end(self, tail: bytes, line_end: bytes) -> bytes:
        is_closed = any(line.strip() == b"EOS" for line in tail.rstrip().split(b"\n")[-1:])
        return line_end * (not tail.endswith(b"\n")) + (b"EOS" + line_end) * (not is_closed)

    def is_morpheme(self, line: str) -> bool:
        test = morpheme_lines.is_cabocha_line if self.is_cabocha else morpheme_lines.is_knp_line
        return test(line)

    def is_comment(self, line: str) -> bool:
        """Tells a comment or a warning (;;) from a morpheme that begins as they do."""
        line = line.lstrip(" ")
        return line.startswith(("#", ";;")) and (
            bool(_CERTAIN_COMMENT.match(line)) or not self.is_morpheme(line)
        )

    def morpheme(self, number: int, line: str) -> Morpheme | None:
        if self.is_cabocha:
            return morpheme_lines.cabocha_morpheme(number, line, self.dictionary)
        return morpheme_lines.knp_morpheme(number, line)

    def layout(self, lines: list[str]) -> Layout:
        """Sorts a sentence's lines by their kind. An error's line counts from 0."""
        found, has_ended = Layout(), False
        for number, line in enumerate(map(bare, lines)):
            if line.lstrip(" ") in ("", "EOS"):
                has_ended |= bool(line.strip() and found.bunsetsu)
            elif self.is_comment(line) and (
                # Among morphemes, #猫 is a damaged one rather than a comment.
                has_ended or not found.bunsetsu or _INNER_COMMENT.match(line.lstrip(" "))
            ):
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
            lines = block.decode().split("\n")
            found = self.layout(lines)
        except UnicodeDecodeError as error:
            line = first_line + block.count(b"\n", 0, error.start)
            return Sentence((), (), Problem(line, BAD_BYTES))
        except InputError as error:
            problem = Problem(first_line + (error.line or 0), error.cause)
            return self._failed(list(map(bare, lines)), first_line) or Sentence((), (), problem)
        tokens = tuple(map(_token, range(len(found.bunsetsu)), found.bunsetsu, found.members()))
        return Sentence(
            tokens, _conllu_comments(found.comments), _head_problem(found.bunsetsu, first_line)
        )

    def _failed(self, lines: list[str], first_line: int) -> Sentence | None:
        """Reads a sentence that KNP gave up on, which may have morphemes but no bunsetsu."""
        failures = [(n, match) for n, line in enumerate(lines) if (match := _FAILURE.match(line))]
        if not failures or any(UNIT.match(line.lstrip(" ")) for line in lines):
            return None
        number, match = failures[0]
        cause = Message("KNP could not analyse it: {reason}", reason=excerpt(match[1], 80) or "?")
        comments = _conllu_comments([line.lstrip(" ") for line in lines if self.is_comment(line)])
        failed = Sentence((), comments, Problem(first_line + number, cause))
        try:
            own = [self.morpheme(0, line) for line in lines if self.is_morpheme(line)]
        except InputError:
            return failed
        text = "".join(morpheme.surface for morpheme in own if morpheme)
        return failed.with_metadata("text", text) if text else failed


def _conllu_comments(comments: list[str]) -> tuple[str, ...]:
    """Adds a `sent_id` for the S-ID, and turns KNP's warnings into comments."""
    names = (re.match(r"# *S-ID: *(\S+)", comment) for comment in comments)
    marked = (comment if comment[0] == "#" else f"# {comment}" for comment in comments)
    return (*(f"# sent_id = {name[1]}" for name in names if name), *marked)


def _token(number: int, unit: Unit, members: list[Morpheme]) -> Token:
    """Makes a word of a bunsetsu.

    Its tags are those of its last content word and, in XPOS, of what closes it.
    """
    content = [morpheme for morpheme in members if morpheme.pos in _UPOS]
    words = [morpheme for morpheme in members if morpheme.pos not in MARKS] or members
    main = (content or words)[-1]
    has_comma = members[-1].surface in "、，,"
    closers = [words[-1].surface] * (words[-1] is not main) + ["、"] * has_comma
    return Token(
        str(number + 1),
        "".join(morpheme.surface for morpheme in members).replace("\t", " "),
        main.lemma.replace("\t", " "),
        _UPOS.get(main.pos, "PUNCT" if main.pos in MARKS else "X"),
        "+".join(map(escaped, [main.pos or "_", *closers])),
        head=str(unit.head + 1),
        deprel="root" if unit.head < 0 else unit.kind,
        misc=f"{MORPHEMES_KEY}={'+'.join(escaped(m.surface) for m in members)}|SpaceAfter=No",
    )


def _head_problem(units: list[Unit], first_line: int) -> Problem | None:
    for unit in units:
        if unit.head >= len(units):
            cause = "The head is {head}, but the last bunsetsu is {last}."
            message = Message(cause, head=unit.head, last=len(units) - 1)
            return Problem(first_line + unit.line, message, is_in_heads=True)
    if cycle := [word - 1 for word in find_cycle([unit.head + 1 for unit in units])]:
        return Problem(first_line + units[cycle[0]].line, cycle_cause(cycle), is_in_heads=True)
    return None


def sniff(data: bytes, chooser: Chooser) -> KakariukeDialect | None:
    """Returns the dialect of a KNP or CaboCha file, or None for another format."""
    sample = data[:_SNIFFED_BYTES]
    first = _SNIFFED.search(sample)
    if not first or re.search(rb"(?m)^[0-9]+(\t[^\t\n]*){7}", sample[: first.start()]):
        return None
    if b"ERROR:" in first[0] and not re.search(rb"(?m)^EOS\s*$", sample):
        return None  # KNP's comment, kept in another format.
    raw = sample.split(b"\n")[: sample.count(b"\n", 0, first.start()) + _SNIFFED_LINES]
    lines = [bare(line.decode("utf-8", "replace")) for line in raw]
    is_knp = list(map(morpheme_lines.is_knp_line, lines))
    others = [
        line
        for line, is_own in zip(lines, is_knp, strict=True)
        if not is_own and (morpheme_lines.is_cabocha_line(line) or re.match("[^#].*\t", line))
    ]
    dialect = KakariukeDialect()
    if len(others) > sum(is_knp):
        guess = morpheme_lines.likeliest_dictionary(others)
        question = Message("Which dictionary wrote the morphemes' features?")
        dictionary = chooser.choose(
            "dictionary", question, morpheme_lines.DICTIONARIES, guess, guess == "ipadic"
        )
        dialect = KakariukeDialect(is_cabocha=True, dictionary=dictionary)

    def is_title(line: str) -> bool:
        is_marked = line.lstrip(" ").startswith(("#", ";;", "* ", "+ "))
        return not is_marked and not dialect.is_morpheme(line)

    title = takewhile(is_title, lines)
    title_bytes = sum(len(line) + 1 for line, _ in zip(raw, title, strict=False))
    return replace(dialect, title_bytes=min(title_bytes, first.start()))


def sentence_starts(data: bytes, dialect: KakariukeDialect, position: int = 0) -> Iterator[int]:
    """Yields each sentence's first byte.

    A sentence ends with EOS or, where that is lost, before a new S-ID or bunsetsu 0.
    """
    stream = io.BytesIO(data)
    stream.seek(position)
    start: int | None = None  # Of comments whose sentence has not yet begun.
    is_open = has_lines = False
    for raw in stream:
        line = bare(raw.decode("utf-8", "replace"))
        if line.lstrip(" ") == "EOS":
            is_open = False
        elif dialect.is_comment(line):
            is_open &= not re.match("# *S-ID", line)
            start = position if start is None and not is_open else start
            if start is not None and _FAILURE.match(line):  # Nothing else may follow.
                yield start
                start, is_open, has_lines = None, True, False
        elif line:
            if not is_open or (has_lines and line.startswith("* 0 ") and UNIT.match(line)):
                yield position if start is None else start
            start, is_open, has_lines = None, True, True
        position += len(raw)


def sentence_bounds(data: bytes, dialect: KakariukeDialect) -> Iterator[tuple[int, int]]:
    """Yields each sentence's first byte and its end."""
    return pairwise(chain(sentence_starts(data, dialect, dialect.title_bytes), [len(data)]))


def build_index(source: Source, dialect: KakariukeDialect, task: Task) -> Index:
    return Index.of_blocks(source.data, sentence_bounds(source.data, dialect), dialect.parse, task)
