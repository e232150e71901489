"""Edits to a sentence's words, and splitting and joining sentences.

IDs, heads, DEPS, ranges, `SpaceAfter` and `# text` are kept consistent. What only the annotator
can know, such as a new word's head, is left empty.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from parser_core.editing.fields import (
    attach,
    clean,
    has_enhanced,
    id_order,
    refusal,
    synced,
    token_of,
    with_arc,
    with_enhanced_graph,
    with_entries,
    word_of,
)
from parser_core.treebank.conll import id_problem
from parser_core.treebank.sentence import NUMBER, Sentence, Token, comment_key

_NEW = "999999"  # The ID of a word that is not yet numbered.
_SECOND = 1_000_000  # Added to the IDs of a sentence that is joined to another.


def _require_ids(sentence: Sentence) -> None:
    last_word = 0
    for token in sentence.tokens:
        if id_problem(token, last_word, len(sentence.words)) or (
            token.is_word and token.id != str(last_word + 1)
        ):
            raise refusal(
                "The IDs of this sentence are out of order. Mend them in its raw text first."
            )
        last_word += token.is_word
    if len({token.id for token in sentence.tokens}) < len(sentence.tokens):
        raise refusal("The IDs of this sentence are out of order. Mend them in its raw text first.")


def _numbered(tokens: Iterable[Token], heirs: Mapping[str, str] | None = None) -> tuple[Token, ...]:
    """Numbered afresh. An arc from a word that is gone passes to its heir, or else goes."""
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


def _rebuilt(
    old: Sentence, tokens: Iterable[Token], heirs: Mapping[str, str] | None = None
) -> Sentence:
    return synced(old, Sentence(_numbered(tokens, heirs), old.comments))


def _spaced(token: Token, has_space: bool) -> Token:
    if has_space == token.space_after or NUMBER.fullmatch(token.deps):  # CoNLL-X has no MISC.
        return token
    return token.with_misc("SpaceAfter", None if has_space else "No")


def multiword_over(sentence: Sentence, word: int) -> Token | None:
    ranges = ((token, token.word_range) for token in sentence.tokens)
    return next((token for token, ends in ranges if ends and ends[0] <= word <= ends[1]), None)


def _bounds(multiword: Token) -> tuple[int, int]:
    assert multiword.word_range is not None
    return multiword.word_range


def _replaced(tokens: Iterable[Token], changes: Mapping[str, Iterable[Token]]) -> list[Token]:
    return [new for token in tokens for new in changes.get(token.id, [token])]


def split_word(sentence: Sentence, word_id: str, offset: int) -> Sentence:
    """After `offset` characters. The first part keeps the analysis."""
    _require_ids(sentence)
    word = word_of(sentence, word_id)
    left, right = word.form[:offset], word.form[offset:]
    if not left.strip() or not right.strip():
        raise refusal("Both parts of a word need a character.")
    lemma = left.rstrip() if word.lemma == word.form else word.lemma
    first, second = replace(word, form=left.rstrip(), lemma=lemma), Token(_NEW, right.lstrip())
    changes = {}
    if multiword := multiword_over(sentence, int(word_id)):
        if _bounds(multiword)[1] == int(word_id):
            changes[multiword.id] = [replace(multiword, id=f"{_bounds(multiword)[0]}-{_NEW}")]
    else:
        second = _spaced(
            replace(second, deps=word.deps if NUMBER.fullmatch(word.deps) else "_"),
            word.space_after,
        )
        first = _spaced(first, first.form + second.form != word.form)
    return _rebuilt(
        sentence,
        _replaced(sentence.tokens, {**changes, word_id: [first, replace(second, deps="_")]}),
    )


def _ancestors(sentence: Sentence, word: int) -> list[int]:
    chain = [sentence.heads[word - 1]]
    while chain[-1] > 0 and len(chain) <= len(sentence.words):
        chain.append(sentence.heads[chain[-1] - 1])
    return chain


def merge_words(sentence: Sentence, word_id: str) -> Sentence:
    """With the next word. The one that is higher in the tree gives the analysis."""
    _require_ids(sentence)
    first, number = word_of(sentence, word_id), int(word_id)
    if number == len(sentence.words):
        raise refusal("The last word has no word after it to merge with.")
    second, multiword = sentence.words[number], multiword_over(sentence, number)
    if multiword is not multiword_over(sentence, number + 1):
        raise refusal("Only one of these words is in that multiword token. Dissolve it first.")
    above_first, above_second = _ancestors(sentence, number), _ancestors(sentence, number + 1)
    is_second_higher = (first.head == "_", len(above_first)) > (
        second.head == "_",
        len(above_second),
    )
    kept = (
        second
        if number + 1 in above_first or (is_second_higher and number not in above_second)
        else first
    )
    gap = " " * (first.space_after and not multiword)
    form = first.form + gap + second.form
    lemma = "_" if "_" in (first.lemma, second.lemma) else first.lemma + gap + second.lemma
    merged = _spaced(replace(kept, id=first.id, form=form, lemma=lemma), second.space_after)
    gone = first if kept is second else second
    # Where the other word was the only way in, as from an empty node, its arcs come along.
    is_cut_off = all(head in (first.id, second.id) for head, _ in kept.enhanced_heads)
    merged = with_entries(merged, [*kept.enhanced_heads, *gone.enhanced_heads * is_cut_off])
    changes: dict[str, list[Token]] = {second.id: []}
    if multiword and _bounds(multiword) == (number, number + 1):
        merged = _spaced(replace(merged, form=multiword.form), multiword.space_after)
        changes[multiword.id] = []
    tokens = _replaced(sentence.tokens, {**changes, first.id: [merged]})
    return _rebuilt(sentence, tokens, {second.id: first.id})


def _place_after(sentence: Sentence, word: int) -> int:
    """In `tokens`: after that word and its empty nodes. Word 0 is the start."""
    following = (
        place
        for place, token in enumerate(sentence.tokens)
        if not token.is_empty_node and int(token.id.partition("-")[0]) > word
    )
    return next(following, len(sentence.tokens))


def insert_word(sentence: Sentence, after: int, form: str) -> Sentence:
    _require_ids(sentence)
    if not form.strip():
        raise refusal("A word needs a form.")
    tokens, word = list(sentence.tokens), Token(_NEW, clean(form, "form"))
    multiword = multiword_over(sentence, after)
    if not multiword or _bounds(multiword)[1] == after:
        is_unspaced = len(sentence.words) > 1 and " " not in sentence.text_from_tokens()
        before = multiword or (sentence.words[after - 1] if after else None)
        word = _spaced(word, before.space_after if before else not is_unspaced)
        if before and not is_unspaced:
            tokens[tokens.index(before)] = _spaced(before, True)
    tokens.insert(_place_after(sentence, after), word)
    return _rebuilt(sentence, tokens)


def delete_token(sentence: Sentence, token_id: str) -> Sentence:
    """Its dependents pass to its head. In place of a root, its first dependent becomes one."""
    _require_ids(sentence)
    token = token_of(sentence, token_id)
    if token.word_range:
        return dissolve_multiword(sentence, str(token.word_range[0]))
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
            sentence = Sentence(
                tuple(_replaced(sentence.tokens, {heir.id: [promoted]})), sentence.comments
            )
    changes: dict[str, list[Token]] = {token_id: []}
    if token.is_word:
        changes |= _closing_up(sentence, token)
    return _rebuilt(
        sentence,
        _replaced(sentence.tokens, changes),
        dict.fromkeys([token_id], heirs[0]) if heirs else {},
    )


def _closing_up(sentence: Sentence, word: Token) -> dict[str, list[Token]]:
    """What changes around a word that is deleted."""
    number = int(word.id)
    if multiword := multiword_over(sentence, number):
        first, last = _bounds(multiword)
        rest = [w for w in sentence.words[first - 1 : last] if w.id != word.id]
        if len(rest) > 1:
            form = "".join(w.form for w in rest)
            return {multiword.id: [replace(multiword, id=f"{rest[0].id}-{rest[-1].id}", form=form)]}
        return {multiword.id: [], **{w.id: [_spaced(w, multiword.space_after)] for w in rest}}
    if number == 1:
        return {}
    before = multiword_over(sentence, number - 1) or sentence.words[number - 2]
    is_before_mark = number < len(sentence.words) and not sentence.words[number].form[0].isalnum()
    return {
        before.id: [
            _spaced(before, word.space_after or (before.space_after and not is_before_mark))
        ]
    }


def make_multiword(sentence: Sentence, first: int, last: int, form: str | None = None) -> Sentence:
    """A multiword token that these words already share in is extended."""
    _require_ids(sentence)
    if not 1 <= first < last <= len(sentence.words):
        raise refusal("A multiword token needs two or more words.")
    touched = {
        token for word in range(first, last + 1) if (token := multiword_over(sentence, word))
    }
    first = min([first, *(_bounds(token)[0] for token in touched)])
    last = max([last, *(_bounds(token)[1] for token in touched)])
    surface = [t for t in sentence.surface_tokens if first <= int(t.id.partition("-")[0]) <= last]
    form = clean(
        form or "".join(token.form for token in surface).replace(" ", ""), "multiword FORM"
    )
    multiword = _spaced(Token(f"{first}-{last}", form), surface[-1].space_after)
    changes = {word.id: [_spaced(word, True)] for word in sentence.words[first - 1 : last]}
    changes[str(first)].insert(0, multiword)
    return _rebuilt(
        sentence, _replaced(sentence.tokens, changes | {token.id: [] for token in touched})
    )


def dissolve_multiword(sentence: Sentence, word_id: str) -> Sentence:
    _require_ids(sentence)
    if not (multiword := multiword_over(sentence, int(word_of(sentence, word_id).id))):
        raise refusal("This word is not in a multiword token.")
    *inner, last = sentence.words[_bounds(multiword)[0] - 1 : _bounds(multiword)[1]]
    is_spelled_out = "".join(word.form for word in (*inner, last)) == multiword.form
    changes = {word.id: [_spaced(word, not is_spelled_out)] for word in inner}
    changes |= {last.id: [_spaced(last, multiword.space_after)], multiword.id: []}
    return _rebuilt(sentence, _replaced(sentence.tokens, changes))


def add_empty_node(sentence: Sentence, after: int, form: str = "_") -> Sentence:
    _require_ids(sentence)
    tokens = list(with_enhanced_graph(sentence).tokens)
    tokens.insert(_place_after(sentence, after), Token(f"{_NEW}.1", clean(form, "form")))
    return _rebuilt(sentence, tokens)


def _rooted(sentence: Sentence, was_whole: bool) -> Sentence:
    """If the cut left just one word without a head, that is the root."""
    loose = [word.id for word in sentence.words if word.head in ("_", "0")]
    return attach(sentence, loose[0], "0") if was_whole and len(loose) == 1 else sentence


def split_sentence(
    sentence: Sentence, word_id: str, new_id: str | None
) -> tuple[Sentence, Sentence]:
    """Before this word. Arcs across the cut go; other comments stay with the first part."""
    _require_ids(sentence)
    number = int(word_of(sentence, word_id).id)
    multiword = multiword_over(sentence, number)
    if number == 1:
        raise refusal("Choose the word that is to begin the second sentence.")
    if multiword and _bounds(multiword)[0] != number:
        raise refusal("A sentence cannot end inside a multiword token.")
    place, was_whole = _place_after(sentence, number - 1), all(head >= 0 for head in sentence.heads)
    first = _rebuilt(sentence, sentence.tokens[:place])
    second = Sentence(_numbered(sentence.tokens[place:]))
    if new_id and sentence.metadata("sent_id") is not None:
        second = second.with_metadata("sent_id", new_id)
    if sentence.metadata("text") is not None:
        second = second.with_metadata("text", second.text_from_tokens())
    return _rooted(first, was_whole), _rooted(second, was_whole)


def _shifted(token_id: str) -> str:
    whole, dot, rest = token_id.partition(".")
    is_shifted = NUMBER.fullmatch(whole) and token_id != "0"
    return f"{int(whole) + _SECOND}{dot}{rest}" if is_shifted else token_id


def _boundary(comment: str) -> str:
    """`newdoc`, `newpar` or nothing."""
    start = comment[1:].lstrip()[:6]
    return start if start in ("newdoc", "newpar") else ""


def with_boundaries_of(deleted: Sentence, following: Sentence) -> Sentence:
    """A document or paragraph outlives its first sentence, unless that was its only one."""
    own = set(map(_boundary, following.comments))
    passed = [comment for comment in deleted.comments if _boundary(comment) not in {"", *own}]
    if "newdoc" in own or not passed:
        return following
    return replace(following, comments=(*passed, *following.comments))


def join_sentences(first: Sentence, second: Sentence) -> Sentence:
    """The second's root is left for the annotator to attach."""
    _require_ids(first)
    _require_ids(second)
    if has_enhanced(first) or has_enhanced(second):
        first, second = with_enhanced_graph(first), with_enhanced_graph(second)
    has_root = 0 in first.heads
    tokens = list(first.tokens)
    if " " not in first.text + second.text and len(first.words) + len(second.words) > 2:
        last = first.surface_tokens[-1]
        tokens[tokens.index(last)] = _spaced(last, False)
    for token in second.tokens:
        moved = with_arc(token, "_", "_", False) if token.head == "0" and has_root else token
        moved = with_entries(
            moved, [(_shifted(head), label) for head, label in moved.enhanced_heads]
        )
        own = "-".join(map(_shifted, token.id.split("-")))
        tokens.append(
            replace(
                moved,
                id=own,
                head=_shifted(moved.head),
                deps=_shifted(moved.deps) if NUMBER.fullmatch(moved.deps) else moved.deps,
            )
        )

    def is_the_second_s_own(comment: str) -> bool:
        return comment_key(comment) in ("sent_id", "text", "parallel_id") or bool(
            _boundary(comment)
        )

    added = [c for c in second.comments if c not in first.comments and not is_the_second_s_own(c)]
    return synced(first, Sentence(_numbered(tokens), (*first.comments, *added)))
