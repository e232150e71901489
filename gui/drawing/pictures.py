"""Lists the drawings by name, and pairs a figure with its LaTeX."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication

from gui.drawing import tikz
from gui.drawing.arcs import draw_arcs, draw_bunsetsu
from gui.drawing.brackets import draw_brackets
from gui.drawing.columns import Options
from gui.drawing.dependency_tree import draw_dependency_tree
from gui.drawing.figure import Figure
from gui.drawing.stack import draw_state
from gui.translation import name_of
from parser_core.support.messages import InputError, Message
from parser_core.transitions.system import Trace
from parser_core.treebank.bunsetsu import has_bunsetsu
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.tree import Tree


@dataclass(frozen=True)
class Picture:
    """Holds what can be exported: a figure, and its TikZ if it has any."""

    figure: Figure
    to_tikz: Callable[[], str] | None = None
    attached: frozenset[int] | None = None  # The arcs of other words are faded.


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


def picture_of_tree(
    tree: Tree, name: str, options: Options, attached: frozenset[int] | None = None
) -> Picture:
    drawing = DRAWINGS[name]
    if cause := drawing.refusal(tree):
        raise InputError(cause)
    return Picture(
        drawing.draw(tree, options), lambda: drawing.to_tikz(tree, options, attached), attached
    )


def picture_of_step(trace: Trace, step: int, sentence: Sentence) -> Picture:
    if step:
        action, depth = trace.steps[step - 1]
        text = QCoreApplication.translate(
            "drawing", "{system}, step {step}: {action}, depth {depth}"
        )
        title = text.format(
            system=name_of(trace.system.name), step=step, action=action, depth=depth
        )
    else:
        text = QCoreApplication.translate("drawing", "{system}, start")
        title = text.format(system=name_of(trace.system.name))
    return Picture(
        draw_state(trace, step, sentence, title),
        lambda: tikz.state_to_tikz(trace, step, sentence, title),
    )
