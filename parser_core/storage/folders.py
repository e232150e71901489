"""Parts a folder's treebank into the files that its sentences belong to."""

from __future__ import annotations

from bisect import bisect_left

import numpy as np

from parser_core.editing.draft import Block, Draft
from parser_core.treebank.treebank import Member


def _own_draft(draft: Draft, member: Member, keys: list[int]) -> Draft:
    own, order = Draft.of(member.treebank), []
    for key in keys:
        if key >= 0:
            order.append(key - member.first)
            continue
        block = draft.blocks[~key]
        origin, data = block.origin - member.first, block.data
        if 0 <= origin < len(own):
            padding = member.padding if origin == len(own) - 1 else b""
            own.blocks.append(Block(data.removesuffix(padding), origin))
        else:
            own.blocks.append(Block(data.replace(b"\r\n", b"\n").replace(b"\n", own.line_end)))
        order.append(~(len(own.blocks) - 1))
    return Draft(own.base, np.array(order, np.int32), own.blocks)


def parts_of(draft: Draft) -> list[Draft]:
    """Returns a draft for each of the folder's files."""
    members = draft.base.members
    cuts = [
        bisect_left(range(len(draft)), place, key=lambda number: draft.block(number).file)
        for place in range(1, len(members))
    ]
    return [
        _own_draft(draft, member, keys.tolist())
        for member, keys in zip(members, np.split(draft.order, cuts), strict=True)
    ]
