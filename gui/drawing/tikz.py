"""Writes a drawing as a LaTeX document: `tikz-dependency` for arcs, `forest` for the rest."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

from gui.drawing.arcs import arcs_below, basic_arcs, bunsetsu_tree, stack_arcs
from gui.drawing.columns import Columns, Options
from gui.drawing.dependency_tree import depths_of
from gui.drawing.painting import FADED
from gui.drawing.stack import Node, snapshot
from parser_core.support.latex import EAST_ASIAN, document, escape
from parser_core.transitions.system import Trace
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.tree import Tree

_Node = TypeVar("_Node")


def _document(package: str, lines: Iterable[str]) -> str:
    return document(
        r"\documentclass[border=4pt]{standalone}", [rf"\usepackage{{{package}}}"], lines
    )


def arcs_to_tikz(
    tree: Tree, options: Options, attached: frozenset[int] | None, to_head: bool = False
) -> str:
    columns = Columns(tree, options)
    order = list(range(len(columns.tokens)))[:: -1 if tree.sentence.is_right_to_left else 1]
    place = {column: number for number, column in enumerate(order, 1)}
    above = [arc for arc in basic_arcs(columns) if arc.head is not None or not to_head]
    below = arcs_below(columns, options)
    # TeX sets its own widths, so each gap is widened by what the labels over it may need.
    gaps = [0.6] * len(order)
    for arc in above + below:
        left, right = sorted(place[column] - 1 for column in arc.extent)
        covered = "".join(columns.tokens[order[i]].form for i in range(left, right + 1))
        words = len(covered) + len(EAST_ASIAN.findall(covered))  # Those are twice as wide.
        lacking = 0.42 * len(arc.label) + 1.6 - 0.22 * words - sum(gaps[left:right])
        for gap in range(left, right):
            gaps[gap] += max(0, lacking) / (right - left)

    lines = [r"\begin{dependency}[edge style={rounded corners=2pt}, edge slant=0pt]"]
    lines.append(r"\begin{deptext}")
    forms = [f"{{{escape(columns.tokens[column].form)}}}" for column in order]
    separators = [rf" \&[{gap:.1f}em] " for gap in gaps[:-1]] + [r" \\"]
    lines.append("  " + "".join(a + b for a, b in zip(forms, separators, strict=True)))
    for row in range(max(map(len, columns.lines))):
        cells = ["".join(columns.lines[column][row : row + 1]) for column in order]
        if any(cells):
            lines.append(
                "  " + r" \& ".join(rf"{{\scriptsize {escape(c)}}}" for c in cells) + r" \\"
            )
    lines.append(r"\end{deptext}")
    for arcs, side in ((above, []), (below, ["edge below"])):
        stack_arcs(arcs, columns)
        for arc in arcs:
            styles = (
                side
                + ["edge style={dashed}"] * arc.is_non_projective
                + ["hide label"] * (not arc.label)
            )
            if arc.is_disputed or (side and tree.rival):
                color = "red!75!black" if arc.is_disputed else "green!45!black"
                styles += [f"edge style={{{color}}}", f"label style={{text={color}}}"]
            if attached is not None and arc.word is not None and arc.word not in attached:
                styles += [f"edge style={{opacity={FADED}}}", f"label style={{opacity={FADED}}}"]
            label = f"{{{escape(arc.label)}}}"
            if arc.head is None:
                styles.append(f"edge unit distance={0.75 * (arc.level + 0.5):.2f}ex")
                lines.append(rf"\deproot[{', '.join(styles)}]{{{place[arc.dependent]}}}{label}")
            else:
                styles.append(f"edge height={3 * arc.level}ex")
                start, end = (arc.dependent, arc.head) if to_head else (arc.head, arc.dependent)
                lines.append(
                    rf"\depedge[{', '.join(styles)}]{{{place[start]}}}{{{place[end]}}}{label}"
                )
    if tree.differences and tree.legend:
        foot = r"\node[below right, font=\scriptsize] at (current bounding box.south west)"
        lines.append(f"{foot} {{{escape(tree.legend)}}};")
    return _document("tikz-dependency", [*lines, r"\end{dependency}"])


def bunsetsu_to_tikz(tree: Tree, _options: Options, attached: frozenset[int] | None) -> str:
    units, carriers = bunsetsu_tree(tree)
    if attached is not None:
        attached = frozenset(n for n, word in enumerate(carriers, 1) if word in attached)
    return arcs_to_tikz(units, Options(fields=()), attached, to_head=True)


def _forest(
    tops: list[_Node],
    children: Callable[[_Node], list[_Node]],
    content: Callable[[_Node], str],
    is_right_to_left: bool,
    top: str = ", phantom",
) -> str:
    lines = [r"\begin{forest}", "for tree={align=center, parent anchor=south, child anchor=north}"]
    direction = 1 if is_right_to_left else -1
    has_top = len(tops) != 1 or top != ", phantom"
    lines += [f"[{top}"] * has_top
    waiting: list[tuple[_Node | None, int]] = [(node, 0) for node in tops[::direction]]
    while waiting:
        node, depth = waiting.pop()
        if node is None:
            lines[-1] += "]"
        else:
            lines.append(f"{' ' * min(depth, 40)}[{content(node)}")
            waiting += [
                (None, depth),
                *((child, depth + 1) for child in children(node)[::direction]),
            ]
    lines[-1] += "]" * has_top
    return _document("forest", [*lines, r"\end{forest}"])


def tree_to_tikz(tree: Tree, _options: Options, attached: frozenset[int] | None) -> str:
    sentence, depths = tree.sentence, depths_of(tree.sentence.heads)
    dependents: dict[int, list[int]] = {word: [] for word in range(len(depths) + 1)}
    for word, head in enumerate(sentence.heads, 1):
        dependents[head if depths[word - 1] else 0].append(word)

    def content(word: int) -> str:
        token = sentence.words[word - 1]
        relation = "" if token.deprel == "_" else rf"{{\scriptsize {escape(token.deprel)}}}\\"
        styles = ", edge=dashed" * (word in tree.non_projective)
        if attached is not None and word not in attached:
            styles += f", edge={{opacity={FADED}}}"
        return f"{{{relation}{{{escape(token.form)}}}}}{styles}"

    return _forest(dependents[0], dependents.__getitem__, content, sentence.is_right_to_left)


def brackets_to_tikz(tree: Tree, options: Options, _attached: frozenset[int] | None) -> str:
    phrases = tree.phrases
    assert phrases is not None

    def children(node: int) -> list[int]:
        """Returns a phrase's children. A leaf is the bitwise complement of its position."""
        return [] if node < 0 else phrases.children[node] or [~phrases.phrases[node].start]

    def content(node: int) -> str:
        if node < 0:
            return f"{{{escape(phrases.leaves[~node])}}}, tier=word, edge=dotted"
        phrase = phrases.phrases[node]
        styles = ", edge=thick" * phrase.is_head
        if phrase.is_crossing:
            return rf"{{$\times$}}{styles}, for children={{edge=dashed}}"
        if phrase.is_embedded and options.shows_embedded:
            styles += ", draw, rounded corners"
        elif not phrase.label:
            styles += ", shape=coordinate"
        return f"{{{escape(phrase.label)}}}{styles}"

    return _forest(phrases.children[-1], children, content, tree.sentence.is_right_to_left)


def state_to_tikz(trace: Trace, step: int, sentence: Sentence, title: str) -> str:
    shown = snapshot(trace, step, sentence)
    words = " ".join(node.label for node in shown.buffer[bool(shown.front) :])
    frames = [*([Node(f"+{shown.hidden}")] * bool(shown.hidden)), *shown.stack]
    buffer = [node for node in (shown.front, Node(words) if words else None) if node]
    stack_node, buffer_node = Node("stack", children=frames), Node("buffer", children=buffer)

    def content(node: Node) -> str:
        if node in (stack_node, buffer_node):
            return rf"{{\scriptsize {node.label}}}, no edge, for children={{edge=dotted}}"
        if node.is_dummy:
            return "{$x$}, draw, circle, inner sep=0pt, edge=dashed, for children={edge=dashed}"
        arrow = r"$\rightarrow$ " * (node.word in shown.linked)
        folded = r"\\$\triangle$" * node.is_folded
        return f"{{{arrow}{escape(node.label)}{folded}}}"

    tops, top = [stack_node, buffer_node], f"{{{escape(title)}}}"
    return _forest(tops, lambda node: node.children, content, sentence.is_right_to_left, top)
