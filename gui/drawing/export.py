"""Turns a picture into a file's bytes. Exports are never in the dark colours."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QSizeF, Qt
from PySide6.QtGui import QImage, QPageSize, QPainter, QPdfWriter

from gui.drawing.coverage import missing_script, missing_symbol
from gui.drawing.page import MILLIMETRES_PER_PIXEL, POINTS_PER_PIXEL, fitted
from gui.drawing.page import ImageOptions as ImageOptions
from gui.drawing.painting import paint, to_qt
from gui.drawing.pictures import Picture
from gui.drawing.placed_tikz import to_placed_tikz
from gui.drawing.svg import to_svg
from gui.theme import LIGHT
from parser_core.support.files import write_atomically
from parser_core.support.messages import InputError, Message

_LONGEST_SIDE = 32_767  # Past this, Qt clips without a word.
_MOST_PIXELS = 400_000_000
_LONGEST_PAGE = 14_400  # Points; readers refuse more.
_PIXELS_PER_INCH = 96
_METRES_PER_INCH = 0.0254


def _ready(picture: Picture, options: ImageOptions) -> Picture:
    """Fits a picture to its page, and refuses one whose words would be drawn as boxes."""
    picture = fitted(picture, options)
    if cause := missing_script(text.text for text in picture.figure.texts):
        raise InputError(cause)
    return picture


def _paint_on(painter: QPainter, picture: Picture, scale: float, options: ImageOptions) -> None:
    bounds, scale = picture.figure.bounds, scale * picture.printing.scale
    painter.resetTransform()
    painter.scale(scale, scale)
    painter.translate(-bounds.left, -bounds.top)
    if not options.is_transparent:
        painter.fillRect(to_qt(bounds.grown(2 / scale, 2 / scale)), LIGHT["paper"])
    paint(painter, picture.figure.marks, picture.printing.colors, picture.attached)


def pixel_size(picture: Picture, scale: float) -> tuple[int, int]:
    width, height = (side * picture.printing.scale * scale for side in picture.figure.size)
    # A chosen width is never passed, not even by rounding.
    whole = max(1, int(width + 1e-6)) if picture.printing.is_sized else math.ceil(width)
    return whole, math.ceil(height)


def to_image(picture: Picture, options: ImageOptions) -> QImage:
    picture = _ready(picture, options)
    width, height = pixel_size(picture, options.scale)
    if max(width, height) > _LONGEST_SIDE or width * height > _MOST_PIXELS:
        cause = "{width:,} × {height:,} pixels is too large. Lower the scale, or use SVG or PDF."
        raise InputError(Message(cause, width=width, height=height))
    image = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    if image.isNull():
        raise MemoryError
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        _paint_on(painter, picture, options.scale, options)
    # So that a document shows it at the same size whatever the scale.
    image.setDotsPerMeterX(round(_PIXELS_PER_INCH * options.scale / _METRES_PER_INCH))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    return image


def _written_by(write: Callable[[QBuffer], object]) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    write(buffer)
    return bytes(buffer.data().data())


def _to_png(picture: Picture, options: ImageOptions) -> bytes:
    image = to_image(picture, options)
    return _written_by(lambda buffer: image.save(buffer, "PNG"))  # type: ignore[call-overload]


def to_pdf(pages: Iterable[Picture], options: ImageOptions) -> bytes:
    """Writes a page for each picture, all of the first one's size."""
    pictures = (_ready(page, options) for page in pages)
    picture = next(pictures)

    def write(buffer: QBuffer) -> None:
        points = POINTS_PER_PIXEL
        scale = min(1, _LONGEST_PAGE / (max(picture.figure.size) * picture.printing.scale * points))
        size = QSizeF(*pixel_size(picture, scale * points))
        writer = QPdfWriter(buffer)
        writer.setCreator("Kozue")
        writer.setResolution(_PIXELS_PER_INCH)
        match = QPageSize.SizeMatchPolicy.ExactMatch
        writer.setPageSize(QPageSize(size, QPageSize.Unit.Point, "", match))
        writer.setPageMargins(QMarginsF())
        with QPainter(writer) as painter:
            _paint_on(painter, picture, scale, options)
            for later in pictures:
                writer.newPage()
                _paint_on(painter, later, scale, options)

    return _written_by(write)


def _to_svg(picture: Picture, options: ImageOptions) -> bytes:
    picture = _ready(picture, options)
    scale, colors, _, is_sized, _ = picture.printing
    millimetres = scale * MILLIMETRES_PER_PIXEL if is_sized else None
    return to_svg(picture.figure, picture.attached, options.is_transparent, colors, millimetres)


def _to_tikz(picture: Picture, options: ImageOptions) -> bytes:
    if picture.to_styled_tikz:
        return picture.to_styled_tikz(options).encode("utf-8", "replace")
    if picture.to_tikz and not options.is_styled:
        return picture.to_tikz().encode("utf-8", "replace")
    return to_placed_tikz(fitted(picture, options)).encode("utf-8", "replace")


FORMATS: dict[str, Callable[[Picture, ImageOptions], bytes]] = {
    ".png": _to_png,
    ".svg": _to_svg,
    ".pdf": lambda picture, options: to_pdf([picture], options),
    ".tex": _to_tikz,
}


def warnings_about(picture: Picture, ending: str) -> list[Message]:
    """Lists what the user should know about a fitted picture in this format."""
    texts = [text.text for text in picture.figure.texts]
    lacking = missing_script(texts) or (None if ending == ".tex" else missing_symbol(texts))
    return [warning for warning in (picture.printing.warning, lacking) if warning]


def export(picture: Picture, path: Path, options: ImageOptions) -> list[Message]:
    """Writes the file, and returns any warnings."""
    picture, ending = fitted(picture, options), path.suffix.lower()
    write_atomically(path, [FORMATS[ending](picture, options)])
    return warnings_about(picture, ending)
