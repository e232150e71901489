"""Says where each layout puts the panels, and puts them there."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMainWindow

from gui.widgets.panel import Panel

COMPARE, TRACE, READINGS, ANNOTATE = "compare", "trace", "readings", "annotate"
ACROSS, DOWN = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
_SIDE_WIDTH = 270  # Pixels, however wide the window is: the rest is for the drawings.


class Place(NamedTuple):
    """Gives a panel its share of a row or a column, and names those that are tabs behind it."""

    panel: str
    share: int = 1
    tabs: tuple[str, ...] = ()


class Layout(NamedTuple):
    """Has a column at the side, the tree on top and a row under it. Other panels are closed."""

    side: tuple[Place, ...]
    tree_share: int  # Per cent of the height.
    bottom: tuple[Place, ...]

    @property
    def lead(self) -> str | None:
        """Names the panel that has the bottom row to itself, if one has."""
        return self.bottom[0].panel if len(self.bottom) == 1 else None


_LISTS = (Place("sentences", tabs=("problems",)),)
LAYOUTS = {
    COMPARE: Layout(
        _LISTS, 46, (Place("transitions", 39, ("table",)), Place("chart", 38), Place("ngram", 23))
    ),
    TRACE: Layout(_LISTS, 38, (Place("transitions"),)),
    READINGS: Layout(_LISTS, 42, (Place("chart"),)),
    ANNOTATE: Layout((Place("sentences", 55), Place("problems", 45)), 48, (Place("table"),)),
}


def arrange(page: QMainWindow, panels: Mapping[str, Panel], layout: Layout) -> None:
    """Docks every panel. A closed one gets a place too, where it appears when it is wanted."""
    for panel in panels.values():
        panel.setFloating(False)
        page.removeDockWidget(panel)
    places = (*layout.side, Place("tree"), *layout.bottom)
    first = panels[layout.bottom[0].panel]
    page.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, panels[layout.side[0].panel])
    page.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, panels["tree"])
    page.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, first)
    for line, direction in ((layout.side, DOWN), (layout.bottom, ACROSS)):
        for before, place in pairwise(line):
            page.splitDockWidget(panels[before.panel], panels[place.panel], direction)
    closed = dict(panels)
    for place in places:
        closed.pop(place.panel).show()
        for name in place.tabs:
            page.tabifyDockWidget(panels[place.panel], panels[name])
            closed.pop(name).show()
    for panel in closed.values():
        page.tabifyDockWidget(first, panel)
        panel.hide()
    for place in places:
        panels[place.panel].raise_()


def share_out(page: QMainWindow, panels: Mapping[str, Panel], layout: Layout) -> None:
    """Gives the open panels the sizes that the layout means them to have in this window."""
    width, height = page.width(), page.height()
    side = min(_SIDE_WIDTH, width // 5)
    set_side_width(page, panels, side)
    under = Place(layout.bottom[0].panel, 100 - layout.tree_share)
    for line, room, direction in (
        (layout.side, height, DOWN),
        ((Place("tree", layout.tree_share), under), height, DOWN),
        (layout.bottom, width - side, ACROSS),
    ):
        shares = {panels[p.panel]: p.share for p in line if not panels[p.panel].isHidden()}
        if len(shares) > 1:
            sizes = [room * share // sum(shares.values()) for share in shares.values()]
            page.resizeDocks(list(shares), sizes, direction)


def set_side_width(page: QMainWindow, panels: Mapping[str, Panel], width: int) -> None:
    """Makes the column at the left that wide, unless the user has moved the tree into it."""
    left = Qt.DockWidgetArea.LeftDockWidgetArea
    docked = [p for p in panels.values() if not (p.isHidden() or p.isFloating())]
    side = [panel for panel in docked if page.dockWidgetArea(panel) == left]
    tree = panels["tree"]
    if side and tree in docked and tree not in side:
        rest = page.width() - width - 1
        page.resizeDocks([tree], [rest], ACROSS)
        page.resizeDocks(side[:1], [width], ACROSS)
