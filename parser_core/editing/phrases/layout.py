"""Learns where a file breaks and indents its trees, and writes an edited tree in the same way."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from parser_core.editing.phrases.written import Part, WrittenTree, column_after, indentation

_NLTK_WIDTH = 69
_LEAST_AGREEMENT = 0.8  # A tree that follows its file's style less has a style of its own.
_BREAK = "\n"


class _Place(NamedTuple):
    """Describes where a part stands. The later fields are the first to be ignored."""

    role: str  # It is the "first" of its phrase, a "later" one, or the "closing" bracket.
    fits: bool  # The phrase fits on its line, in a file that goes by that.
    has_label: bool
    is_leaf: bool  # For a closing bracket, this speaks of the part before it.
    follows_leaves: bool
    has_only_leaves: bool


class _Indent(NamedTuple):
    """Says where a new line starts: under the phrase's first child, or this far into it."""

    is_aligned: bool
    step: int


def _flat_widths(top: Part) -> dict[Part, int]:
    widths: dict[Part, int] = {}
    for part in reversed(list(top.walk())):
        inside = sum(widths[child] + (not child.is_closing) for child in part.children)
        widths[part] = len(part.text) + inside
    return widths


def _places(phrase: Part, fits: bool) -> Iterator[tuple[Part, _Place]]:
    has_only_leaves, follows_leaves = not any(c.children for c in phrase.children), True
    for number, child in enumerate(phrase.children):
        role = "closing" if child.is_closing else "later" if number else "first"
        is_leaf = not phrase.children[number - child.is_closing].children
        place = _Place(role, fits, bool(phrase.label), is_leaf, follows_leaves, has_only_leaves)
        yield child, place
        follows_leaves &= is_leaf


def _columns(tree: WrittenTree) -> dict[Part, int]:
    columns, column = {}, tree.column
    for part in tree.top.walk():
        columns[part] = column_after(column, part.gap)
        column = column_after(columns[part], part.text)
    return columns


def _indent_of(part: Part, columns: dict[Part, int]) -> _Indent:
    assert part.parent is not None
    first = part.parent.children[0]
    if _BREAK not in first.gap and columns[first] == columns[part]:
        return _Indent(True, 0)
    return _Indent(False, columns[part] - columns[part.parent])


def _line_width(trees: Sequence[WrittenTree]) -> int | None:
    """Returns the width past which these trees break a phrase, if they go by one, as NLTK does."""
    whole, broken = [0], list[int]()
    for tree in trees:
        columns, widths = _columns(tree), _flat_widths(tree.top)
        for part in (part for part in tree.top.walk() if part.children):
            is_broken = _BREAK in tree.text[part.start : part.end]
            (broken if is_broken else whole).append(columns[part] + widths[part])
    if not broken or max(whole) >= min(broken) or len(whole) == 1:
        return None
    return _NLTK_WIDTH if max(whole) <= _NLTK_WIDTH < min(broken) else max(whole)


class Style:
    """Counts which white space some trees have in each kind of place."""

    def __init__(self, trees: Sequence[WrittenTree]) -> None:
        self._width = _line_width(trees)
        self._gaps: defaultdict[object, Counter[str]] = defaultdict(Counter)
        self._indents: defaultdict[object, Counter[_Indent]] = defaultdict(Counter)
        self.has_tabs = any("\n\t" in tree.text for tree in trees)
        for tree in trees:
            columns = _columns(tree)
            for part, place in self.places(tree, columns).items():
                for size in range(1, len(place) + 1):
                    self._gaps[place[:size]][_BREAK if _BREAK in part.gap else part.gap] += 1
                if _BREAK in part.gap and part.parent:
                    hangs = _BREAK in part.parent.children[0].gap
                    self._indents[part.is_closing, hangs][_indent_of(part, columns)] += 1

    @staticmethod
    def for_tree(tree: WrittenTree, neighbours: Sequence[WrittenTree]) -> Style:
        """Learns from the neighbours, unless the tree is plainly written in another way."""
        style = Style(neighbours or [tree])
        places = style.places(tree, _columns(tree))
        same = sum((_BREAK in p.gap) == (style.gap(at) == _BREAK) for p, at in places.items())
        return style if same >= _LEAST_AGREEMENT * len(places) else Style([tree])

    def fits(self, end: int) -> bool:
        return self._width is not None and end <= self._width

    def places(self, tree: WrittenTree, columns: dict[Part, int]) -> dict[Part, _Place]:
        widths = _flat_widths(tree.top)
        return {
            child: place
            for part in tree.top.walk()
            for child, place in _places(part, self.fits(columns[part] + widths[part]))
        }

    def gap(self, place: _Place) -> str:
        """Returns the usual white space, in which a line end stands for itself and an indent."""
        for size in range(len(place), 0, -1):
            if counts := self._gaps.get(place[:size]):
                return counts.most_common(1)[0][0]
        is_tight = place.role == "closing" or (place.role == "first" and not place.has_label)
        return "" if is_tight else " "

    def indent(self, is_closing: bool, hangs: bool) -> _Indent:
        counts = self._indents.get((is_closing, hangs))
        return counts.most_common(1)[0][0] if counts else _Indent(False, 0 if is_closing else 2)


class Layout:
    """Remembers how a tree was laid out, so that after an edit only what must move does."""

    def __init__(self, tree: WrittenTree, style: Style, line_end: str) -> None:
        self._tree, self._style = tree, style
        self._line_end = "\r\n" if "\r\n" in tree.text else "\n" if "\n" in tree.text else line_end
        self._columns = _columns(tree)
        places = style.places(tree, self._columns)
        self._places = {part: (part.parent, place) for part, place in places.items()}
        self._indents = {p: _indent_of(p, self._columns) for p in places if _BREAK in p.gap}

    def write(self) -> tuple[str, dict[Part, int]]:
        """Returns the tree's text as it now is, and where each part starts in it."""
        top, pieces, size, column = self._tree.top, list[str](), 0, self._tree.column
        widths, places = _flat_widths(top), dict[Part, _Place]()
        starts, columns, gaps = dict[Part, int](), dict[Part, int](), dict[Part, str]()
        for part in top.walk():
            gap = gaps[part] = self._gap(part, places[part], columns, gaps) if part.parent else ""
            if not gap and part.text[0] not in "()" and not pieces[-1].endswith("("):
                gap = " "
            starts[part], columns[part] = size + len(gap), column_after(column, gap)
            pieces.append(gap + part.text)
            size, column = size + len(pieces[-1]), column_after(columns[part], part.text)
            places.update(_places(part, self._style.fits(columns[part] + widths[part])))
        return "".join(pieces), starts

    def _gap(
        self, part: Part, place: _Place, columns: dict[Part, int], gaps: dict[Part, str]
    ) -> str:
        assert part.parent is not None
        first, style = part.parent.children[0], self._style
        hangs = part is first or _BREAK in gaps[first]
        old_parent, old_place = self._places.get(part, (None, None))
        usual = style.gap(place)
        stays = old_parent is part.parent and old_place and style.gap(old_place) == usual
        if _BREAK not in (gap := part.gap if stays else usual):
            return gap
        indent = self._indents[part] if stays else None
        if indent is None or (indent.is_aligned and hangs):
            indent = style.indent(part.is_closing, hangs)
        column = columns[first] if indent.is_aligned else columns[part.parent] + indent.step
        if stays and column == self._columns[part]:
            return gap
        # A bracket at the start of a line would be taken for the next tree's.
        return self._line_end + indentation(max(column, not part.is_closing), style.has_tabs)
