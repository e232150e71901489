"""Holds a bracketed tree as it is written, with its white space and all that is not drawn."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from parser_core.support.messages import InputError, Message
from parser_core.treebank.formats import brackets
from parser_core.treebank.formats.bracket_style import with_plain_spaces
from parser_core.treebank.formats.brackets import BracketDialect

_TAB = 8


@dataclass(eq=False)
class Part:
    """A part is a phrase, or else a leaf: a word or an empty element, with its tag if it has one.

    A phrase's last child is its closing bracket.
    """

    text: str  # A leaf's own. A phrase's runs from its opening bracket to the end of its label.
    children: list[Part] = field(default_factory=list)
    parent: Part | None = None
    gap: str = ""  # The white space before it.
    start: int = -1  # In the text that was read; -1 if it is new.
    end: int = -1
    label: str = ""
    head_length: int = 0  # Of `text` up to the end of the label; 0 for a word without a tag.

    @property
    def is_closing(self) -> bool:
        return self.text == ")"

    def adopt(self, place: int, parts: list[Part]) -> None:
        self.children[place:place] = parts
        for part in parts:
            part.parent = self

    def walk(self) -> Iterator[Part]:
        """Yields itself and all that is in it, in the order of the text."""
        waiting = [self]
        while waiting:
            yield (part := waiting.pop())
            waiting += reversed(part.children)


def column_after(column: int, text: str) -> int:
    """Returns the column at which a text ends if it starts in this one."""
    _, newline, last = text.rpartition("\n")
    column *= not newline
    return len((" " * column + last).expandtabs(_TAB)) if "\t" in last else column + len(last)


def indentation(column: int, has_tabs: bool) -> str:
    return "\t" * (column // _TAB) + " " * (column % _TAB) if has_tabs else " " * column


class WrittenTree:
    """Takes a sentence's block apart into its tree and what stands around it."""

    def __init__(self, block: bytes, dialect: BracketDialect) -> None:
        trees = brackets.own_trees(block, dialect.pieces(block), dialect)
        if not trees:
            raise InputError(Message("The sentence has no words."))
        _, start, end = trees[0]
        self._before, self._after = block[:start], block[end:]
        self._is_quoted = self._before.endswith(b'"')  # A spreadsheet's cell.
        text = block[start:end].decode("utf-8", "replace")
        self.text = with_plain_spaces(text.replace('""', '"') if self._is_quoted else text)
        self.column = column_after(0, self._before.decode("utf-8-sig", "replace"))
        self.top = _parts(self.text, brackets.read_nodes(self.text, dialect).children[0])

    def block_with(self, text: str) -> bytes:
        """Returns the block with another tree in this one's place."""
        text = text.replace('"', '""') if self._is_quoted else text
        return self._before + text.encode() + self._after


def _parts(text: str, top: brackets.Node) -> Part:
    def made(node: brackets.Node, gap_start: int) -> Part:
        part = Part(text[node.start : node.end], start=node.start, end=node.end, label=node.label)
        part.gap, part.head_length = (
            text[gap_start : node.start],
            max(0, node.head_end - node.start),
        )
        own = [child for child in node.children if child.end]
        if len(own) > 1 or (own and (own[0].word is None or len(node.children) > 1)):
            waiting.append((part, own))
        return part

    waiting: list[tuple[Part, list[brackets.Node]]] = []
    whole = made(top, top.start)
    for part, nodes in waiting:
        part.text, done = part.text[: part.head_length], part.start + part.head_length
        for node in nodes:
            part.adopt(len(part.children), [made(node, done)])
            done = node.end
        closing = Part(")", gap=text[done : part.end - 1], start=part.end - 1, end=part.end)
        part.adopt(len(part.children), [closing])
    return whole


def next_number(text: str) -> int:
    """Returns a number that no bracket of a numbered tree has."""
    return 1 + max(map(int, re.findall(r"\(\s*([0-9]{1,9})\s", text)), default=0)
