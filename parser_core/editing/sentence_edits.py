"""Splits, joins, moves and deletes sentences, and keeps the comments that outlive one."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace

from parser_core.editing.draft import Change, Draft, Splice
from parser_core.editing.fields import (
    attach,
    has_enhanced,
    refusal,
    with_arc,
    with_enhanced_graph,
    with_entries,
    with_text_updated,
    word_of,
)
from parser_core.editing.layers.carrying import Layers
from parser_core.editing.layers.spacing import spaced
from parser_core.editing.numbering import (
    bounds,
    multiword_over,
    numbered,
    place_after,
    rebuilt,
    require_ids,
)
from parser_core.support.messages import InputError, Message
from parser_core.treebank.formats.rewriting import check_readable
from parser_core.treebank.sentence import NUMBER, Sentence, comment_key

PROPOSED_BY = "proposed_by"  # The key of a comment that stays until someone has checked the tree.
_ID_SHIFT = 1_000_000  # Added to the IDs of a sentence that is joined to another.
_OWN_KEYS = ("sent_id", "source_sent_id", "parallel_id", "text")
_RENDERING = re.compile(r"text[_\[].*|.*_text|translit|translation|gloss|constituency")
_SCOPE = re.compile(r"#\s*(newdoc|newpar|global\.[^\s=]+)")


def _scope(comment: str) -> str:
    """Returns `newdoc`, `newpar` or `global.…` if a comment is about more than its sentence."""
    return match[1] if (match := _SCOPE.match(comment)) else ""


def _rooted(sentence: Sentence, was_whole: bool) -> Sentence:
    """Makes a word the root if the cut left just that word without a head."""
    loose = [word.id for word in sentence.words if word.head in ("_", "0")]
    return attach(sentence, loose[0], "0") if was_whole and len(loose) == 1 else sentence


def split_sentence(
    sentence: Sentence, word_id: str, new_id: str | None, layers: Layers | None = None
) -> tuple[Sentence, Sentence]:
    """Splits before this word. Arcs across the cut go, and comments stay with the first part."""
    require_ids(sentence)
    number, layers = int(word_of(sentence, word_id).id), layers or Layers()
    multiword = multiword_over(sentence, number)
    if number == 1:
        raise refusal("Choose the word that is to begin the second sentence.")
    if multiword and bounds(multiword)[0] != number:
        raise refusal("A sentence cannot end inside a multiword token.")
    place, was_whole = place_after(sentence, number - 1), all(head >= 0 for head in sentence.heads)
    first = rebuilt(sentence, sentence.tokens[:place], layers, is_part=True)
    second = Sentence(rebuilt(sentence, sentence.tokens[place:], layers, is_part=True).tokens)
    if new_id and sentence.metadata("sent_id") is not None:
        second = second.with_metadata("sent_id", new_id)
    if source := sentence.metadata("source_sent_id"):
        second = second.with_metadata("source_sent_id", f"{source}-2")
    if sentence.metadata("text") is not None:
        second = second.with_metadata("text", second.text_from_tokens())
    if maker := sentence.metadata(PROPOSED_BY):
        second = second.with_metadata(PROPOSED_BY, maker)
    if keys := [k for c in first.comments if _RENDERING.fullmatch(k := comment_key(c) or "")]:
        text = "Check # {comments}: it stays with the first part, and is still about both."
        layers.note(Message(text, comments=", ".join(keys)))
    return _rooted(first, was_whole), _rooted(second, was_whole)


def _shifted(token_id: str) -> str:
    """Moves an ID of the second sentence out of the way of the first's."""
    whole, dot, rest = token_id.partition(".")
    is_shifted = NUMBER.fullmatch(whole) and token_id != "0"
    return f"{int(whole) + _ID_SHIFT}{dot}{rest}" if is_shifted else token_id


def _with_comments_of(first: Sentence, second: Sentence, layers: Layers) -> Sentence:
    for comment in second.comments:
        key, scope = comment_key(comment) or "", _scope(comment)
        if scope == "newdoc":
            text = "The second sentence began a document. That boundary is gone: {comment}"
            layers.note(Message(text, comment=comment))
        elif _RENDERING.fullmatch(key) and (own := first.metadata(key)):
            first = first.with_metadata(key, f"{own} {second.metadata(key)}")
        elif comment not in first.comments and key not in _OWN_KEYS and scope != "newpar":
            first = replace(first, comments=(*first.comments, comment))
    return first


def join_sentences(first: Sentence, second: Sentence, layers: Layers | None = None) -> Sentence:
    """Joins two sentences, and leaves the second's root for the annotator to attach."""
    require_ids(first)
    require_ids(second)
    layers = layers or Layers()
    second = layers.following(first, second)
    if has_enhanced(first) or has_enhanced(second):
        first, second = with_enhanced_graph(first), with_enhanced_graph(second)
    has_root = 0 in first.heads
    tokens = list(first.tokens)
    if " " not in first.text + second.text and len(first.words) + len(second.words) > 2:
        last = first.surface_tokens[-1]
        tokens[tokens.index(last)] = spaced(last, False)
    for token in second.tokens:
        moved = with_arc(token, "_", "_", False) if token.head == "0" and has_root else token
        entries = [(_shifted(head), label) for head, label in moved.enhanced_heads]
        moved = with_entries(moved, entries)
        own = "-".join(map(_shifted, token.id.split("-")))
        deps = _shifted(moved.deps) if NUMBER.fullmatch(moved.deps) else moved.deps
        tokens.append(replace(moved, id=own, head=_shifted(moved.head), deps=deps))
    comments = _with_comments_of(first, second, layers).comments
    return with_text_updated(first, Sentence(numbered(tokens), comments))


def _passed_on(giver: Sentence, heir: Sentence) -> list[str]:
    """Returns the comments that open a document or a paragraph which the heir continues."""
    own = set(map(_scope, heir.comments)) | {""}
    own |= {"newpar"} if "newdoc" in own else set()
    return [comment for comment in giver.comments if _scope(comment) not in own]


def _inheriting(heir: Sentence, comments: list[str]) -> Sentence:
    """Puts these comments first, but after the heir's own `newdoc`."""
    first = [comment for comment in heir.comments[:1] if _scope(comment) == "newdoc"]
    return replace(heir, comments=(*first, *comments, *heir.comments[len(first) :]))


def heir_of(giver: Sentence, heir: Sentence) -> Sentence:
    """Returns `heir` with the comments that must outlive the sentence before it."""
    return _inheriting(heir, _passed_on(giver, heir))


def deletion(draft: Draft, number: int, layers: Layers) -> Change:
    """Returns the change that deletes a sentence and passes its document's opening to the next."""
    layers.note_removal(draft[number])
    with suppress(InputError):  # A broken sentence can be deleted, too.
        if number + 1 < len(draft) and draft.base.dialect.has_word_lines:
            heir = draft[number + 1]
            if comments := _passed_on(draft[number], heir):
                check_readable(draft.block(number + 1).data, draft.base.dialect)
                block = draft.revised(number + 1, _inheriting(heir, comments))
                return [Splice(number, 2, (block,))]
    return [Splice(number, 1, ())]


def move(draft: Draft, number: int, is_up: bool, layers: Layers) -> Change:
    """Returns the change that moves a sentence past its neighbour.

    A document or a paragraph that began at the upper of the two still begins there.
    """
    top = number - is_up
    if top < 0 or top + 1 == len(draft):
        return []
    upper, lower = draft.block(top), draft.block(top + 1)
    layers.note_removal(draft[top])
    with suppress(InputError):
        comments = _passed_on(draft[top], draft[top + 1])
        if comments and draft.base.dialect.has_word_lines:
            rest = tuple(comment for comment in draft[top].comments if comment not in comments)
            upper, lower = (
                draft.revised(top, replace(draft[top], comments=rest)),
                draft.revised(top + 1, _inheriting(draft[top + 1], comments)),
            )
    members = draft.base.members
    if upper.file != lower.file:  # The one that is moved joins the other's file.
        file = upper.file if is_up else lower.file
        upper, lower = replace(upper, file=file), replace(lower, file=file)
        layers.note(Message("The sentence is now in {file}.", file=members[file].path.name))
    return [Splice(top, 2, (lower, upper))]
