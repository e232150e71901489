"""Does the work of `kozue export --steps`."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from gui.drawing.animation import export_frames
from gui.drawing.derivation import frames_of, traced_tree
from gui.drawing.export import ImageOptions
from gui.drawing.pictures import Picture
from parser_core.cli import command
from parser_core.transitions.system import Trace
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.tree import Tree


def export_steps(
    trace: Trace,
    sentence: Sentence,
    draw: Callable[[Tree], Picture],
    path: Path,
    options: ImageOptions,
) -> None:
    with command.progress_task() as task:
        tree = draw(traced_tree(trace, sentence))
        export_frames(frames_of(trace, sentence, tree.figure, task.part()), path, options, task)
