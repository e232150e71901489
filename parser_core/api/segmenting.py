"""Offers the N-gram parser to callers in Python."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.models import Model
from parser_core.api.tables import Table
from parser_core.ngram import model as ngrams
from parser_core.ngram import segmentation
from parser_core.support.figure_process import notebook_svg
from parser_core.support.messages import excerpt
from parser_core.text.typed import guess_language
from parser_core.treebank.phrases import PhraseTree
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.structure import Shape
from parser_core.treebank.tree import Tree


class Candidate(NamedTuple):
    """Holds one way to cut the sentence. Each cut is the position of the word after it."""

    cuts: tuple[int, ...]
    score: float
    rule: bool  # It is a stored rule.


@dataclass(frozen=True, repr=False)
class Segmentation:
    """Holds a sentence's tree by N-grams, and the ways to cut the whole sentence, best first."""

    words: list[str]
    tree: PhraseTree
    candidates: Table[Candidate]
    drawn: Tree

    def __repr__(self) -> str:
        return f"<Segmentation {excerpt(self.tree.bracketed(), 60)}>"

    def _repr_svg_(self) -> str | None:
        return notebook_svg(self.drawn)


def segment(text: str | Sentence, model: Model | PathLike | None = None) -> Segmentation:
    """Parses one sentence by N-grams, as `kozue segment` does. The default model goes by it."""
    if isinstance(text, Sentence):
        studied = StudiedSentence.of_treebank(text)
    else:
        studied = StudiedSentence.of_typed(arguments.string("text", text), guess_language(text))
    if not isinstance(model, Model):
        name = ngrams.BUNDLED[studied.language] if model is None else model
        model = Model(ngrams.load_model(arguments.name_or_file("model", name)))
    if not isinstance(model.trained, ngrams.Model):
        raise arguments.refusal("model", f"Expected an N-gram model, not a {model.kind} model.")
    found = segmentation.Segmentation(studied.tagged, model.trained, isinstance(text, str))
    tree, candidates = found.tree(), map(Candidate._make, found.candidates(found.whole))
    drawn = Tree(found.sentence, Shape.BRACKETED, constituents=tree)
    return Segmentation(list(tree.leaves), tree, Table(candidates, "candidate"), drawn)
