"""Gives A's sentences of a passage what B has, one difference at a time or all at once."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from parser_core.comparing.alignment import Alignment, Node, Run
from parser_core.comparing.differences import LINE, SENTENCE, Located, Passage, cell
from parser_core.editing.fields import (
    deps_order,
    has_enhanced,
    refusal,
    with_arc,
    with_arcs_of,
    with_text_updated,
    with_token,
)
from parser_core.editing.layers.carrying import Layers
from parser_core.editing.numbering import multiword_over, place_after, rebuilt, require_ids
from parser_core.editing.sentence_edits import join_sentences, split_sentence
from parser_core.treebank.sentence import COLUMNS, Sentence, Token, find_cycle

_FIRST_NEW_ID = 900_000  # Tokens that are not yet numbered have IDs from here.


def _aligned(passage: Passage) -> Alignment:
    assert passage.alignment is not None
    return passage.alignment


def _with_sentence(passage: Passage, place: int, sentence: Sentence) -> Passage:
    return passage.with_own([*passage.a[:place], sentence, *passage.a[place + 1 :]])


def _with_cell(token: Token, name: str, value: str, extra: tuple[str, ...]) -> Token:
    if name in COLUMNS:
        return replace(token, **{name: value})  # type: ignore[arg-type]
    cells = [*token.extra, *"_" * (len(extra) - len(token.extra))]
    cells[extra.index(name)] = value
    return replace(token, extra=tuple(cells))


def with_cells_of(passage: Passage, own: Token, other: Token, names: Iterable[str]) -> Token:
    """Copies these columns of one of B's tokens into one of A's, as they are written."""
    for name in names:
        value = cell(other, name, passage.columns.extra_b)
        own = _with_cell(own, name, value, passage.columns.extra_a)
    return own


class _Renaming:
    """Puts B's tokens in terms of the IDs of one sentence of A."""

    def __init__(self, passage: Passage, place: int, new: dict[Node, str] | None = None) -> None:
        self._passage, self._place, self._new = passage, place, new or {}

    def id_of(self, other: Node) -> str | None:
        """Returns the ID for one of B's, or None if this sentence has no such token."""
        alignment = _aligned(self._passage)
        if other not in alignment.b.tokens:
            return other.id if other.id in ("0", "_") else None
        own = alignment.nearest_in_a(other)
        return self._new.get(other) or (own.id if own and own.sentence == self._place else None)

    def token(self, other: Node) -> Token:
        """Returns B's token with A's IDs for its heads, and without the arcs that A cannot hold."""
        token = _aligned(self._passage).b.tokens[other]
        head = self.id_of(Node(other.sentence, token.head)) or "_"
        if not token.enhanced_heads:
            return replace(token, head=head)
        found = ((self.id_of(Node(other.sentence, h)), r) for h, r in token.enhanced_heads)
        entries = sorted(((h, relation) for h, relation in found if h), key=deps_order)
        return replace(token, head=head, deps="|".join(map(":".join, entries)) or "_")

    def new_token(self, other: Node, token_id: str) -> Token:
        """Returns a token for A. An ignored column stays empty, but for the spacing."""
        token, columns = self.token(other), self._passage.columns
        gap = "_" if token.space_after else "SpaceAfter=No"
        blank = Token(token_id, misc=gap, extra=("_",) * len(columns.extra_a))
        new = with_cells_of(self._passage, blank, token, columns.names)
        if "deps" not in columns.names and has_enhanced(self._passage.a[self._place]):
            return with_arc(replace(new, head="_"), new.head, new.deprel, new.is_word)
        return new


def _without_cycle(sentence: Sentence, passage: Passage, place: int) -> Sentence:
    """Takes B's heads for the words of a cycle too, since a turned arc takes two steps."""
    alignment, renaming, taken = _aligned(passage), _Renaming(passage, place), set[int]()
    while cycle := find_cycle(sentence.heads):
        for number in cycle:
            word, other = sentence.words[number - 1], alignment.in_b.get(Node(place, str(number)))
            if other and number not in taken and renaming.token(other).head != word.head:
                new = _with_arc_of(passage, Node(place, word.id), word, ("head", "deprel"))
                sentence = with_token(sentence, word, new)
                taken.add(number)
                break
        else:
            if find_cycle(passage.a[place].heads):
                break
            raise refusal("That would make a cycle. Take the other file's whole tree instead.")
    return sentence


def _with_arc_of(passage: Passage, own: Node, word: Token, names: Iterable[str]) -> Token:
    """Takes a head or a relation. DEPS follows, unless it is as B has it already."""
    other, compared = _aligned(passage).in_b[own], passage.columns.names
    theirs = _Renaming(passage, own.sentence).token(other)
    new = with_cells_of(passage, word, theirs, (name for name in names if name in compared))
    if "deps" in compared and not passage.differs("deps", own, other):
        return new
    return with_arc(word, new.head, new.deprel, has_enhanced(passage.a[own.sentence]))


def _take_cell(passage: Passage, own: Node, other: Node, name: str, layers: Layers) -> Passage:
    alignment, old = _aligned(passage), passage.a[own.sentence]
    word, theirs = alignment.a.tokens[own], alignment.b.tokens[other]
    renaming = _Renaming(passage, own.sentence)
    heads = {"head": [theirs.head], "deps": [head for head, _ in theirs.enhanced_heads]}
    for head in (Node(other.sentence, head) for head in heads.get(name, [])):
        if renaming.id_of(head) is not None:
            continue
        if head not in alignment.b.tokens:
            raise refusal("In the other file, this head is no word of the sentence.")
        if alignment.nearest_in_a(head):
            raise refusal("That head is in another sentence here. Take the sentence break first.")
        run = alignment.run_of_b.get(head)
        fuller = _take_run(passage, run, layers) if run else _take_line(passage, None, head, layers)
        now = _aligned(fuller)
        if head not in now.in_a or other not in now.in_a:
            return fuller
        return _take_cell(fuller, now.in_a[other], other, name, layers)
    if name in ("head", "deprel"):
        new = with_token(old, word, _with_arc_of(passage, own, word, [name]))
        new = _without_cycle(new, passage, own.sentence) if name == "head" else new
    else:
        new = with_token(old, word, with_cells_of(passage, word, renaming.token(other), [name]))
    return _with_sentence(passage, own.sentence, with_text_updated(old, new))


def _overlaps(token: Token, first: int, last: int) -> bool:
    return (
        token.word_range is not None
        and token.word_range[0] <= last
        and first <= token.word_range[1]
    )


def _take_line(passage: Passage, own: Node | None, other: Node | None, layers: Layers) -> Passage:
    """Adds, changes or removes a multiword token or an empty node."""
    alignment = _aligned(passage)
    if own:
        place, old = own.sentence, passage.a[own.sentence]
        token = alignment.a.tokens[own]
        kept = []
        if other:
            theirs = _Renaming(passage, place).token(other)
            kept = [with_cells_of(passage, token, theirs, passage.columns.names)]
        tokens = [new for t in old.tokens for new in (kept if t is token else [t])]
    else:
        assert other is not None
        span = alignment.b.span(other)
        gap = alignment.gaps[span.start + bool(span)]
        place = alignment.a.words[max(gap - 1, 0)].sentence
        old, after = passage.a[place], gap - alignment.a.starts[place]
        renaming, tokens = _Renaming(passage, place), list(old.tokens)
        if span:
            last = renaming.id_of(alignment.b.words[span[-1]])
            if last is None:
                raise refusal(
                    "These words are in two sentences here. Take the sentence break first."
                )
            tokens = [token for token in tokens if not _overlaps(token, after, int(last))]
            tokens.append(renaming.new_token(other, f"{after}-{last}"))
        else:
            tokens.insert(place_after(old, after), renaming.new_token(other, f"{_FIRST_NEW_ID}.1"))
    require_ids(old)
    return _with_sentence(passage, place, rebuilt(old, tokens, layers))


def _redirected(passage: Passage, own: Node, renaming: _Renaming, run: Run) -> Token:
    """Lets an arc from a run's old words start at the one of B's words that B has."""
    alignment = _aligned(passage)
    token, other = alignment.a.tokens[own], alignment.in_b.get(own)
    if other is None:
        return token
    theirs, names = renaming.token(other), passage.columns.names
    is_from_run = alignment.target_in_a(own, token.head) == run
    if is_from_run and not passage.differs("head", own, other):
        token = with_arc(token, theirs.head, token.deprel, False)
    if "deps" in names and token.enhanced_heads and not passage.differs("deps", own, other):
        targets = (
            alignment.target_in_b(other, h) for h, _ in alignment.b.tokens[other].enhanced_heads
        )
        token = replace(token, deps=theirs.deps) if run in targets else token
    return token


def _take_run(passage: Passage, run: Run, layers: Layers) -> Passage:
    """Replaces A's words with B's, which bring their analysis and their multiword tokens."""
    alignment = _aligned(passage)
    a, b = alignment.a, alignment.b
    place = a.words[min(run.a.start, len(a.words) - 1)].sentence
    if run.a and a.words[run.a[-1]].sentence != place:
        raise refusal("These words are in two sentences here. Take the sentence break first.")
    old, before = passage.a[place], run.a.start - a.starts[place]
    require_ids(old)
    ids = {b.words[j]: str(_FIRST_NEW_ID + j) for j in run.b}
    renaming, gone = _Renaming(passage, place, ids), [a.words[i].id for i in run.a]
    new = [renaming.new_token(node, token_id) for node, token_id in ids.items()]
    if len(gone) == len(old.words) and not new:
        raise refusal("A sentence needs a word. Delete the sentence instead.")
    lost = (before + 1, before + len(gone))  # An inserted word parts a multiword token, too.
    for other in b.others:
        if any(j in run.b for j in b.span(other)):
            nodes = [b.words[j] for j in b.span(other)]
            ends = [renaming.id_of(n) for n in nodes if n in ids or n in alignment.in_a]
            if len(ends) == len(nodes) and all(ends):
                new.append(renaming.new_token(other, f"{ends[0]}-{ends[-1]}"))
                kept = [int(alignment.in_a[n].id) for n in nodes if n not in ids]
                lost = min([lost[0], *kept]), max([lost[1], *kept])
    tokens, at = [], place_after(old, before)
    for position, token in enumerate(old.tokens):
        tokens += new * (position == at)
        if token.id not in gone and not _overlaps(token, *lost):
            tokens.append(_redirected(passage, Node(place, token.id), renaming, run))
    tokens += new * (at == len(old.tokens))
    heir = ids[b.top_of(run.b)] if ids else a.tokens[a.top_of(run.a)].head
    heirs, sources = dict.fromkeys(gone, heir), dict.fromkeys(ids.values(), gone)
    return _with_sentence(passage, place, rebuilt(old, tokens, layers, heirs, sources))


def _take_breaks(passage: Passage, new_id: Callable[[], str], layers: Layers) -> Passage:
    """Joins and splits A's sentences where B does, and keeps A's analysis as far as it can."""
    whole = passage.a[0]
    for following in passage.a[1:]:
        whole = join_sentences(whole, following, layers)
    passage = passage.with_own([whole])
    breaks = _aligned(passage).b.starts[1:-1]
    for start in breaks:  # A break may fall inside one of A's words.
        if run := next((r for r in _aligned(passage).runs if start in r.b[1:]), None):
            passage = _take_run(passage, run, layers)
    rest, parts, done = passage.a[0], list[Sentence](), 0
    for gap in (_aligned(passage).gaps[start] for start in breaks):
        if multiword := multiword_over(rest, gap - done):
            is_cut = multiword is multiword_over(rest, gap - done + 1)
            rest = replace(
                rest, tokens=tuple(t for t in rest.tokens if not (is_cut and t is multiword))
            )
        first, rest = split_sentence(rest, str(gap - done + 1), new_id(), layers)
        parts, done = [*parts, first], gap
    return passage.with_own([*parts, rest])


def take_one(
    passage: Passage, found: Located, new_id: Callable[[], str], layers: Layers
) -> Passage:
    """Returns an aligned passage with one difference decided for B.

    `new_id` gives the `sent_id` for a sentence that is split off.
    """
    difference, own, other, run = found
    if difference.field == SENTENCE:
        return _take_breaks(passage, new_id, layers)
    if run:
        return _take_run(passage, run, layers)
    if difference.field == LINE:
        return _take_line(passage, own, other, layers)
    assert own is not None and other is not None
    return _take_cell(passage, own, other, difference.field, layers)


def _whole_sentence(passage: Passage, layers: Layers) -> Sentence:
    """Gives one sentence B's tokens and compared columns, and keeps its comments and the rest."""
    old, names = passage.a[0], passage.columns.names
    most_steps = len(old.tokens) + len(passage.b[0].tokens)
    for _ in range(most_steps):  # Where the texts differ, each step may align the rest anew.
        if not (runs := _aligned(passage).runs):
            break
        passage = _take_run(passage, runs[0], layers)
    else:
        everything = Run(range(len(passage.a[0].words)), range(len(passage.b[0].words)))
        passage = _take_run(passage, everything, layers)
    forms = iter(passage.b[0].forms)  # With the same forms, the words stay aligned.
    tokens = (replace(t, form=next(forms)) if t.is_word else t for t in passage.a[0].tokens)
    passage = passage.with_own([Sentence(tuple(tokens))])
    for _ in range(most_steps):
        lines = (found for found in passage.located if found.difference.field == LINE)
        if not (line := next((found for found in lines if not (found.own and found.other)), None)):
            break
        passage = _take_line(passage, line.own, line.other, layers)
    alignment, own = _aligned(passage), passage.a[0]

    def taken(token: Token) -> Token:
        other = alignment.in_b.get(Node(0, token.id))
        if other is None or (token.is_empty_node and "deps" not in names):
            return token
        return with_cells_of(passage, token, alignment.b.tokens[other], names)

    new = Sentence(tuple(map(taken, own.tokens)), old.comments)
    return with_text_updated(old, new if "deps" in names else with_arcs_of(own, new))


def take_whole(passage: Passage, new_id: Callable[[], str], layers: Layers) -> Passage:
    """Returns an aligned passage with every difference decided for B."""
    if len(passage.a) + len(passage.b) > 2:
        passage = _take_breaks(passage, new_id, layers)
    both = zip(passage.a, passage.b, strict=True)
    singles = (Passage(passage.pair, [own], [other], passage.columns) for own, other in both)
    return passage.with_own([_whole_sentence(single, layers) for single in singles])
