"""Why an edge is first on the agenda, what made it, and where two runs part."""

from __future__ import annotations

import numpy as np

from parser_core.chart.edges import CHILD, EARLIER, KIND, NO_EDGE, TAKEN_AT, WAYS, EdgeLog, Kind
from parser_core.support.messages import Message

KIND_NAMES = {
    Kind.PREDICTED: Message("predicted"),
    Kind.ACTIVE: Message("active"),
    Kind.LEXICAL: Message("lexical"),
    Kind.COMPLETE: Message("complete"),
}


def criterion(log: EdgeLog, step: int) -> Message:
    """Says what puts the agenda's top edge before its second, after `step`."""
    agenda, priorities = log.agenda(step), log.priorities
    if len(agenda) < 2:
        return Message(
            "It is the only edge on the agenda." if len(agenda) else "The agenda is empty."
        )
    top, second = agenda[:2]
    kind = log.kind(top)
    if priorities is None:
        if kind is not Kind.PREDICTED:
            return Message("It carries on the prediction that was taken last.")
        return Message("It is the newest goal's prediction with the longest left part (§4.3).")
    if kind is not log.kind(second):
        text = "(p1) {first} edges go before {second} ones."
        return Message(text, first=KIND_NAMES[kind], second=KIND_NAMES[log.kind(second)])
    (start, end), (other_start, other_end) = log.extent(top), log.extent(second)
    if kind is Kind.COMPLETE:
        if priorities.by_generation and start != other_start:
            return Message("Among complete edges, it starts earlier.")
    elif priorities.is_reversed and start != other_start:
        return Message("(p2) Its dot is further on, which here is further left.")
    elif not priorities.is_reversed and end != other_end:
        return Message("(p2) Its dot is further right.")
    elif log.rule_length(top) != log.rule_length(second):
        return Message("(p3) Its rule is longer.")
    if priorities.by_generation:
        return Message("(p4) It was made earlier.")
    return Message("Nothing else tells them apart, so the newest goes first.")


def origin(log: EdgeLog, edge: int) -> Message:
    """Says which edges this one was made from, or predicted by."""
    earlier, child, ways = log.rows[edge, [EARLIER, CHILD, WAYS]].tolist()
    rule = log.dotted_rule(edge)

    def named(source: int) -> str:
        text = log.covered_text(source)
        return f"{log.dotted_rule(source)} ({text})" if text else log.dotted_rule(source)

    if log.kind(edge) is Kind.LEXICAL:
        return Message("{edge} is a word of the input.", edge=rule)
    if child == NO_EDGE:
        if earlier == NO_EDGE:
            made = Message("{edge} was predicted for the start symbol.", edge=rule)
        else:
            made = Message("{edge} was predicted by {earlier}.", edge=rule, earlier=named(earlier))
        return made if ways else Message("{made} It comes to nothing.", made=made)
    if earlier == NO_EDGE:
        return Message("{edge} was started by {child}.", edge=rule, child=named(child))
    text = "{edge} was made from {earlier} and {child}."
    made = Message(text, edge=rule, earlier=named(earlier), child=named(child))
    return Message("{made} Pairs that give it: {ways}.", made=made, ways=ways) if ways > 1 else made


def parting_step(one: EdgeLog, other: EdgeLog) -> int | None:
    """Returns the step after which the runs take different complete edges, and so part.

    Their predictions may come in another order before that, to no effect.
    """
    completes = [
        log.taken[np.flatnonzero(log.rows[log.taken, KIND] == Kind.COMPLETE)]
        for log in (one, other)
    ]
    for mine, theirs in zip(*completes, strict=False):
        is_same_rule = one.dotted_rule(mine) == other.dotted_rule(theirs)
        if not is_same_rule or one.span(mine) != other.span(theirs):
            return int(min(one.rows[mine, TAKEN_AT], other.rows[theirs, TAKEN_AT])) - 1
    return None
