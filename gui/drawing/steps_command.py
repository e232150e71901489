"""Does the work of `kozue export --steps`."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from gui.drawing import export_flags
from gui.drawing.animation import export_frames
from gui.drawing.derivation import frames_of
from parser_core.cli import command
from parser_core.transitions.system import Trace
from parser_core.treebank.sentence import Sentence


def export_steps(trace: Trace, sentence: Sentence, path: Path, options: Namespace) -> None:
    drawing = options.drawing or ("tree" if options.fold else "arcs")
    shown = export_flags.options_for(sentence, options)
    with command.progress_task() as task:
        frames = frames_of(trace, sentence, drawing, shown, options.image, task.part())
        warnings = export_frames(frames, path, options.image, task)
    for warning in warnings:
        command.warn(f"{path}: {warning}")
