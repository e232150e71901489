"""Says how far a first launch has got with compiling."""

from __future__ import annotations

from gui.translation import text_of
from parser_core.support.messages import Message
from parser_core.warmup.children import Warmup
from parser_core.warmup.groups import KERNEL_GROUPS

# What the user can do → the groups that it needs. What needs none is ready from the start.
_USES = (
    (Message("trees"), ()),
    (Message("traces"), ()),
    (Message("search"), ("treebank",)),
    (Message("chart"), ("extended chart",)),
    (Message("N-grams"), ("wide ngram",)),
    (Message("parsers"), ("parsers",)),
)


def describe_compiling(warmup: Warmup) -> tuple[str, float | None]:
    """Returns the progress line, and the share of the groups that are done if that says much."""
    planned = warmup.planned
    usual = [name for name, group in KERNEL_GROUPS.items() if not group.is_on_demand]
    if warmup.has(*usual):
        return text_of(Message("Compiling…")), None
    ready = [name for name, groups in _USES if warmup.has(*groups)]
    names = ready[0]
    for name in ready[1:]:
        names = Message("{names}, {name}", names=names, name=name)
    text = Message("Compiling, this once. Ready: {names}", names=names)
    return text_of(text), 1 - sum(name in planned for name in usual) / (len(usual) + 1)
