"""Exports one tree, a step of its trace or the whole run, for the command and for Python."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from gui.drawing.export import export
from gui.drawing.options import Options
from gui.drawing.page import ImageOptions
from gui.drawing.pictures import picture_of_step, picture_of_tree
from parser_core.api.listening import listener
from parser_core.support.messages import InputError, Message
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.system import Trace
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.structure import Shape
from parser_core.treebank.tree import Tree


class Request(NamedTuple):
    """Says what to draw of a tree, and in what style."""

    drawing: str | None
    shown_of: Callable[[Sentence], Options]
    image: ImageOptions
    system: str
    step: int | None
    has_all_steps: bool


def drawing_for(tree: Tree, drawing: str | None, shown: Options) -> str:
    """Returns the drawing's name or the default one, and refuses a tree that it cannot show."""
    name = drawing or ("brackets" if tree.constituents else "tree" if shown.folded else "arcs")
    if tree.shape > (Shape.BRACKETED if name == "brackets" else Shape.UNFINISHED):
        assert tree.obstacle is not None
        raise InputError(tree.obstacle)
    return name


def trace_of(tree: Tree, system: str) -> Trace:
    if tree.projective_heads is None and tree.obstacle:
        raise InputError(tree.obstacle)
    return SYSTEMS[system].run_on(tree)


def _export_steps(tree: Tree, path: Path, request: Request) -> list[Message]:
    from gui.drawing.animation import export_frames  # Only these need Pillow.
    from gui.drawing.derivation import frames_of

    trace, shown = trace_of(tree, request.system), request.shown_of(tree.sentence)
    drawing = request.drawing or ("tree" if shown.folded else "arcs")
    with listener().task() as task:
        frames = frames_of(trace, tree.sentence, drawing, shown, request.image, task.part())
        return export_frames(frames, path, request.image, task)


def export_tree(tree: Tree, path: Path, request: Request) -> list[Message]:
    """Writes the file, and returns any warnings."""
    if request.has_all_steps:
        return _export_steps(tree, path, request)
    attached = None
    if (step := request.step) is not None:
        trace = trace_of(tree, request.system)
        if step > len(trace):
            cause = "There is no step {step}: the trace has {count}."
            raise InputError(Message(cause, step=step, count=len(trace)))
        if not request.drawing:
            return export(picture_of_step(trace, step, tree.sentence), path, request.image)
        attached = trace.attached_words(step)
    drawing_for(tree, request.drawing, Options())  # A refusal goes before any warning.
    shown = request.shown_of(tree.sentence)
    picture = picture_of_tree(tree, drawing_for(tree, request.drawing, shown), shown, attached)
    return export(picture, path, request.image)
