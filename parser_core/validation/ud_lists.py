"""Finds the tags and relations outside UD's lists, in a treebank that otherwise keeps to them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from parser_core.editing.draft import Block, Draft
from parser_core.support.messages import Message, excerpt
from parser_core.support.threads import Task
from parser_core.treebank import universal
from parser_core.treebank.sentence import Token
from parser_core.validation.spelling import are_near_twins


def _set_of(values: str) -> frozenset[str]:
    return frozenset(values.split())


_TAGS, _RELATIONS = _set_of(universal.TAGS), _set_of(universal.RELATIONS)
_ONLY_IN_UD_1 = _set_of("CONJ dobj nsubjpass csubjpass auxpass neg name mwe foreign remnant")
_ONLY_IN_UD_2 = _set_of("CCONJ obj obl flat fixed orphan clf")
# SUD and Stanford Dependencies share so much with UD that a short file would pass for it.
_OF_RELATED_SCHEMES = _set_of(
    "subj comp mod udep unk prep pobj pcomp nn poss possessive num number prt rcmod relcl attr "
    "acomp partmod infmod vmod npadvmod tmod quantmod predet preconj complm agent dative"
)
_RELATED_SHARE = 0.05  # So many of their relations show that a file follows one of those.
_MOST_OUTSIDE_SHARE = 0.2
_FEW_SLIPS = 4  # A short file may have so many, if they are no more than half of its words.
_OWN_COUNT, _OWN_SHARE = 10, 0.01  # A value that is used so often is meant.


class Lists(NamedTuple):
    """Holds the values that a treebank may use, or None where it follows another scheme."""

    tags: frozenset[str] | None = None
    relations: frozenset[str] | None = None  # Without their subtypes.


NO_LISTS, UD_LISTS = Lists(), Lists(_TAGS, _RELATIONS)
_Counts = tuple[Counter[str], Counter[str]]  # Of tags, and of relations.
_counts_of_blocks: WeakKeyDictionary[Block, _Counts] = WeakKeyDictionary()


def _without_subtype(relation: str) -> str:
    return relation.partition(":")[0] or relation


def _count(draft: Draft, task: Task) -> _Counts:
    """Counts from the opened file's columns, and reads only the sentences that were edited."""
    base, is_kept = draft.base, np.zeros(len(draft.base), np.bool_)
    is_kept[draft.order[draft.order >= 0]] = True
    words = np.repeat(is_kept, base.index.lengths)
    tags, labels, relations = Counter[str](), Counter[str](), Counter[str]()
    for name, counts in (("upos", tags), ("deprel", labels)):
        field = base.field(name, task)
        for value, count in zip(field.values, np.bincount(field.ids[words]).tolist(), strict=False):
            counts[value] += count
    for key in draft.order[draft.order < 0].tolist():
        task.check()
        if (block := draft.blocks[~key]) not in _counts_of_blocks:
            own = draft.read(block).words
            _counts_of_blocks[block] = Counter(w.upos for w in own), Counter(w.deprel for w in own)
        tags.update(_counts_of_blocks[block][0])
        labels.update(_counts_of_blocks[block][1])
    for label, count in labels.items():
        relations[_without_subtype(label)] += count
    del tags["_"], relations["_"]
    return tags, relations


@lru_cache(maxsize=256)
def _twins(value: str, listed: frozenset[str]) -> list[str]:
    return sorted(other for other in listed if are_near_twins(value, other))


def _allowed(counts: Counter[str], listed: frozenset[str]) -> frozenset[str] | None:
    """Returns the list with the treebank's own additions, or None if it does not keep to it."""
    total = counts.total()
    outside = {value: count for value, count in counts.items() if value not in listed}
    if sum(outside.values()) > max(_MOST_OUTSIDE_SHARE * total, min(_FEW_SLIPS, (total + 1) // 2)):
        return None
    return listed | {
        value
        for value, count in outside.items()
        if count >= max(_OWN_COUNT, _OWN_SHARE * total)
        and all(count > counts[twin] for twin in _twins(value, listed))
    }


def lists_of(draft: Draft, task: Task) -> Lists:
    """Decides, for tags and for relations, whether the treebank keeps to UD's list."""
    if not draft.base.dialect.is_conll:
        return NO_LISTS
    tags, relations = _count(draft, task)

    def uses(values: frozenset[str]) -> int:
        return sum((tags if value.isupper() else relations)[value] for value in values)

    older = _ONLY_IN_UD_1 if uses(_ONLY_IN_UD_1) > max(1, uses(_ONLY_IN_UD_2)) else frozenset()
    older_tags = frozenset(filter(str.isupper, older))
    is_related = uses(_OF_RELATED_SCHEMES) > max(1, _RELATED_SHARE * relations.total())
    return Lists(
        _allowed(tags, _TAGS | older_tags),
        None if is_related else _allowed(relations, _RELATIONS | (older - older_tags)),
    )


def _unlisted(name: str, value: str, listed: frozenset[str]) -> Message:
    if name == "upos":
        cause = Message("“{value}” is not one of UD's tags.", value=excerpt(value))
    elif name == "deprel":
        cause = Message("“{value}” is not one of UD's relations.", value=excerpt(value))
    else:
        cause = Message("“{value}” in DEPS is not one of UD's relations.", value=excerpt(value))
    if len(twins := _twins(value, listed)) == 1:
        return Message("{cause} Did you mean {twin}?", cause=cause, twin=twins[0])
    return cause


def unlisted_in(token: Token, lists: Lists) -> Iterator[tuple[str, Message]]:
    """Yields the column and the cause for each of the token's values that the lists lack."""
    tags, relations = lists
    if tags and token.upos not in tags and _is_value(token.upos):
        yield "upos", _unlisted("upos", token.upos, tags)
    if relations is None:
        return
    basic = _without_subtype(token.deprel)
    if basic not in relations and _is_value(token.deprel):
        yield "deprel", _unlisted("deprel", basic, relations)
    if token.deps not in ("_", f"{token.head}:{token.deprel}"):
        for label in dict.fromkeys(_without_subtype(label) for _, label in token.enhanced_heads):
            if label not in relations and label not in (basic, "ref") and _is_value(label):
                yield "deps", _unlisted("deps", label, relations)


def _is_value(cell: str) -> bool:
    """Leaves an empty cell, and one with a space, to the rules that are about those."""
    return cell != "_" and cell.split() == [cell]
