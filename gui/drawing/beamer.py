"""Writes frames as one Beamer slide with an overlay for each."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby

from gui.drawing.pictures import Picture
from gui.drawing.tikz_shapes import commands_of, tikz_picture
from parser_core.support.latex import document
from parser_core.support.threads import Task


def _ranges(overlays: Iterable[int]) -> str:
    """Writes rising numbers as Beamer does, such as 1-3,7."""
    runs = groupby(enumerate(overlays), lambda pair: pair[1] - pair[0])
    ends = ([overlay for _, overlay in run] for _, run in runs)
    return ",".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in ends)


def to_beamer(frames: Sequence[Picture], task: Task) -> str:
    """Writes each shape once, with the overlays that show it."""
    overlays: dict[str, list[int]] = defaultdict(list)
    for number, frame in enumerate(frames, 1):
        for command in dict.fromkeys(commands_of(frame.figure, frame.attached)):
            overlays[command].append(number)
        task.report(number / len(frames))
    together: dict[str, list[str]] = defaultdict(list)
    for command, numbers in overlays.items():
        together["" if len(numbers) == len(frames) else _ranges(numbers)].append(command)
    commands = together.pop("", [])
    for when, shown in together.items():
        commands += [rf"\only<{when}>{{", *(f"  {command}" for command in shown), "}"]
    lines = [
        r"\begin{frame}",
        r"\centering",
        r"\begin{adjustbox}{width=\linewidth, max totalheight=0.92\textheight}",
        *tikz_picture(frames[0].figure.bounds, commands),
        r"\end{adjustbox}",
        r"\end{frame}",
    ]
    packages = [
        r"\usepackage{tikz}",
        r"\usepackage{adjustbox}",
        r"\setbeamertemplate{navigation symbols}{}",
    ]
    return document(r"\documentclass[aspectratio=169]{beamer}", packages, lines)
