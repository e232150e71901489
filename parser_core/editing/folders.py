"""Saving a folder's treebank: each sentence goes back into the file that it came from."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from parser_core.editing.draft import Block, Draft
from parser_core.editing.saving import Chunks, encoded
from parser_core.messages import InputError
from parser_core.treebank.treebank import Member


class Part(NamedTuple):
    member: Member
    chunks: Chunks


def _own_draft(draft: Draft, member: Member, keys: list[int]) -> Draft:
    own, order = Draft.of(member.treebank), []
    for key in keys:
        if 0 <= key - member.first < len(own):
            order.append(key - member.first)
            continue
        block = draft.blocks[~key] if key < 0 else Draft.of(draft.base).block(key)
        origin, data = block.origin - member.first, block.data
        if origin == len(own) - 1 and member.padding:
            data = data.removesuffix(member.padding)
        own.blocks.append(Block(data, origin) if 0 <= origin < len(own) else Block(data))
        order.append(~(len(own.blocks) - 1))
    return Draft(own.base, np.array(order, np.int32), own.blocks)


def parts_of(draft: Draft, encoding: str | None = None) -> list[Part]:
    """A new or moved sentence joins the file of the one before it.

    `encoding` is for the files that were edited; each otherwise keeps its own.
    """
    members, parts = draft.base.members, []
    origins = np.array(
        [*range(len(draft.base)), *(b.origin for b in reversed(draft.blocks))], np.int64
    )[draft.order]
    cuts = np.maximum.accumulate(origins).searchsorted([member.first for member in members[1:]])
    for member, keys in zip(members, np.split(draft.order, cuts), strict=True):
        own = _own_draft(draft, member, keys.tolist())
        try:
            chunks = encoded(
                own, encoding if encoding and not own.is_unchanged else own.base.encoding
            )
        except InputError as error:
            raise type(error)(error.cause, member.path, error.line) from None
        parts.append(Part(member, chunks))
    return parts
