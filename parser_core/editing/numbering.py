"""Finds places among a sentence's IDs, and gives the IDs afresh after an edit."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from parser_core.editing.fields import id_order, refusal, with_entries, with_text_updated
from parser_core.editing.layers.carrying import Layers
from parser_core.treebank.formats.conll import id_problem
from parser_core.treebank.sentence import NUMBER, Sentence, Token


def require_ids(sentence: Sentence) -> None:
    """Refuses a sentence whose IDs are out of order, since an edit could not renumber them."""
    last_word, is_wrong = 0, len({token.id for token in sentence.tokens}) < len(sentence.tokens)
    for token in sentence.tokens:
        is_wrong |= id_problem(token, last_word, len(sentence.words)) is not None
        last_word += token.is_word
        is_wrong |= token.is_word and token.id != str(last_word)
    if is_wrong:
        raise refusal("The IDs of this sentence are out of order. Mend them in its raw text first.")


def numbered(tokens: Iterable[Token], heirs: Mapping[str, str] | None = None) -> tuple[Token, ...]:
    """Numbers the tokens afresh.

    An arc from a word that is gone passes to its heir, or else goes.
    """
    tokens, ids = list(tokens), {"0": "0"}
    word = empty = 0
    for token in tokens:
        if token.is_word:
            word, empty = word + 1, 0
            ids[token.id] = str(word)
        elif token.is_empty_node:
            empty += 1
            ids[token.id] = f"{word}.{empty}"
    ids |= {gone: ids[heir] for gone, heir in (heirs or {}).items() if heir in ids}

    def moved(token: Token) -> Token:
        if token.word_range:
            return replace(token, id="-".join(ids[str(end)] for end in token.word_range))
        own = ids[token.id]
        entries = [(ids[h], label) for h, label in token.enhanced_heads if ids.get(h, own) != own]
        token = with_entries(token, entries)
        if NUMBER.fullmatch(token.deps):  # CoNLL-X's PHEAD.
            token = replace(token, deps=ids.get(token.deps, "_"))
        if NUMBER.fullmatch(token.head) and ids.get(token.head, own) == own:
            return replace(token, id=own, head="_", deprel="_")
        return replace(token, id=own, head=ids.get(token.head, token.head))

    # A range stands just before its first word, after any empty nodes.
    def place(token: Token) -> tuple[int, float]:
        first, *rest = id_order(token.id)
        return first, -1 if token.word_range else rest[0] if rest else 0

    return tuple(sorted(map(moved, tokens), key=place))


def multiword_over(sentence: Sentence, word: int) -> Token | None:
    """Returns the multiword token that covers a word, if there is one."""
    ranges = ((token, token.word_range) for token in sentence.tokens)
    return next((token for token, ends in ranges if ends and ends[0] <= word <= ends[1]), None)


def bounds(multiword: Token) -> tuple[int, int]:
    """Returns the first and the last word of a multiword token."""
    assert multiword.word_range is not None
    return multiword.word_range


def place_after(sentence: Sentence, word: int) -> int:
    """Returns the place in `tokens` after a word and its empty nodes. Word 0 is the start."""
    following = (
        place
        for place, token in enumerate(sentence.tokens)
        if not token.is_empty_node and int(token.id.partition("-")[0]) > word
    )
    return next(following, len(sentence.tokens))


def rebuilt(
    old: Sentence,
    tokens: Iterable[Token],
    layers: Layers | None,
    heirs: Mapping[str, str] | None = None,
    sources: Mapping[str, Sequence[str]] | None = None,
    is_part: bool = False,
) -> Sentence:
    """Makes a sentence of edited tokens, with its IDs, layers and text brought up to date.

    `sources` has the old IDs that a token is made from, where that is not just its own.
    """
    tokens, known = list(tokens), {token.id for token in old.tokens}
    descent = [
        (sources or {}).get(token.id, [token.id] * (token.id in known))
        for token in tokens
        if not token.word_range
    ]
    new = Sentence(numbered(tokens, heirs), old.comments)
    return with_text_updated(old, (layers or Layers()).carry(old, new, descent, is_part))
