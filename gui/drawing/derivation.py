"""Lays out a whole run of a transition system as frames of one size, in which nothing jumps."""

from __future__ import annotations

from dataclasses import replace

from PySide6.QtCore import QCoreApplication

from gui.drawing.composing import moved
from gui.drawing.figure import Figure, Line, Mark, Rect, Shape, Size
from gui.drawing.paragraph import paragraph
from gui.drawing.pictures import Picture
from gui.drawing.stack import draw_state_within
from gui.translation import name_of
from parser_core.support.threads import Task
from parser_core.transitions.system import Trace
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.tree import Tree, analyse

_LEAST_ROOM = 340.0
_NEW = "red"


def traced_tree(trace: Trace, sentence: Sentence) -> Tree:
    """Returns the tree that the trace builds, which differs from the sentence's after lifting."""
    heads = dict(zip((word.id for word in sentence.words), trace.heads, strict=True))
    tokens = (
        replace(token, head=str(heads[token.id]) if heads[token.id] >= 0 else "_", deps="_")
        if token.is_word
        else token
        for token in sentence.tokens
        if not token.is_empty_node
    )
    return analyse(Sentence(tuple(tokens), sentence.comments))


def _title(trace: Trace, step: int) -> str:
    system = name_of(trace.system.name)
    if not step:
        return QCoreApplication.translate("drawing", "{system}, start").format(system=system)
    text = QCoreApplication.translate("drawing", "{system}, step {step}: {action}, depth {depth}")
    return text.format(system=system, step=step, **trace.steps[step - 1]._asdict())


def _stressed(shape: Shape) -> Shape:
    if isinstance(shape, Line):
        return shape._replace(color=_NEW, fill=shape.fill and _NEW, thickness=shape.thickness + 0.7)
    return shape._replace(color=_NEW)


def frames_of(trace: Trace, sentence: Sentence, tree: Figure, task: Task) -> list[Picture]:
    """Returns a frame for the start and for each step: a title, `tree`, the buffer and the stack.

    Arcs that are yet to be made are faint, and the step's own are stressed.
    """
    drawn = Rect.around([mark.bounds for mark in tree.marks])
    room = max(drawn.right - drawn.left, _LEAST_ROOM)
    is_mirrored = sentence.is_right_to_left
    start = drawn.right if is_mirrored else drawn.left
    frames: list[Picture] = []
    before: frozenset[int] = frozenset()
    for step in range(len(trace) + 1):
        task.check()
        attached = trace.attached_words(step)
        new, before = attached - before, attached
        marks = [
            replace(mark, shapes=list(map(_stressed, mark.shapes)))
            if mark.dependent in new
            else mark
            for mark in tree.marks
        ]
        title = Mark([*paragraph(_title(trace, step), 0, 0, room, Size.NODE, "ink")])
        above = drawn.top - 10 - title.bounds.bottom
        marks += moved(Figure.directed([title], is_mirrored).marks, start, above)
        state = draw_state_within(trace, step, sentence, room)
        marks += moved(state.marks, start, drawn.bottom + 14)
        frames.append(Picture(Figure(marks, is_mirrored), attached=attached))
    page = Rect.around([frame.figure.bounds for frame in frames])
    for frame in frames:
        frame.figure.bounds = page
    return frames
