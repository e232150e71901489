"""Reads one sentence of CoNLL-U, CoNLL-U Plus or CoNLL-X from its lines.

This module decides what an odd line means and words every problem. The compiled index
(`conll_index`) reads only regular sentences, and leaves the rest to it.
"""

from __future__ import annotations

import io
import re
from collections import Counter
from dataclasses import dataclass, field, replace

from parser_core.support.messages import InputError, Message, excerpt
from parser_core.treebank.formats.choices import Choice
from parser_core.treebank.sentence import (
    COLUMNS,
    NUMBER,
    SHORT_COLUMNS,
    Problem,
    Sentence,
    Token,
    find_cycle,
)
from parser_core.treebank.source import BAD_BYTES

BYTE_ORDER_MARK = "\ufeff"
SNIFFED_BYTES = 1 << 20
SNIFFED_LINES = 200
TAIL_BYTES = 200  # So much of a sentence's end is enough for `Dialect.missing_end`.
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_PLUS_HEADER = re.compile(r"#\s*global\.columns\s*=(.*)")
_PLAIN_OPENING = re.compile(
    rb"(?:(?:# [^\t\r\n]*\n|\n)*+"
    rb"(?:[0-9]+(?:\t[^\t\n]++){5}\t[0-9]+|[0-9]+[-.][0-9]+(?:\t[^\t\n]++){6})"
    rb"(?:\t[^\t\n]++){3}\n){%d}" % SNIFFED_LINES
)
_WORD_LINE = re.compile(r'"?[0-9][0-9.-]*"?(\t.*\t.*[^\t]|( +[^ ]+){7})')


@dataclass(frozen=True)
class Dialect:
    """A dialect says how one file writes its lines, and reads them."""

    columns: tuple[str, ...] = COLUMNS
    is_quoted: bool = False  # Saved by a spreadsheet, which quotes some cells.
    title_bytes: int = 0  # What stands above the first sentence and is no comment.
    is_ragged: bool = False  # A sentence may have more columns, one for each of its predicates.
    choices: tuple[Choice, ...] = field(default=(), compare=False)  # What led to the other fields.

    def is_comment(self, line: str) -> bool:
        return is_comment(line)

    def token(self, line: str, number: int) -> Token:
        """Reads a token's line.

        `number`, its place in the sentence, serves where lines have no IDs.
        """
        token = parse_token(line, self)
        return token if "id" in self.columns else replace(token, id=str(number))

    def parse(self, block: bytes, first_line: int = 1) -> Sentence:
        return parse_sentence(block, self, first_line)

    def missing_end(self, tail: bytes, line_end: bytes) -> bytes:
        """Returns what a sentence that ends in `tail` lacks before another can follow it."""
        *_, before, last = [b"", *tail.split(b"\n")]
        return line_end * (bool(last) + bool((last or before).strip(b" \t\r")))

    @property
    def is_conll(self) -> bool:
        """Tells whether this is CoNLL itself, and not a format whose dialect derives from it."""
        return type(self) is Dialect

    @property
    def has_word_lines(self) -> bool:
        """Tells whether each word has a line of columns, so that words can be edited singly."""
        return self.is_conll


def bare(line: str) -> str:
    """Returns a line without its indent, its line end and any byte-order mark."""
    return line.lstrip(BYTE_ORDER_MARK + " ").rstrip("\r\n")


def is_blank(line: str) -> bool:
    return not bare(line).strip(" \t\r")


def is_comment(line: str) -> bool:
    return bare(line).startswith(("#", '"#'))


def is_plainly_conllu(data: bytes) -> bool:
    """Recognises ordinary CoNLL-U quickly, which spares most files the slower `sniff`."""
    opening = _PLAIN_OPENING.match(data)
    return (
        opening is not None and b"# sent_id" in opening[0] and b"global.columns" not in opening[0]
    )


def sniff(data: bytes) -> Dialect:
    """Returns the file's dialect, from its first lines. Refuses a file in another format."""
    lines: list[str] = []
    line_ends: list[int] = []
    content: list[int] = []
    stream = io.BytesIO(data)
    while len(content) < SNIFFED_LINES and stream.tell() < min(len(data), SNIFFED_BYTES):
        line = bare(stream.readline().decode("utf-8", "replace"))
        if not is_blank(line) and not is_comment(line):
            content.append(len(lines))
        lines.append(line)
        line_ends.append(stream.tell())
    if not content:
        return Dialect()
    padding = "\t" * (len(SHORT_COLUMNS) - 1)  # A spreadsheet fills short rows with empty cells.
    is_quoted = any((line[:1] == '"' and "\t" in line) or line.endswith(padding) for line in lines)
    for line in lines[: content[0]]:
        if header := _PLUS_HEADER.match(line):
            return Dialect(_plus_columns(header[1]), is_quoted)

    word_lines = [i for i in content if _WORD_LINE.match(lines[i])]
    widths = Counter(len(split_cells(lines[i], len(COLUMNS))) for i in word_lines)
    if max(widths, default=0) < len(SHORT_COLUMNS):
        cause = "This is not CoNLL-U, CoNLL-X, KNP, CaboCha or brackets: no line is that of a word."
        raise InputError(Message(cause), line=content[0] + 1)
    width = widths.most_common(1)[0][0]
    title = [i for i in content if i < word_lines[0] and _is_title(lines[i])]
    title_bytes = line_ends[title[-1]] if title else 0
    return Dialect(
        SHORT_COLUMNS if width == len(SHORT_COLUMNS) else COLUMNS, is_quoted, title_bytes
    )


def _is_title(line: str) -> bool:
    cells = line.rstrip("\t").split("\t")
    return len(cells) < 3 or cells[0].strip('"').upper() == "ID"


def _plus_columns(names: str) -> tuple[str, ...]:
    columns = tuple(names.lower().split())
    if columns[:1] != ("id",):
        raise InputError(Message("global.columns must begin with ID."), line=1)
    return columns


def split_cells(line: str, width: int) -> list[str]:
    if "\t" in line.rstrip("\t"):
        cells = line.split("\t")
        while len(cells) > width and not cells[-1].strip(" "):
            cells.pop()
        return cells
    # Pasted from a web page. A wide gap tells a column's end from a space within a word.
    line = line.rstrip(" \t")
    by_wide_gaps = re.split("  +", line)
    return by_wide_gaps if len(by_wide_gaps) == width else re.split(" +", line)


def unquote(cell: str) -> str:
    match = _QUOTED.fullmatch(cell)
    return match[1].replace('""', '"') if match else cell


def parse_comment(line: str, dialect: Dialect) -> str:
    line = bare(line).rstrip("\t")
    return unquote(line) if dialect.is_quoted or line.startswith('"') else line


def parse_token(line: str, dialect: Dialect) -> Token:
    line, width = bare(line), len(dialect.columns)
    cells = split_cells(line, width)
    if len(cells) < width or (len(cells) > width and "\t" not in line and not dialect.is_ragged):
        raise InputError(width_cause(width, len(cells)))
    if dialect.is_quoted:
        cells = [unquote(cell) for cell in cells]
    named = {
        name: (cell if name in ("form", "lemma") else cell.strip(" ")) or "_"
        for name, cell in zip(dialect.columns, cells, strict=False)
    }
    extra = [named[name] for name in dialect.columns if name not in COLUMNS] + cells[width:]
    return Token(**{name: named.get(name, "_") for name in COLUMNS}, extra=tuple(extra))


def parse_sentence(block: bytes, dialect: Dialect, first_line: int = 1) -> Sentence:
    """Reads the sentence in `block`. It never raises: a broken one carries its first problem."""
    comments: list[str] = []
    tokens: list[Token] = []
    token_lines: list[int] = []
    problems: list[Problem] = []
    for number, raw_line in enumerate(block.split(b"\n"), first_line):
        try:
            line = raw_line.decode("utf-8")
        except UnicodeDecodeError:
            line = raw_line.decode("utf-8", "replace")
            problems.append(Problem(number, BAD_BYTES))
        if dialect.is_comment(line):
            comments.append(parse_comment(line, dialect))
        elif not is_blank(line):
            try:
                tokens.append(dialect.token(line, len(tokens) + 1))
                token_lines.append(number)
            except InputError as error:
                problems.append(Problem(number, error.cause))
    problem = problems[0] if problems else find_problem(tokens, token_lines or [first_line])
    return Sentence(tuple(tokens), tuple(comments), problem)


def find_problem(tokens: list[Token], lines: list[int]) -> Problem | None:
    """Returns the first thing that keeps these tokens from being a tree, or part of one."""
    count = sum(token.is_word for token in tokens)
    last_word = 0
    for token, line in zip(tokens, lines, strict=False):
        if cause := id_problem(token, last_word, count):
            return Problem(line, cause)
        last_word += token.is_word
    if not count:
        return Problem(lines[0], Message("The sentence has no words."))
    for token, line in zip(tokens, lines, strict=False):
        if cause := head_problem(token, count):
            return Problem(line, cause, is_in_heads=True)
    if cycle := find_cycle(Sentence(tuple(tokens)).heads):
        word_lines = [line for token, line in zip(tokens, lines, strict=True) if token.is_word]
        return Problem(word_lines[cycle[0] - 1], cycle_cause(cycle), is_in_heads=True)
    return None


def width_cause(width: int, found: int) -> Message:
    text = "Expected {width} columns separated by tabs, found {found}."
    return Message(text, width=width, found=found)


def cycle_cause(cycle: list[int]) -> Message:
    path = excerpt(" → ".join(map(str, [*cycle, cycle[0]])), 60)
    return Message("Heads form a cycle: {path}.", path=path)


def id_problem(token: Token, last_word: int, count: int) -> Message | None:
    if token.is_word:
        if int(token.id) != last_word + 1:
            return Message("Expected ID {next}, found {id}.", next=last_word + 1, id=token.id)
    elif token.word_range:
        first, last = token.word_range
        if not last_word + 1 == first <= last <= count:
            return Message("The range {id} does not fit the words that follow it.", id=token.id)
    elif not token.is_empty_node:
        return Message("“{id}” is not an ID.", id=excerpt(token.id))
    return None


def head_problem(token: Token, count: int) -> Message | None:
    if not token.is_word or token.head == "_":
        return None
    if not NUMBER.fullmatch(token.head):
        return Message("HEAD is “{head}”, not a word's ID.", head=excerpt(token.head))
    if int(token.head) > count:
        cause = "HEAD is {head}, but the last word is {count}."
        return Message(cause, head=token.head, count=count)
    return None
