"""Draws a transition state: the stack as small trees, and the buffer."""

from __future__ import annotations

import math
from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import accumulate, pairwise, takewhile

from PySide6.QtCore import QCoreApplication

from gui.drawing.figure import DASHED, Figure, Line, Mark, Rect, Shape, Size, box
from gui.drawing.typeface import centred, flush_left, width_of
from parser_core.transitions.configuration import DUMMY, NONE
from parser_core.transitions.system import Element, Trace
from parser_core.transitions.table import spine_of
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.spans import Span

_LEVEL = 27.0
_GAP = 8.0
_MOST_NODES = 9  # In one tree; what lies beyond is folded.
_MOST_SPINE = 3
_MOST_ELEMENTS = 40
_MOST_BUFFER = 6


@dataclass(eq=False)
class Node:
    """Stands for a word, a dummy or an ellipsis in one of the small trees."""

    label: str
    word: int = NONE
    children: list[Node] = field(default_factory=list)
    is_folded: bool = False  # It has dependents that are not drawn.

    @property
    def is_dummy(self) -> bool:
        return self.word == DUMMY


@dataclass
class Snapshot:
    """Holds as much of a state as is drawn."""

    stack: list[Node]
    hidden: int  # Elements under those drawn.
    linked: set[int]  # Words on the stack that already depend on the one below.
    front: Node | None  # The buffer's first word, if it has dependents.
    buffer: list[Node]


def snapshot(trace: Trace, step: int, sentence: Sentence, most: int = _MOST_BUFFER) -> Snapshot:
    state = trace.state(step)
    on_stack = {element.head for element in state.stack}
    dependents = defaultdict(list)
    for word, head in sorted(state.heads.items()):
        if word not in on_stack:
            dependents[head].append(word)

    def node_of(word: int) -> Node:
        label = "x" if word == DUMMY else trace.name(word, sentence.forms)
        return Node(label, word, is_folded=bool(dependents[word]))

    def grow(element: Element) -> Node:
        spine = spine_of(element, state)
        is_long = len(spine) > _MOST_SPINE + 1
        nodes = [node_of(w) for w in ([spine[0], *spine[-2:]] if is_long else spine)]
        if is_long:
            nodes.insert(1, Node("⋮"))
        below = dict(pairwise(nodes))
        room = _MOST_NODES - len(nodes)
        waiting = deque(reversed(nodes))  # The end of the spine is where the action is.
        while waiting:
            node = waiting.popleft()
            words = element.waiting if node.is_dummy else dependents[node.word]
            words = [word for word in words if word not in spine]
            if len(words) <= room or node in nodes or nodes[0].children == [node]:
                kept = words[-max(room, 2) :]
                node.children = [Node("…")] * (len(kept) < len(words)) + list(map(node_of, kept))
                node.is_folded, room = False, room - len(kept)
                waiting += [child for child in node.children if child.is_folded]
            node.children += [below[node]] if node in below else []
        return nodes[0]

    front = state.buffer[0] if state.buffer else NONE
    buffer = [node_of(word) for word in state.buffer[:most]]
    swaps = trace.system.builds_crossing_arcs  # Then any word of the buffer may have dependents.
    for node in buffer:
        node.is_folded &= swaps
    if len(state.buffer) > most:
        buffer.append(Node(f"… +{len(state.buffer) - most}"))
    has_front = front not in on_stack and dependents[front] and not swaps
    return Snapshot(
        [grow(element) for element in state.stack[-_MOST_ELEMENTS:]],
        max(0, len(state.stack) - _MOST_ELEMENTS),
        on_stack & state.heads.keys(),
        grow(Element(front, NONE, ())) if has_front else None,
        buffer,
    )


def _width(node: Node) -> float:
    below = sum(_width(child) + _GAP for child in node.children) - _GAP
    return max(width_of(node.label, Size.NODE), 18.0, below)


class _Drawing:
    def __init__(self, sentence: Sentence, room: float = math.inf) -> None:
        self.sentence, self._room = sentence, room
        self._stack_caption = QCoreApplication.translate("drawing", "stack")
        self._buffer_caption = QCoreApplication.translate("drawing", "buffer")
        captions = (self._stack_caption, self._buffer_caption)
        self._indent = max(width_of(text, Size.SMALL) for text in captions) + _GAP
        self.marks: list[Mark] = []

    def _spans(self, word: int) -> tuple[Span, ...]:
        return self.sentence.spans[word - 1 : word] if word > 0 else ()

    def node(self, node: Node, left: float, top: float) -> float:
        """Draws a node with all below it, and returns its x."""
        width, bottom = _width(node), top + Size.NODE.line_height
        child_left = left + (width + _GAP - sum(_width(c) + _GAP for c in node.children)) / 2
        child_xs = []
        for child in node.children:
            child_xs.append(self.node(child, child_left, top + _LEVEL))
            child_left += _width(child) + _GAP
        x = left + width / 2
        for child, child_x in zip(node.children, child_xs, strict=True):
            is_open = node.is_dummy or child.is_dummy  # Not yet an arc.
            points = ((x, bottom + 1), (child_x, top + _LEVEL))
            line = Line(points, "blue" if is_open else "line", 1, DASHED if is_open else ())
            self.marks.append(Mark([line]))
        spans = self._spans(node.word)
        color = "blue" if node.is_dummy else "ink" if spans else "muted"
        shapes: list[Shape] = [centred(node.label, x, top - node.is_dummy * 0.8, Size.NODE, color)]
        if node.is_dummy:
            shapes.append(box(Rect(x - 8.5, top, x + 8.5, bottom), "blue", rounding=8.5))
        if node.is_folded:
            corners = ((x, bottom + 1), (x - 6, bottom + 7), (x + 6, bottom + 7))
            shapes.append(Line(corners, "muted", 0.9, is_closed=True))
        self.marks.append(Mark(shapes, spans, is_word=bool(spans)))
        return x

    def caption(self, text: str, top: float) -> None:
        self.marks.append(Mark([flush_left(text, 0, top, Size.SMALL, "muted")]))

    def stack(self, shown: Snapshot, top: float) -> tuple[list[Mark], float]:
        """Draws the elements, in rows if they pass `room`. Returns their boxes and the bottom."""
        nodes = [Node(f"+{shown.hidden}")] * bool(shown.hidden) + shown.stack
        self.caption(self._stack_caption, top + 6)
        frames: list[Mark] = []
        cells: list[tuple[float, float, bool]] = []

        def close_row() -> float:
            bottom = max(top + 21, *(mark.bounds.bottom for mark in self.marks)) + 4
            for left, right, is_front in cells:
                outline = box(Rect(left, top, right, bottom), "faint", dashes=DASHED * is_front)
                frames.append(Mark([outline]))
            cells.clear()
            return bottom

        left = self._indent
        for node in [*nodes, *filter(None, [shown.front])]:
            if cells and left + _width(node) + 26 > self._room:
                left, top = self._indent, close_row() + 5
            if node.word in shown.linked:
                arrow = "←" if self.sentence.is_right_to_left else "→"
                self.marks.append(Mark([centred(arrow, left + 3, top + 4, Size.NODE, "line")]))
                left += 14
            self.node(node, left + 6, top + 4)
            cells.append((left, left + _width(node) + 12, node is shown.front))
            left = cells[-1][1] + 5
        if not cells:
            self.node(Node("∅"), self._indent, top + 4)
        return frames, close_row()

    def buffer(self, shown: Snapshot, top: float) -> None:
        left = self._indent
        for node in shown.buffer or [Node("∅")]:
            self.node(node, left, top)
            left += _width(node) + _GAP - 2
        self.caption(self._buffer_caption, top + 2)

    def words_that_fit(self, labels: Iterable[str]) -> int:
        """Returns how many words the buffer has room for beside its count of the others."""
        ends = accumulate(_width(Node(label)) + _GAP - 2 for label in labels)
        room = self._room - self._indent - width_of("… +000", Size.NODE)
        return max(1, len(list(takewhile(lambda end: end <= room, ends))))


def draw_state(trace: Trace, step: int, sentence: Sentence, title: str = "") -> Figure:
    shown, drawing = snapshot(trace, step, sentence), _Drawing(sentence)
    frames, bottom = drawing.stack(shown, 0)
    drawing.buffer(shown, bottom + 6)
    if title:
        drawing.marks.append(Mark([flush_left(title, 0, -26, Size.NODE)]))
    figure = Figure.directed(frames + drawing.marks, sentence.is_right_to_left)
    figure.focus = frames[-1].bounds if frames else None
    return figure


def draw_state_within(trace: Trace, step: int, sentence: Sentence, room: float) -> Figure:
    """Draws the buffer above the stack, so that neither moves as the stack grows."""
    drawing = _Drawing(sentence, room)
    labels = (trace.name(word, sentence.forms) for word in trace.state(step).buffer)
    shown = snapshot(trace, step, sentence, drawing.words_that_fit(labels))
    drawing.buffer(shown, 0)
    frames, _ = drawing.stack(shown, Size.NODE.line_height + 8)
    return Figure.directed(frames + drawing.marks, sentence.is_right_to_left)
