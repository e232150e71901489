"""Writes frames as one Beamer slide with an overlay for each."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby

from gui.drawing.page import MILLIMETRES_PER_PIXEL, POINTS_PER_PIXEL, SMALLEST_TYPE
from gui.drawing.pictures import Picture
from gui.drawing.placed_tikz import PACKAGES, commands_of, tikz_picture
from parser_core.support.latex import document
from parser_core.support.messages import Message
from parser_core.support.threads import Task

_SLIDE = (140.0, 79.0)  # The millimetres that a picture may fill.


def too_small_on_a_slide(frame: Picture) -> Message | None:
    """Warns if shrinking the frame to fit a slide makes its type too small."""
    sides = zip(_SLIDE, frame.figure.size, strict=True)
    scale = min(frame.printing.scale, *(room / MILLIMETRES_PER_PIXEL / own for room, own in sides))
    points = round(min(text.size for text in frame.figure.texts) * scale * POINTS_PER_PIXEL, 1)
    cause = "On a Beamer slide its smallest type is {points} pt. A shorter sentence reads better."
    return Message(cause, points=points) if points < SMALLEST_TYPE else None


def _ranges(overlays: Iterable[int]) -> str:
    """Writes rising numbers as Beamer does, such as 1-3,7."""
    runs = groupby(enumerate(overlays), lambda pair: pair[1] - pair[0])
    ends = ([overlay for _, overlay in run] for _, run in runs)
    return ",".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in ends)


def to_beamer(frames: Sequence[Picture], task: Task) -> str:
    """Writes each shape once, with the overlays that show it."""
    overlays: dict[str, list[int]] = defaultdict(list)
    for number, frame in enumerate(frames, 1):
        for command in dict.fromkeys(commands_of(frame)):
            overlays[command].append(number)
        task.report(number / len(frames))
    together: dict[str, list[str]] = defaultdict(list)
    for command, numbers in overlays.items():
        together["" if len(numbers) == len(frames) else _ranges(numbers)].append(command)
    commands = together.pop("", [])
    for when, shown in together.items():
        commands += [rf"\only<{when}>{{", *(f"  {command}" for command in shown), "}"]
    lines = [
        r"\begin{frame}[fragile]",
        r"\begin{center}",
        r"\begin{adjustbox}{max width=\linewidth, max totalheight=0.88\textheight}",
        *tikz_picture(frames[0], commands),
        r"\end{adjustbox}",
        r"\end{center}",
        r"\end{frame}",
    ]
    packages = [
        *PACKAGES,
        r"\usefonttheme{serif}",  # The main font is the one that has every script.
        r"\usepackage{adjustbox}",
        r"\setbeamertemplate{navigation symbols}{}",
    ]
    return document(
        r"\documentclass[aspectratio=169]{beamer}", packages, lines, frames[0].printing.font
    )
