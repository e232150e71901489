"""Turns a derivation's frames into a file: an animated GIF, a PDF or Beamer overlays."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from PIL import Image, ImageColor
from PySide6.QtGui import QImage

from gui.drawing.beamer import to_beamer, too_small_on_a_slide
from gui.drawing.export import ImageOptions, pixel_size, to_image, to_pdf, warnings_about
from gui.drawing.pictures import Picture
from gui.theme import Colors
from parser_core.support.files import write_atomically
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task

_STEP_MS, _LAST_MS = 900, 3000
_MOST_PIXELS = 1_000_000_000  # Of all frames, which Pillow holds at a byte each.
_INKS = ("ink", "line", "muted", "blue", "orange", "green", "purple", "red")
_TINTS = 28  # Of each ink on white.


def _palette(colors: Colors) -> Image.Image:
    """Returns one palette for all frames, so that no colour flickers."""
    inks = np.array([(0, 0, 0), *(ImageColor.getrgb(colors[role]) for role in _INKS)])
    shares = np.linspace(0, 1, _TINTS + 2)[2:, None, None]  # Paler would be taken for white.
    tints = np.rint(255 - shares * (255 - inks)).astype(np.uint8)
    palette = Image.new("P", (1, 1))
    palette.putpalette(b"\xff\xff\xff" + bytes(ImageColor.getrgb(colors["lit"])) + tints.tobytes())
    return palette


def _reporting(frames: Sequence[Picture], task: Task) -> Iterator[Picture]:
    for number, frame in enumerate(frames):
        task.report(number / len(frames))
        yield frame


def _to_gif(frames: Sequence[Picture], options: ImageOptions, task: Task) -> bytes:
    width, height = pixel_size(frames[0], options.scale)
    if width * height * len(frames) > _MOST_PIXELS:
        cause = (
            "{count:,} frames of {width:,} × {height:,} pixels are too much for a GIF. "
            "Use PDF, or a smaller size."
        )
        raise InputError(Message(cause, count=len(frames), width=width, height=height))
    palette, opaque = _palette(frames[0].printing.colors), replace(options, is_transparent=False)

    def indexed(frame: Picture) -> Image.Image:
        image = to_image(frame, opaque).convertToFormat(QImage.Format.Format_RGB888)
        size, stride = (image.width(), image.height()), image.bytesPerLine()
        pixels = Image.frombytes("RGB", size, bytes(image.constBits()), "raw", "RGB", stride)
        return pixels.quantize(palette=palette, dither=Image.Dither.NONE)

    images, written = map(indexed, _reporting(frames, task)), io.BytesIO()
    durations = [_STEP_MS] * (len(frames) - 1) + [_LAST_MS]
    next(images).save(
        written,
        "GIF",
        save_all=True,
        append_images=images,
        duration=durations,
        loop=0,
        optimize=False,
    )
    return written.getvalue()


STEP_FORMATS: dict[str, Callable[[Sequence[Picture], ImageOptions, Task], bytes]] = {
    ".gif": _to_gif,
    ".pdf": lambda frames, options, task: to_pdf(_reporting(frames, task), options),
    ".tex": lambda frames, _, task: to_beamer(frames, task).encode("utf-8", "replace"),
}


def warnings_about_frames(frames: Sequence[Picture], ending: str) -> list[Message]:
    on_slide = too_small_on_a_slide(frames[0]) if ending == ".tex" else None
    return warnings_about(frames[0], ending) + ([on_slide] if on_slide else [])


def export_frames(
    frames: Sequence[Picture], path: Path, options: ImageOptions, task: Task
) -> list[Message]:
    """Writes the file, and returns any warnings."""
    ending = path.suffix.lower()
    write_atomically(path, [STEP_FORMATS[ending](frames, options, task)])
    return warnings_about_frames(frames, ending)
