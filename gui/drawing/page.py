"""Fits a picture to a page: its width, the size and font of its type, and its colours."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from PySide6.QtGui import QColor, QFontDatabase, qGray

from gui.drawing.figure import Figure, Rect, Size, Text
from gui.drawing.pictures import Picture, Print, TreeSource, picture_of_tree
from gui.drawing.rows import extent_of
from gui.drawing.typeface import in_family, measuring_in
from gui.theme import LIGHT, Colors, font_families
from parser_core.support.messages import InputError, Message

POINTS_PER_PIXEL = 0.75
MILLIMETRES_PER_PIXEL = 25.4 / 96
SMALLEST_TYPE = 6.0  # Points.
LARGEST_TYPE = 200.0
NARROWEST, WIDEST = 20.0, 5000.0  # Millimetres.
_OWN_TYPE = Size.WORD * POINTS_PER_PIXEL
_WRAPPED_TYPE = 9.0  # With no size given, words shrink to this before they wrap.
_PLOT_SCALE = 0.85  # It sets a plot's labels in 7 points.
_SIDE = 1.5  # The margin in pixels. The page around the figure has its own.


def _grey(color: str) -> str:
    return "#" + f"{qGray(QColor(color).rgb()):02x}" * 3


MONOCHROME: Colors = {role: _grey(color) for role, color in LIGHT.items()}
MONOCHROME |= dict.fromkeys(("ink", "line", "blue", "red"), "#000000")
MONOCHROME |= {"muted": "#444444", "lit": "#dddddd"}


@dataclass(frozen=True)
class ImageOptions:
    """Says how large an export is, and in what style."""

    scale: float = 2.0  # For PNG.
    is_transparent: bool = False
    width: float | None = None  # Millimetres.
    font_size: float | None = None  # Of the words, in points.
    font: str = ""
    is_monochrome: bool = False

    @property
    def is_styled(self) -> bool:
        return bool(self.width or self.font_size or self.font or self.is_monochrome)


def installed_font(name: str) -> str:
    """Returns a font's name as the system spells it."""
    font_families()  # This loads the bundled one.
    for family in QFontDatabase.families():
        if name.casefold() in (family.casefold(), family.casefold().partition(" [")[0]):
            return family.partition(" [")[0]
    raise InputError(Message("This computer has no font named “{name}”.", name=name))


def _ink_width(figure: Figure) -> float:
    left, _, right, _ = extent_of(figure.marks) if figure.marks else figure.bounds
    return right - left + 2 * _SIDE


def _room(width: float, scale: float) -> float:
    return width / MILLIMETRES_PER_PIXEL / scale - 2 * _SIDE


def _scale_for_one_row(source: TreeSource, width: float) -> float:
    """Returns the largest scale at which a tree need not wrap, or else the one for wrapping."""

    def drawn(room: float) -> Figure:
        options = replace(source.options, room=room, translation="")
        return picture_of_tree(source.tree, source.name, options).figure

    tight, least = drawn(math.inf), _WRAPPED_TYPE / _OWN_TYPE
    scale = min(1, width / MILLIMETRES_PER_PIXEL / _ink_width(tight))
    while scale > least and drawn(_room(width, scale)).size[1] > tight.size[1] + 1:
        scale -= 0.02
    return max(scale, least)


def _laid_out_again(picture: Picture, options: ImageOptions, scale: float) -> tuple[Picture, float]:
    assert picture.source is not None
    tree, name, shown = picture.source
    if options.width and not options.font_size:
        scale = _scale_for_one_row(picture.source, options.width)
    small = max(Size.SMALL, Size(math.ceil(SMALLEST_TYPE / POINTS_PER_PIXEL / scale - 1e-9)))
    room = options.width and _room(options.width, scale)
    again = picture_of_tree(tree, name, replace(shown, room=room, small=small), picture.attached)
    return again, scale


def _in_font(figure: Figure, font: str) -> Figure:
    marks = [
        replace(m, shapes=[in_family(s, font) if isinstance(s, Text) else s for s in m.shapes])
        for m in figure.marks
    ]
    return replace(figure, marks=marks, page=figure.bounds)


def fitted(picture: Picture, options: ImageOptions) -> Picture:
    """Returns the picture as it is printed.

    A tree is laid out again. Any other picture is scaled, but never to type under 6 points.
    """
    if picture.printed or not options.is_styled:
        return picture
    font = options.font and installed_font(options.font)
    scale = (options.font_size or _OWN_TYPE) / _OWN_TYPE
    if picture.source:
        with measuring_in(font):
            picture, scale = _laid_out_again(picture, options, scale)
    elif picture.draw_within and options.width:
        scale = scale if options.font_size else _PLOT_SCALE
        room = options.width / MILLIMETRES_PER_PIXEL / scale - 2 * _SIDE
        picture = replace(picture, figure=picture.draw_within(room))
    figure = _in_font(picture.figure, font) if font and not picture.source else picture.figure
    smallest = min((text.size for text in figure.texts), default=Size.WORD)
    least = SMALLEST_TYPE / POINTS_PER_PIXEL / smallest
    scale, warning = max(scale, least), None
    if options.width:
        wanted, needed = options.width / MILLIMETRES_PER_PIXEL, _ink_width(figure)
        scale = max(min(scale, wanted / needed), least)
        if needed * scale > wanted + 1e-6:
            cause = "It is {width} mm wide, because narrower would take type under 6 pt."
            warning = Message(cause, width=math.ceil(needed * scale * MILLIMETRES_PER_PIXEL))
        left, top, right, bottom = extent_of(figure.marks) if figure.marks else figure.bounds
        spare = (max(wanted / scale, needed) - (right - left)) / 2
        figure = replace(figure, page=Rect(left, top, right, bottom).grown(spare, 3))
    colors = MONOCHROME if options.is_monochrome else LIGHT
    is_sized = bool(options.width or options.font_size)
    return replace(picture, figure=figure, printed=Print(scale, colors, font, is_sized, warning))
