"""Scores trees and models for callers in Python."""

from __future__ import annotations

from itertools import zip_longest

from parser_core.analysis.tree_models import parse_with
from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.listening import listener
from parser_core.api.models import Model, model_of, parser_of, warn_of_mismatch
from parser_core.api.parsing import search_of
from parser_core.api.tables import Table
from parser_core.api.treebanks import Treebank, treebank_of
from parser_core.ngram import model as ngrams
from parser_core.ngram import scoring as brackets
from parser_core.ngram.corpus import corpus_of, examples_of
from parser_core.parsers.parsing import Search
from parser_core.parsers.training.evaluation import mark, scorable
from parser_core.parsers.training.examples import Examples
from parser_core.scoring.aligning import TextMismatch, mark_sentences
from parser_core.scoring.attachment import Attachment
from parser_core.support.messages import InputError, Message, locate
from parser_core.support.threads import Task
from parser_core.treebank.sentence import Sentence

_ANY_LENGTH = 10**9
_Scored = tuple[Attachment | brackets.Scores, int]  # With the number of sentences that counted.


class Scores(Table[dict[str, float]]):
    """Holds four scores in per cent, as attributes and as a table of one row."""

    # For dependencies:
    uas: float
    las: float
    root: float
    exact: float
    # For brackets:
    recall: float
    crossing: float
    recall_multiword: float
    crossing_multiword: float

    def __init__(self, scores: Attachment | brackets.Scores) -> None:
        super().__init__([{name: float(score) for name, score in scores._asdict().items()}])
        vars(self).update(self[0])

    def __repr__(self) -> str:
        return f"<Scores {' '.join(f'{name}={score:.2f}' for name, score in self[0].items())}>"


def _sentences(treebank: Treebank) -> list[Sentence]:
    sentences = list(treebank)
    for sentence in sentences:
        if sentence.problem:
            raise InputError(sentence.problem.cause, treebank.path, sentence.problem.line)
    return sentences


def _require_punctuation(punct: bool) -> None:
    if not punct:
        raise arguments.refusal("punct", "Only dependencies can be scored without punctuation.")


def _score_trees(gold: Treebank, predicted: Treebank, longest: int, punct: bool) -> _Scored:
    mine, theirs, file = _sentences(gold), _sentences(predicted), predicted.path or "predicted"
    has_brackets = any(sentence.phrases for sentence in (*mine, *theirs))
    try:
        if not has_brackets:
            if missing := sum(sentence.heads.count(-1) for sentence in theirs):
                listener().warn(locate(Message("{n:,} words have no head", n=missing), file))
            marking = mark_sentences(mine, theirs, longest, not punct)
            return marking.scores(), int((marking.by_sentence(marking.is_counted) > 0).sum())
        _require_punctuation(punct)
        for number, pair in enumerate(zip_longest(mine, theirs)):
            if len({s and tuple("".join(form.split()) for form in s.forms) for s in pair}) > 1:
                raise TextMismatch(min(number, len(theirs) - 1))
    except TextMismatch as error:
        if len(mine) == len(theirs):
            raise InputError(error.cause, file, predicted.first_line(error.sentence)) from None
        cause = "It has {found} sentences, and the gold file {gold}."
        raise InputError(Message(cause, found=len(theirs), gold=len(mine)), file) from None
    pairs = zip(mine, theirs, strict=True)
    return brackets.score_trees([pair for pair in pairs if len(pair[0].words) <= longest])


def score_ngrams(
    model: ngrams.Model, gold: Treebank, task: Task, threads: int | None, longest: int = _ANY_LENGTH
) -> _Scored:
    corpus = corpus_of(*examples_of([gold], task, model.tagset, longest))
    return brackets.evaluate(model, corpus, task, threads), len(corpus)


def _score_model(
    gold: Treebank, model: Model, longest: int, punct: bool, search: Search, threads: int | None
) -> _Scored:
    with listener().task() as task:
        if isinstance(model.trained, ngrams.Model):
            _require_punctuation(punct)
            return score_ngrams(model.trained, gold, task, threads, longest)
        parser, examples = parser_of(model), Examples.of([gold], task)
        warn_of_mismatch(model, gold)
        numbers = scorable(examples, longest, not punct)
        parses = parse_with(parser, examples.text, search, task, threads, numbers)
    return mark(examples, parses, numbers, not punct).scores(), len(numbers)


def evaluate(
    gold: Treebank | PathLike,
    predicted: Treebank | PathLike | None = None,
    *,
    model: Model | PathLike | None = None,
    max_length: int | None = None,
    punct: bool = True,
    beam: int = 8,
    prediction_size: int = 5,
    threads: int | None = None,
) -> Scores:
    """Scores the `predicted` trees, or else a model's, against gold ones, as `kozue eval` does."""
    if (predicted is None) == (model is None):
        raise arguments.refusal("predicted, model", "Give one of the two.")
    arguments.flags(punct=punct)
    longest = arguments.positive("max_length", max_length) or _ANY_LENGTH
    search, threads = search_of(beam, prediction_size), arguments.positive("threads", threads)
    own = treebank_of("gold", gold)
    if model is None:
        scores, used = _score_trees(own, treebank_of("predicted", predicted), longest, punct)
    else:
        scores, used = _score_model(own, model_of(model), longest, punct, search, threads)
    if not used:
        raise InputError(Message("There is no gold tree to score against."), own.path)
    if used < len(own):
        others = "non-projective, broken or too long"
        if isinstance(scores, Attachment):
            others = "broken, too long or without a tree"
        listener().warn(f"scored {used:,} of {len(own):,} sentences; the others are {others}")
    return Scores(scores)
