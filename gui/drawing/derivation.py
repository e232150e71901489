"""Lays out a whole run of a transition system as frames of one size, in which nothing jumps."""

from __future__ import annotations

from dataclasses import replace

from gui.drawing.composing import enlarged, moved
from gui.drawing.figure import Figure, Mark, Rect, Size
from gui.drawing.finishing import heavier
from gui.drawing.options import Options
from gui.drawing.page import MILLIMETRES_PER_PIXEL, POINTS_PER_PIXEL, ImageOptions, fitted
from gui.drawing.paragraph import paragraph
from gui.drawing.pictures import Picture, picture_of_tree, title_of_step
from gui.drawing.stack import draw_state_within
from gui.drawing.typeface import measuring_in
from parser_core.support.threads import Task
from parser_core.transitions.system import Trace
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.tree import Tree, analyse

_LEAST_ROOM = 340.0
_SLIDE_WIDTHS = (900, 1100, 1350, 1650, 2000)  # Pixels. A wider tree is wrapped to one of them.
_STATE_HEIGHT = 200.0  # About what the title, the buffer and the stack add.
_INSET = 4.0


def _traced_tree(trace: Trace, sentence: Sentence) -> Tree:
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


def _for_a_slide(tree: Picture, style: ImageOptions) -> Picture:
    """Wraps a long tree to the width at which it is largest on a 16:9 screen."""
    whole = fitted(tree, style)
    scale = whole.printing.scale
    sized = replace(style, font_size=scale * Size.WORD * POINTS_PER_PIXEL)
    wrapped = (
        fitted(tree, replace(sized, width=width * scale * MILLIMETRES_PER_PIXEL))
        for width in _SLIDE_WIDTHS
        if width < whole.figure.size[0]
    )

    def screen_needed(picture: Picture) -> float:
        width, height = picture.figure.size
        return max(width / 16, (height + _STATE_HEIGHT) / 9)

    return min([whole, *wrapped], key=screen_needed)


def _around_tree(
    trace: Trace, sentence: Sentence, tree: Picture, has_width: bool, task: Task
) -> list[list[Mark]]:
    """Returns each step's title, which stands over the tree, and its state, which is under it."""
    drawn = Rect.around([mark.bounds for mark in tree.figure.marks])
    left, _, right, _ = tree.figure.bounds.grown(-_INSET, 0) if has_width else drawn
    room = right - left if has_width else max(right - left, _LEAST_ROOM)
    is_mirrored = sentence.is_right_to_left
    start = right if is_mirrored else left
    # Where the tree's labels have grown to stay legible, so does all else.
    growth = max(1, tree.source.options.small / Size.SMALL if tree.source else 1)
    parts = []
    for step in range(len(trace) + 1):
        task.check()
        lines = paragraph(title_of_step(trace, step), 0, 0, room / growth, Size.NODE, "ink")
        title = enlarged(Figure.directed([Mark([*lines])], is_mirrored).marks, growth)
        state = enlarged(draw_state_within(trace, step, sentence, room / growth).marks, growth)
        parts.append(
            moved(title, start, drawn.top - 10 - title[0].bounds.bottom)
            + moved(state, start, drawn.bottom + 14)
        )
    return parts


def frames_of(
    trace: Trace, sentence: Sentence, drawing: str, shown: Options, style: ImageOptions, task: Task
) -> list[Picture]:
    """Returns a fitted frame for the start and for each step: title, tree, buffer and stack.

    Arcs that are yet to be made are faint, and the step's own are stressed.
    """
    tree = picture_of_tree(_traced_tree(trace, sentence), drawing, shown)
    tree = fitted(tree, style) if style.width else _for_a_slide(tree, style)
    printed = tree.printing
    with measuring_in(printed.font):
        parts = _around_tree(trace, sentence, tree, bool(style.width), task)
    everything = Figure([*tree.figure.marks, *(mark for part in parts for mark in part)])
    if style.width:  # One element of the stack may be wider than the page.
        size = printed.scale * Size.WORD * POINTS_PER_PIXEL
        on_page = fitted(Picture(everything), replace(style, font="", font_size=size))
        everything, printed = on_page.figure, on_page.printing._replace(font=printed.font)

    frames: list[Picture] = []
    before: frozenset[int] = frozenset()
    for step, part in enumerate(parts):
        attached = trace.attached_words(step)
        new, before = attached - before, attached
        marks = [
            replace(mark, shapes=list(map(heavier, mark.shapes))) if mark.dependent in new else mark
            for mark in tree.figure.marks
        ]
        figure = Figure(marks + part, sentence.is_right_to_left, page=everything.bounds)
        frames.append(Picture(figure, attached=attached, printed=printed))
    return frames
