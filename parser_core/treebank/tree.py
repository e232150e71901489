"""Gathers one analysis of a sentence with all that a drawing of it needs."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property

from parser_core.support.limits import MAX_WORDS_SHOWN
from parser_core.support.messages import Message, locate
from parser_core.treebank import structure
from parser_core.treebank.bracketing import implied_phrases
from parser_core.treebank.phrases import PhraseTree
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.structure import Shape


@dataclass(frozen=True)
class Tree:
    """A tree is one analysis of a sentence, with what follows from its heads."""

    sentence: Sentence
    shape: Shape
    crossing: frozenset[int] = frozenset()  # Words, from 1, whose arc crosses another.
    # These three exist only where every word has a head.
    projective_heads: tuple[int, ...] | None = None
    implied: PhraseTree | None = None
    embedding_depth: int = 0
    constituents: PhraseTree | None = None  # Where a grammar gave the tree.
    remark: Message | None = None  # What its maker has to say about it.
    span_limit: int = 1  # A phrase is embedded only if it has more words than this.
    maker: str = ""  # The model that gave it.
    legend: str = ""  # Says which tree is which, in a drawing with a rival.
    rival: Sentence | None = None  # Another tree over the same words, to be compared with.
    laid_over: Sentence | None = None  # Its arcs between the words of the file, which may differ.
    vague: frozenset[str] = frozenset({"_", "dep"})  # Labels that differ from no other.

    @cached_property
    def differences(self) -> dict[int, bool]:
        """Maps each word (from 1) with another arc in the rival to whether its head differs."""
        pairs = zip(self.sentence.words, self.rival.words if self.rival else (), strict=False)
        return {
            word: mine.head != theirs.head
            for word, (mine, theirs) in enumerate(pairs, 1)
            if theirs.head != "_"
            and (mine.head != theirs.head or len({mine.deprel, theirs.deprel} - self.vague) > 1)
        }

    @cached_property
    def non_projective(self) -> frozenset[int]:
        """Gives the words whose arc passes over a word that does not descend from its head."""
        heads = self.sentence.heads

        @cache
        def lineage(word: int) -> frozenset[int]:
            found = set()
            while word >= 0 and word not in found:
                found.add(word)
                word = heads[word - 1] if word else -1
            return frozenset(found)

        def passes_a_stranger(word: int, head: int) -> bool:
            # A word that is not yet joined to the head's tree may still come to descend from it.
            passed = map(lineage, range(min(word, head) + 1, max(word, head)))
            return any(head not in own and own & lineage(head) for own in passed)

        return frozenset(w for w in self.crossing if passes_a_stranger(w, heads[w - 1]))

    @property
    def phrases(self) -> PhraseTree | None:
        return self.constituents or self.implied

    @property
    def lifted_words(self) -> list[int]:
        pairs = zip(self.sentence.heads, self.projective_heads or (), strict=False)
        return [word for word, (head, lifted) in enumerate(pairs, 1) if head != lifted]

    @property
    def obstacle(self) -> Message | None:
        """Says why the tree cannot be traced as it stands."""
        if problem := self.sentence.problem:
            return locate(problem.cause, line=problem.line)
        if self.shape is Shape.PROJECTIVE:
            return None
        return structure.explain_shape(self.shape, self.sentence.heads)


def analyse(
    sentence: Sentence, constituents: PhraseTree | None = None, span_limit: int = 1
) -> Tree:
    """Works out a sentence's shape, its crossing arcs, its lifted heads and its binary tree."""
    heads = sentence.heads
    if len(heads) > MAX_WORDS_SHOWN:
        return Tree(sentence, Shape.TOO_LONG)
    if sentence.phrases:
        return Tree(sentence, Shape.BRACKETED, constituents=sentence.phrases)
    shape = Shape.BROKEN if sentence.problem else structure.shape_of(heads)
    crossing = frozenset() if shape is Shape.PROJECTIVE else structure.crossing_arcs(heads)
    if shape > Shape.NON_PROJECTIVE:
        return Tree(sentence, shape, crossing, constituents=constituents)
    lifted = structure.lift(heads)
    implied = implied_phrases(sentence, lifted, span_limit)
    depth = structure.embedding_depth(lifted, span_limit)
    return Tree(
        sentence, shape, crossing, lifted, implied, depth, constituents, span_limit=span_limit
    )
