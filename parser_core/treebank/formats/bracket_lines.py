"""Finds where the trees of a bracketed file lie, and what the lines between them are."""

from __future__ import annotations

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple


class Kind(Enum):
    """Says what a piece of a bracketed file is."""

    TREE = auto()
    NOTE = auto()  # A comment, a closing tag or a typed dependency. It follows a tree.
    LEAD = auto()  # A number, an opening tag or a heading. It belongs to the next tree.
    STRAY = auto()


class Piece(NamedTuple):
    """A piece is a run of bytes that is one tree, or one thing between trees."""

    kind: Kind
    start: int
    end: int


_GAP = re.compile(rb"(?:\xef\xbb\xbf|\xc2\xa0|[ \t\r\n])*")
_DEPENDENT = rb"[^\n]{1,200}?-[0-9]+(?:\.[0-9]+)?'*"
_NOTE = re.compile(
    rb"/\*(?:(?!\n/\*).)*?\*/|<!--(?:(?!<!--).)*?-->"
    rb"|(?:#(?![0-9]+[.:]?[ \t]+\()|[;%]|//|```|\*x\*|\"[#;])[^\n]*"
    rb"|[^\s()]+\(" + _DEPENDENT + rb", ?" + _DEPENDENT + rb"\)(?=[ \t\r]*(?:\n|\Z))"
    rb"|(?:[-=*_]{3,}|(?:Dependency|Constituency) [Pp]arse[^\n]*:)(?=[ \t\r]*(?:\n|\Z))",
    re.DOTALL,
)
_LEAD = re.compile(
    rb"/~\*(?:(?!/~\*).)*?\*~/"  # CorpusSearch's copy of the sentence.
    rb"|<(?i:s|su|seg|segment|sent|sentence|tree)(?:\s[^<>]*)?>"
    rb"|(?:\([0-9]+[a-z]?\)|(?:[A-Za-z]+ ?#?)?[0-9]+[a-z]?[.):]?)(?=[ \t\r]*\n\s*\()"  # Its number.
    rb"|(?:Sentence #[0-9]+ \(|Parsing \[sent|\[Text=|Tokens:)[^\n]*",  # The Stanford tools.
    re.DOTALL,
)
# An element whose text is no tree, such as <DATE>1998</DATE>, or else one tag.
_MARKUP = re.compile(rb"<([A-Za-z][\w:.-]*)[^<>\n]*>(?!\s*[(<])[^<]*</\1>|<[/?!]?[A-Za-z][^<>]*>")
_NUMBER = (
    rb"(?:\(?[0-9]{1,9}[a-z]?[.)]|\(?[a-z][.)]|\[[0-9]+\]|[-#]?[0-9][\w.-]{0,40}(?: ?[:,;|])?)"
)
# What stands before a tree on its line: a number, a name, or a spreadsheet's other cells.
_PREFIX = re.compile(
    rb"(?:(?:" + _NUMBER + rb"[ \t]*){1,2}?|[^(\t\n][^\t\n]*\t(?:[^\t\n]*\t)*? *|(?=\"))"
    rb"\"?(?=\((?![0-9]+[a-z]?\)[ \t]|[a-z]\)[ \t]))"
    rb"|[A-Za-z][\w.-]{0,40}(?:(?: #?)?[0-9]+ ?[.:,;]?|[:,;]) *\"?(?=\([^()\n]*(?:\(|\r?\n))"
)
_CELLS = re.compile(rb"\"?(?:\t[^\n(][^\n]*|[,;]+|\.)?(?=[ \t\r]*(?:\n|\Z))|\"[,;\t][^\n]*")
_CLOSING_TAG = re.compile(rb"[ \t]*</[A-Za-z]\w*>[ \t\r]*(?:\n|\Z)")
_ESCAPED = rb"\\\(|\\\)(?=\))"
_MARKS = re.compile(_ESCAPED + rb"|[()]|\n(?![ \t])")
_MARKS_WITH_TAGS = re.compile(rb"[()]/[A-Z]|" + _MARKS.pattern)  # In Sejong, (/SS is a morpheme.
_SURPLUS = re.compile(rb"\s*\)")


def line_end(data: bytes, position: int) -> int:
    end = data.find(b"\n", position)
    return len(data) if end < 0 else end


def _tree_end(data: bytes, start: int, has_tags: bool, is_damaged: bool) -> tuple[int, int]:
    """Returns where a tree ends, and how far an unclosed one was followed.

    One that lacks a closing bracket ends at the next unindented one. As a whole tree may be
    unindented too, that is believed only once it has failed to close.
    """
    depth, unindented, stop = 0, None, len(data)
    for match in (_MARKS_WITH_TAGS if has_tags else _MARKS).finditer(data, start):
        mark, after = match[0], match.end()
        if mark == b"(":
            depth += 1
        elif mark == b")":
            depth -= 1
            if not depth:
                if unindented is None or not _SURPLUS.match(data, after):
                    return after, 0
                stop = after
                break
        elif mark == b"\n":
            opens = data.startswith(b"(", after)
            if opens and (is_damaged or data.endswith((b"\n\n", b"\n\r\n"), 0, after)):
                stop = after
                break
            if opens or _PREFIX.match(data, after) or _CLOSING_TAG.match(data, after):
                unindented = after if unindented is None else unindented
                if is_damaged:
                    break
    return (stop if unindented is None else unindented), stop * (not is_damaged)


def pieces(data: bytes, position: int = 0, has_tags: bool = False) -> Iterator[Piece]:
    """Cuts a file into pieces, which together hold everything but white space."""
    damaged_until, line_is_taken = 0, False
    while True:
        gap = _GAP.match(data, position)
        assert gap is not None
        line_is_taken &= b"\n" not in gap[0]
        if (position := gap.end()) == len(data):
            return
        if match := _NOTE.match(data, position):
            kind, end = Kind.NOTE, match.end()
        elif match := _LEAD.match(data, position):
            kind, end = Kind.LEAD, match.end()
        elif match := _MARKUP.match(data, position):
            kind, end = Kind.NOTE, match.end()
        elif not line_is_taken and (match := _PREFIX.match(data, position)):
            kind, end, line_is_taken = Kind.LEAD, match.end(), True
        elif data.startswith(b"(", position):
            end, followed = _tree_end(data, position, has_tags, position < damaged_until)
            damaged_until = max(damaged_until, followed)
            yield Piece(Kind.TREE, position, end)
            line_is_taken = not data.endswith(b"\n", 0, end)
            cells = _CELLS.match(data, end) if line_is_taken else None
            if not cells or not cells[0]:
                position = end
                continue
            kind, position, end = Kind.NOTE, end, cells.end()
        else:
            kind, end = Kind.STRAY, line_end(data, position)
        yield Piece(kind, position, end)
        position = end
