"""`kozue eval` scores trees or a model against gold trees."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from itertools import zip_longest
from pathlib import Path
from typing import TYPE_CHECKING

from parser_core.cli import command, models
from parser_core.support.messages import InputError, Message

if TYPE_CHECKING:
    from parser_core.ngram.scoring import Scores
    from parser_core.scoring.attachment import Attachment
    from parser_core.support.threads import Task
    from parser_core.treebank.sentence import Sentence
    from parser_core.treebank.treebank import Treebank


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("gold", type=Path, metavar="GOLD")
    other = parser.add_mutually_exclusive_group(required=True)
    other.add_argument("predicted", nargs="?", type=Path, metavar="PREDICTED")
    other.add_argument("--model", metavar="M", help="a file, or a bundled name such as en-top-down")
    parser.add_argument(
        "--max-length",
        type=command.at_least(1),
        default=command.UNLIMITED,
        metavar="N",
        help="skip longer sentences",
    )
    parser.add_argument(
        "--no-punct", action="store_true", help="punctuation is neither scored nor counted"
    )
    models.add_encoder(parser)
    command.add_search(parser, beam=8)
    command.add_threads(parser)
    command.add_encoding(parser)
    command.add_json(parser)


def _sentences(treebank: Treebank, path: Path) -> list[Sentence]:
    sentences = list(treebank)
    for sentence in sentences:
        if sentence.problem:
            raise InputError(sentence.problem.cause, path, sentence.problem.line)
    return sentences


def _score_file(gold: Treebank, options: Namespace) -> tuple[Attachment | Scores, int]:
    """Scores a file of predicted trees, and also returns how many sentences counted."""
    from parser_core.ngram.scoring import score_trees
    from parser_core.scoring.aligning import TextMismatch, mark_sentences

    predicted = command.open_file(options.predicted, options)
    mine, theirs = _sentences(gold, options.gold), _sentences(predicted, options.predicted)
    has_brackets = any(sentence.phrases for sentence in (*mine, *theirs))
    try:
        if not has_brackets:
            if missing := sum(sentence.heads.count(-1) for sentence in theirs):
                command.warn(f"{options.predicted}: {missing:,} words have no head")
            marking = mark_sentences(mine, theirs, options.max_length, options.no_punct)
            return marking.scores(), int((marking.by_sentence(marking.is_counted) > 0).sum())
        _refuse_no_punct(options)
        for number, pair in enumerate(zip_longest(mine, theirs)):
            if len({s and tuple("".join(form.split()) for form in s.forms) for s in pair}) > 1:
                raise TextMismatch(min(number, len(theirs) - 1))
    except TextMismatch as error:
        if len(mine) == len(theirs):
            line = predicted.first_line(error.sentence)
            raise InputError(error.cause, options.predicted, line) from None
        cause = "It has {found} sentences, and the gold file {gold}."
        message = Message(cause, found=len(theirs), gold=len(mine))
        raise InputError(message, options.predicted) from None
    pairs = zip(mine, theirs, strict=True)
    return score_trees([pair for pair in pairs if len(pair[0].words) <= options.max_length])


def _refuse_no_punct(options: Namespace) -> None:
    if options.no_punct:
        raise command.UsageError("--no-punct is for dependencies")


def _score_model(gold: Treebank, options: Namespace, task: Task) -> tuple[Attachment | Scores, int]:
    """Scores a model's trees, and also returns how many sentences counted."""
    from parser_core.analysis.tree_models import parse_with
    from parser_core.ngram.corpus import corpus_of, examples_of
    from parser_core.ngram.model import FILE
    from parser_core.ngram.scoring import evaluate
    from parser_core.parsers.parsing import Search
    from parser_core.parsers.training.evaluation import mark, scorable
    from parser_core.parsers.training.examples import Examples

    if FILE.holds(options.model):
        _refuse_no_punct(options)
        model = FILE.load(options.model)
        corpus = corpus_of(*examples_of([gold], task, model.tagset, options.max_length))
        return evaluate(model, corpus, task, options.threads), len(corpus)
    parser, examples = models.tree_model(options), Examples.of([gold], task)
    command.warn_of_mismatch(options.model, parser, gold)
    numbers = scorable(examples, options.max_length, options.no_punct)
    search = Search(options.beam, options.prediction_size)
    parses = parse_with(parser, examples.text, search, task, options.threads, numbers)
    return mark(examples, parses, numbers, options.no_punct).scores(), len(numbers)


def _run(options: Namespace) -> int:
    gold = command.open_file(options.gold, options)
    with command.progress_task() as task:
        scores, used = (
            _score_model(gold, options, task) if options.model else _score_file(gold, options)
        )
    if not used:
        raise InputError(Message("There is no gold tree to score against."), options.gold)
    if used < len(gold):
        others = "non-projective, broken or too long"
        if hasattr(scores, "uas"):
            others = "broken, too long or without a tree"
        command.warn(f"scored {used:,} of {len(gold):,} sentences; the others are {others}")
    command.print_scores(scores._asdict(), options.json)
    return 0


COMMAND = command.Command("eval", "Score trees or a model against gold trees", _add_arguments, _run)
