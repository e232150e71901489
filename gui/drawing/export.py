"""Turns a picture into a file's bytes. Exports are always in the light colours."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QSizeF, Qt
from PySide6.QtGui import QImage, QPageSize, QPaintDevice, QPainter, QPdfWriter

from gui.drawing.painting import paint, to_qt
from gui.drawing.pictures import Picture
from gui.drawing.svg import to_svg
from gui.theme import LIGHT
from parser_core.support.files import write_atomically
from parser_core.support.messages import InputError, Message

_LONGEST_SIDE = 32_767  # Past this, Qt clips without a word.
_MOST_PIXELS = 400_000_000
_LONGEST_PAGE = 14_400  # Points; readers refuse more.
_PIXELS_PER_INCH = 96
_METRES_PER_INCH = 0.0254


@dataclass(frozen=True)
class ImageOptions:
    """Says how large an export is, and whether it has a background."""

    scale: float = 2.0  # For PNG.
    is_transparent: bool = False


def _paint_on(device: QPaintDevice, picture: Picture, scale: float, options: ImageOptions) -> None:
    bounds = picture.figure.bounds
    with QPainter(device) as painter:
        painter.scale(scale, scale)
        painter.translate(-bounds.left, -bounds.top)
        if not options.is_transparent:
            painter.fillRect(to_qt(bounds.grown(2 / scale, 2 / scale)), LIGHT["paper"])
        paint(painter, picture.figure.marks, LIGHT, picture.attached)


def pixel_size(picture: Picture, scale: float) -> tuple[int, int]:
    width, height = picture.figure.size
    return math.ceil(width * scale), math.ceil(height * scale)


def to_image(picture: Picture, options: ImageOptions) -> QImage:
    width, height = pixel_size(picture, options.scale)
    if max(width, height) > _LONGEST_SIDE or width * height > _MOST_PIXELS:
        cause = "{width:,} × {height:,} pixels is too large. Lower the scale, or use SVG or PDF."
        raise InputError(Message(cause, width=width, height=height))
    image = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    if image.isNull():
        raise MemoryError
    image.fill(Qt.GlobalColor.transparent)
    _paint_on(image, picture, options.scale, options)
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


def _to_pdf(picture: Picture, options: ImageOptions) -> bytes:
    def write(buffer: QBuffer) -> None:
        points = 72 / _PIXELS_PER_INCH
        scale = min(1, _LONGEST_PAGE / (max(picture.figure.size) * points))
        size = QSizeF(*pixel_size(picture, scale * points))
        writer = QPdfWriter(buffer)
        writer.setCreator("Kozue")
        writer.setResolution(_PIXELS_PER_INCH)
        match = QPageSize.SizeMatchPolicy.ExactMatch
        writer.setPageSize(QPageSize(size, QPageSize.Unit.Point, "", match))
        writer.setPageMargins(QMarginsF())
        _paint_on(writer, picture, scale, options)

    return _written_by(write)


def _to_tikz(picture: Picture) -> bytes:
    if picture.to_tikz is None:
        raise InputError(Message("Only trees and steps can be written as TikZ."))
    return picture.to_tikz().encode("utf-8", "replace")


FORMATS: dict[str, Callable[[Picture, ImageOptions], bytes]] = {
    ".png": _to_png,
    ".svg": lambda picture, options: to_svg(
        picture.figure, picture.attached, options.is_transparent
    ),
    ".pdf": _to_pdf,
    ".tex": lambda picture, _: _to_tikz(picture),
}


def export(picture: Picture, path: Path, options: ImageOptions) -> None:
    write_atomically(path, [FORMATS[path.suffix.lower()](picture, options)])
