"""Lists the drawings by name, and pairs a figure with its LaTeX."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QCoreApplication

from gui.drawing import tikz
from gui.drawing.arcs import draw_arcs, draw_bunsetsu
from gui.drawing.brackets import draw_brackets
from gui.drawing.dependency_tree import draw_dependency_tree
from gui.drawing.figure import Figure
from gui.drawing.options import Options, check_words
from gui.drawing.rows import extent_of
from gui.drawing.stack import draw_state
from gui.theme import LIGHT, Colors
from gui.translation import name_of
from parser_core.support.messages import InputError, Message
from parser_core.transitions.system import Trace
from parser_core.treebank.bunsetsu import has_bunsetsu
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.tree import Tree

if TYPE_CHECKING:
    from gui.drawing.page import ImageOptions


class TreeSource(NamedTuple):
    """Holds what a tree's picture was drawn from, so that it can be drawn again."""

    tree: Tree
    name: str
    options: Options


class Print(NamedTuple):
    """Says how a figure is put on its page."""

    scale: float = 1.0
    colors: Colors = LIGHT
    font: str = ""
    is_sized: bool = False  # Its size on paper was chosen.
    warning: Message | None = None


@dataclass(frozen=True)
class Picture:
    """Holds what can be exported: a figure, and its TikZ if it has any."""

    figure: Figure
    to_tikz: Callable[[], str] | None = None
    attached: frozenset[int] | None = None  # The arcs of other words are faded.
    source: TreeSource | None = None
    printed: Print | None = None  # Once it is fitted to a page.
    # Without it, a width or a style gives plain TikZ in place of the picture's own.
    to_styled_tikz: Callable[[ImageOptions], str] | None = None
    draw_within: Callable[[float], Figure] | None = None  # Lays it out for a width in pixels.

    @property
    def printing(self) -> Print:
        return self.printed or Print()


class Drawing(NamedTuple):
    """Describes one way to draw a tree, and which trees it must refuse."""

    draw: Callable[[Tree, Options], Figure]
    to_tikz: Callable[[Tree, Options, frozenset[int] | None], str]
    refusal: Callable[[Tree], Message | None] = lambda _: None


def _without_phrases(tree: Tree) -> Message | None:
    return None if tree.phrases else Message("Brackets need a whole tree.")


def _without_bunsetsu(tree: Tree) -> Message | None:
    cause = Message("Bunsetsu come from the chart, or from BunsetuBILabel in a Japanese treebank.")
    return None if has_bunsetsu(tree.sentence) else cause


DRAWINGS = {
    "arcs": Drawing(draw_arcs, tikz.arcs_to_tikz),
    "tree": Drawing(draw_dependency_tree, tikz.tree_to_tikz),
    "brackets": Drawing(draw_brackets, tikz.brackets_to_tikz, _without_phrases),
    "bunsetsu": Drawing(draw_bunsetsu, tikz.bunsetsu_to_tikz, _without_bunsetsu),
}
FOLDING_DRAWINGS = ("tree", "brackets")


def picture_of_tree(
    tree: Tree, name: str, options: Options, attached: frozenset[int] | None = None
) -> Picture:
    drawing = DRAWINGS[name]
    if cause := drawing.refusal(tree):
        raise InputError(cause)
    check_words(options, tree.sentence)
    if options.folded and name not in FOLDING_DRAWINGS:
        raise InputError(Message("Only the drawings “tree” and “brackets” can fold phrases."))
    figure = drawing.draw(tree, replace(options, room=None))
    if options.room is not None and figure.marks:
        left, _, right, _ = extent_of(figure.marks)
        if not right - left <= options.room < math.inf:
            figure = drawing.draw(tree, options)
    # LaTeX's tree packages can show no more than the tree and the fields under its arcs.
    is_plain = not options.marks_words and (name == "arcs" or not options.misc_keys)
    to_tikz = partial(drawing.to_tikz, tree, options, attached) if is_plain else None
    return Picture(figure, to_tikz, attached, TreeSource(tree, name, options))


def title_of_step(trace: Trace, step: int) -> str:
    system = name_of(trace.system.name)
    if not step:
        return QCoreApplication.translate("drawing", "{system}, start").format(system=system)
    action, depth = trace.steps[step - 1]
    text = QCoreApplication.translate("drawing", "{system}, step {step}: {action}, depth {depth}")
    return text.format(system=system, step=step, action=action, depth=depth)


def picture_of_step(trace: Trace, step: int, sentence: Sentence) -> Picture:
    title = title_of_step(trace, step)
    return Picture(
        draw_state(trace, step, sentence, title),
        lambda: tikz.state_to_tikz(trace, step, sentence, title),
    )
