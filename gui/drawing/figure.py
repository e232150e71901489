"""Describes a finished layout: shapes in pixels at 100%, with colours named by theme role."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, NamedTuple

from parser_core.treebank.spans import Span

Point = tuple[float, float]
MARGIN = 12.0


class Size(int):
    """Gives a font's size, in pixels."""

    WORD: ClassVar[Size]
    NODE: ClassVar[Size]
    SMALL: ClassVar[Size]

    @property
    def value(self) -> int:
        return int(self)

    @property
    def line_height(self) -> float:
        return float(round(self * 1.3))


Size.WORD, Size.NODE, Size.SMALL = Size(16), Size(13), Size(11)


class Rect(NamedTuple):
    """Describes a rectangle by its four edges."""

    left: float
    top: float
    right: float
    bottom: float

    def grown(self, across: float, down: float) -> Rect:
        return Rect(self.left - across, self.top - down, self.right + across, self.bottom + down)

    def meets(self, other: Rect) -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.top < other.bottom
            and other.top < self.bottom
        )

    @staticmethod
    def around(rects: list[Rect]) -> Rect:
        lefts, tops, rights, bottoms = zip(*rects, strict=True)
        return Rect(min(lefts), min(tops), max(rights), max(bottoms))


class Text(NamedTuple):
    """Describes one line of text that has been measured and placed."""

    text: str
    x: float  # Its middle.
    top: float
    width: float
    size: Size
    color: str
    family: str = ""  # The font, if it is not the usual one.
    side: int = 0  # The edge that stays put in another font: -1 is the left, and 1 the right.
    squeeze: float = 1.0  # Below 1 where a wider font must fit the room of the usual one.

    @property
    def bounds(self) -> Rect:
        half = self.width / 2
        return Rect(self.x - half, self.top, self.x + half, self.top + self.size.line_height)

    @property
    def baseline(self) -> float:
        return self.top + self.size.value

    def mirrored(self) -> Text:
        return self._replace(x=-self.x, side=-self.side)

    def moved(self, across: float, down: float) -> Text:
        return self._replace(x=self.x + across, top=self.top + down)


class Line(NamedTuple):
    """Describes a line through some points, which may be closed and filled."""

    points: tuple[Point, ...]
    color: str = "line"
    thickness: float = 1.1
    dashes: tuple[float, ...] = ()  # In thicknesses.
    rounding: float = 0.0
    fill: str | None = None
    is_closed: bool = False

    @property
    def bounds(self) -> Rect:
        xs, ys = zip(*self.points, strict=True)
        return Rect(min(xs), min(ys), max(xs), max(ys))

    def mirrored(self) -> Line:
        return self._replace(points=tuple((-x, y) for x, y in self.points))

    def moved(self, across: float, down: float) -> Line:
        return self._replace(points=tuple((x + across, y + down) for x, y in self.points))


Shape = Text | Line
DASHED = (4.0, 2.5)
DOTTED = (1.0, 2.5)


def box(
    rect: Rect,
    color: str,
    fill: str | None = None,
    rounding: float = 4,
    dashes: tuple[float, ...] = (),
) -> Line:
    left, top, right, bottom = rect
    corners = ((left, top), (right, top), (right, bottom), (left, bottom))
    return Line(corners, color, 1.0, dashes, rounding, fill, is_closed=True)


def arrowhead(x: float, y: float, direction: float, color: str) -> Line:
    """Returns an arrowhead with its tip at (x, y). Direction 1 points down, and -1 up."""
    back = y - 6 * direction
    return Line(((x, y), (x - 2.6, back), (x + 2.6, back)), color, 0.6, fill=color, is_closed=True)


@dataclass
class Mark:
    """Groups the shapes that mean one thing, and says what pointing at them does."""

    shapes: list[Shape]
    spans: tuple[Span, ...] = ()  # What pointing at it lights.
    tooltip: str = ""
    is_word: bool = False  # Lit when its span is.
    dependent: int | None = None  # Drawn faintly until this word is attached.
    target: object = None  # What a click on it means.
    is_branch: bool = False  # An arc or a phrase, which is stressed with its first span.
    phrase: int | None = None  # In brackets, the number of its phrase, or of the one over its word.

    @cached_property
    def bounds(self) -> Rect:
        return Rect.around([shape.bounds for shape in self.shapes])


@dataclass
class Figure:
    """Holds all the marks of one drawing."""

    marks: list[Mark] = field(default_factory=list)
    is_right_to_left: bool = False
    focus: Rect | None = None  # What must be in view if not all of it fits.
    page: Rect | None = None  # Its bounds, where they are not the marks' with a margin.

    @cached_property
    def bounds(self) -> Rect:
        rects = [mark.bounds for mark in self.marks] or [Rect(0, 0, 0, 0)]
        return self.page or Rect.around(rects).grown(MARGIN, MARGIN / 1.5)

    @property
    def texts(self) -> list[Text]:
        return [shape for mark in self.marks for shape in mark.shapes if isinstance(shape, Text)]

    @property
    def size(self) -> tuple[float, float]:
        return self.bounds.right - self.bounds.left, self.bounds.bottom - self.bounds.top

    @staticmethod
    def directed(marks: list[Mark], is_right_to_left: bool) -> Figure:
        """Makes a figure of marks that were laid out left to right, mirrored if need be."""
        if is_right_to_left:
            for mark in marks:
                mark.shapes = [shape.mirrored() for shape in mark.shapes]
                vars(mark).pop("bounds", None)
        return Figure(marks, is_right_to_left)
