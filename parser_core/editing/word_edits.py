"""Edits a sentence's words.

IDs, heads, DEPS, ranges, `# text` and the other layers are kept consistent. What only the
annotator can know, such as a new word's head, is left empty.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from parser_core.editing.fields import (
    clean,
    refusal,
    token_of,
    with_arc,
    with_enhanced_graph,
    with_entries,
    with_token,
    word_of,
)
from parser_core.editing.layers.carrying import Layers
from parser_core.editing.layers.spacing import (
    BEFORE,
    ending_as,
    opening_as,
    spaced,
    with_keys_of,
    with_plain_gap,
)
from parser_core.editing.numbering import bounds, multiword_over, place_after, rebuilt, require_ids
from parser_core.treebank.sentence import Sentence, Token

_FIRST_NEW_ID = 900_000  # Words that are not yet numbered have IDs from here.


def _replaced(tokens: Iterable[Token], changes: Mapping[str, Iterable[Token]]) -> list[Token]:
    return [new for token in tokens for new in changes.get(token.id, [token])]


def _lemma_of_part(word: Token, part: str) -> str:
    """Returns the part as the lemma if the word's lemma only repeated its form."""
    if word.lemma == word.form:
        return part
    return part.lower() if word.lemma == word.form.lower() else word.lemma


def split_word(
    sentence: Sentence, word_id: str, parts: Sequence[str], layers: Layers | None = None
) -> Sentence:
    """Splits a word, whose analysis stays with the first part.

    Parts that do not spell the word become a multiword token.
    """
    require_ids(sentence)
    word = word_of(sentence, word_id)
    if len(parts) < 2 or not all(part.strip() for part in parts):
        raise refusal("Put a space where the word is to be split.")
    parts = [part.strip(" ") for part in parts]
    spelling = re.fullmatch(r"(\s*)".join(map(re.escape, parts)), word.form)
    if not spelling:
        parts = [clean(part, "form") for part in parts]
        pattern = r"(\s*)".join(map(re.escape, parts))
        spelling = re.fullmatch(pattern, unicodedata.normalize("NFC", word.form))
    if not spelling and " " in word.form and not multiword_over(sentence, int(word_id)):
        raise refusal("A multiword token cannot hold a space. Split the word at its spaces first.")
    new = [replace(word, form=parts[0], lemma=_lemma_of_part(word, parts[0]))]
    new += [Token(str(_FIRST_NEW_ID + place), part) for place, part in enumerate(parts[1:])]
    sources = {token.id: [word_id] for token in new}
    changes: dict[str, list[Token]] = {}
    if multiword := multiword_over(sentence, int(word_id)):
        if bounds(multiword)[1] == int(word_id):
            changes[multiword.id] = [replace(multiword, id=f"{bounds(multiword)[0]}-{new[-1].id}")]
    elif spelling:
        gaps = zip(new, spelling.groups(), strict=False)
        new = [*(with_plain_gap(token, bool(gap)) for token, gap in gaps), ending_as(new[-1], word)]
    else:
        new = _with_multiword(Token(f"{word_id}-{new[-1].id}", word.form), new, word)
    tokens = _replaced(sentence.tokens, {**changes, word_id: new})
    return rebuilt(sentence, tokens, layers, sources=sources)


def _with_multiword(multiword: Token, words: Sequence[Token], last: Token) -> list[Token]:
    """Returns the multiword token, which takes over the spacing, and then its words."""
    opening = ("SpacesBefore", "NewPar")
    multiword = with_keys_of(ending_as(multiword, last), words[0], opening)
    return [multiword, *(with_keys_of(with_plain_gap(word), None, opening) for word in words)]


def _ancestors(sentence: Sentence, word: int) -> list[int]:
    chain = [sentence.heads[word - 1]]
    while chain[-1] > 0 and len(chain) <= len(sentence.words):
        chain.append(sentence.heads[chain[-1] - 1])
    return chain


def merge_words(sentence: Sentence, word_id: str, layers: Layers | None = None) -> Sentence:
    """Merges a word with the next. The one that is higher in the tree gives the analysis."""
    require_ids(sentence)
    first, number = word_of(sentence, word_id), int(word_id)
    if number == len(sentence.words):
        raise refusal("The last word has no word after it to merge with.")
    second, multiword = sentence.words[number], multiword_over(sentence, number)
    if multiword is not multiword_over(sentence, number + 1):
        raise refusal("Only one of these words is in that multiword token. Dissolve it first.")
    above_first, above_second = _ancestors(sentence, number), _ancestors(sentence, number + 1)
    is_higher = (second.head == "_", len(above_second)) < (first.head == "_", len(above_first))
    keeps_second = number + 1 in above_first or (is_higher and number not in above_second)
    kept, gone = (second, first) if keeps_second else (first, second)
    gap = " " * (first.space_after and not multiword)
    form = first.form + gap + second.form
    lemma = "_" if "_" in (first.lemma, second.lemma) else first.lemma + gap + second.lemma
    added = [key for key in gone.misc_keys if key not in kept.misc_keys]
    merged = with_keys_of(replace(kept, id=first.id, form=form, lemma=lemma), gone, added)
    merged = opening_as(with_keys_of(ending_as(merged, second), first, BEFORE), second)
    # Where the other word was the only way in, as from an empty node, its arcs come along.
    is_cut_off = all(head in (first.id, second.id) for head, _ in kept.enhanced_heads)
    merged = with_entries(merged, [*kept.enhanced_heads, *gone.enhanced_heads * is_cut_off])
    changes: dict[str, list[Token]] = {second.id: []}
    if multiword and bounds(multiword) == (number, number + 1):
        merged = opening_as(ending_as(replace(merged, form=multiword.form), multiword), multiword)
        changes[multiword.id] = []
    tokens = _replaced(sentence.tokens, {**changes, first.id: [merged]})
    heirs, sources = {second.id: first.id}, {first.id: [first.id, second.id]}
    return rebuilt(sentence, tokens, layers, heirs, sources)


def insert_word(
    sentence: Sentence, after: int, form: str, layers: Layers | None = None
) -> Sentence:
    require_ids(sentence)
    if not form.strip():
        raise refusal("A word needs a form.")
    tokens, word = list(sentence.tokens), Token(str(_FIRST_NEW_ID), clean(form, "form"))
    multiword = multiword_over(sentence, after)
    if not multiword or bounds(multiword)[1] == after:
        is_unspaced = len(sentence.words) > 1 and " " not in sentence.text_from_tokens()
        before = multiword or (sentence.words[after - 1] if after else None)
        word = ending_as(word, before) if before else spaced(word, not is_unspaced)
        if before:
            tokens[tokens.index(before)] = with_plain_gap(
                before, before.space_after or not is_unspaced
            )
    tokens.insert(place_after(sentence, after), word)
    return rebuilt(sentence, tokens, layers)


def delete_token(sentence: Sentence, token_id: str, layers: Layers | None = None) -> Sentence:
    """Deletes a token, whose dependents pass to its head.

    In place of a root, its first dependent becomes one.
    """
    require_ids(sentence)
    token = token_of(sentence, token_id)
    if token.word_range:
        return dissolve_multiword(sentence, str(token.word_range[0]), layers)
    if token.is_word and len(sentence.words) == 1:
        raise refusal("A sentence needs a word. Delete the sentence instead.")
    heirs = [token.head] if token.is_word else [head for head, _ in token.enhanced_heads]
    if "0" in heirs:
        below = [
            t for t in sentence.tokens if t.head == token_id or token_id in dict(t.enhanced_heads)
        ]
        below.sort(key=lambda t: (t.head != token_id, t.upos == "PUNCT"))
        heirs = [t.id for t in below[:1]]
        for heir in below[:1]:
            promoted = with_arc(heir, "0", token.deprel, False) if heir.head == token_id else heir
            entries = [e for e in promoted.enhanced_heads if e[0] not in (token_id, "0")]
            promoted = with_entries(promoted, entries + token.enhanced_heads)
            sentence = with_token(sentence, heir, promoted)
    changes: dict[str, list[Token]] = {token_id: []}
    if token.is_word:
        changes |= _closing_up(sentence, token)
    following = str(int(token_id) + 1) if token.is_word else None
    tokens = [
        opening_as(other, token) if other.id == following else other
        for other in _replaced(sentence.tokens, changes)
    ]
    return rebuilt(sentence, tokens, layers, dict.fromkeys([token_id], heirs[0]) if heirs else {})


def _closing_up(sentence: Sentence, word: Token) -> dict[str, list[Token]]:
    """Returns the replacements, by ID, that close the gap which a deleted word leaves."""
    number = int(word.id)
    if multiword := multiword_over(sentence, number):
        first, last = bounds(multiword)
        rest = [w for w in sentence.words[first - 1 : last] if w.id != word.id]
        if len(rest) > 1:
            form = "".join(w.form for w in rest)
            return {multiword.id: [replace(multiword, id=f"{rest[0].id}-{rest[-1].id}", form=form)]}
        alone = {w.id: [opening_as(ending_as(w, multiword), multiword)] for w in rest}
        return {multiword.id: [], **alone}
    if number == 1:
        return {}
    before = multiword_over(sentence, number - 1) or sentence.words[number - 2]
    is_before_mark = number < len(sentence.words) and not sentence.words[number].form[0].isalnum()
    if word.misc_value("SpacesAfter"):
        return {before.id: [ending_as(before, word)]}
    has_space = word.space_after or (before.space_after and not is_before_mark)
    return {before.id: [spaced(before, has_space)]}


def make_multiword(
    sentence: Sentence, first: int, last: int, form: str | None = None, layers: Layers | None = None
) -> Sentence:
    """Puts these words under a multiword token, and extends any that they already share in."""
    require_ids(sentence)
    if not 1 <= first < last <= len(sentence.words):
        raise refusal("A multiword token needs two or more words.")
    touched = {
        token for word in range(first, last + 1) if (token := multiword_over(sentence, word))
    }
    first = min([first, *(bounds(token)[0] for token in touched)])
    last = max([last, *(bounds(token)[1] for token in touched)])
    surface = [t for t in sentence.surface_tokens if first <= int(t.id.partition("-")[0]) <= last]
    spelled = "".join(token.form for token in surface).replace(" ", "")
    form = clean(form or spelled, "multiword FORM")
    own = [opening_as(sentence.words[first - 1], surface[0]), *sentence.words[first:last]]
    multiword, *words = _with_multiword(Token(f"{first}-{last}", form), own, surface[-1])
    changes = {word.id: [word] for word in words}
    changes |= {token.id: [] for token in touched}
    changes[str(first)].insert(0, multiword)
    return rebuilt(sentence, _replaced(sentence.tokens, changes), layers)


def dissolve_multiword(sentence: Sentence, word_id: str, layers: Layers | None = None) -> Sentence:
    require_ids(sentence)
    if not (multiword := multiword_over(sentence, int(word_of(sentence, word_id).id))):
        raise refusal("This word is not in a multiword token.")
    first, *others = sentence.words[bounds(multiword)[0] - 1 : bounds(multiword)[1]]
    *leading, last = opening_as(first, multiword), *others
    is_spelled_out = "".join(word.form for word in (*leading, last)) == multiword.form
    changes = {word.id: [spaced(word, not is_spelled_out)] for word in leading}
    changes |= {last.id: [ending_as(last, multiword)], multiword.id: []}
    return rebuilt(sentence, _replaced(sentence.tokens, changes), layers)


def add_empty_node(
    sentence: Sentence, after: int, form: str = "_", layers: Layers | None = None
) -> Sentence:
    require_ids(sentence)
    tokens = list(with_enhanced_graph(sentence).tokens)
    tokens.insert(place_after(sentence, after), Token(f"{_FIRST_NEW_ID}.1", clean(form, "form")))
    return rebuilt(sentence, tokens, layers)
