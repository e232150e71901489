"""`kozue eval`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from parser_core.cli import command
from parser_core.messages import InputError, Message

if TYPE_CHECKING:
    from parser_core.treebank.sentence import Sentence
    from parser_core.treebank.treebank import Treebank


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("gold", type=Path, metavar="GOLD")
    other = parser.add_mutually_exclusive_group(required=True)
    other.add_argument("predicted", nargs="?", type=Path, metavar="PREDICTED")
    other.add_argument("--model", metavar="M", help="a file, ja-ngram or en-ngram")
    parser.add_argument(
        "--max-length",
        type=command.at_least(1),
        default=10**9,
        metavar="N",
        help="skip longer sentences",
    )
    parser.add_argument("--no-punct", action="store_true", help="leave out punctuation's heads")
    command.add_threads(parser)
    command.add_encoding(parser)
    command.add_json(parser)


def _pairs(
    gold: Treebank, predicted: Treebank, options: Namespace
) -> list[tuple[Sentence, Sentence]]:
    if len(gold) != len(predicted):
        cause = Message(
            "It has {found} sentences, and the gold file {gold}.",
            found=len(predicted),
            gold=len(gold),
        )
        raise InputError(cause, options.predicted)
    pairs = list(zip(gold, predicted, strict=True))
    for number, (mine, theirs) in enumerate(pairs):
        for sentence, path in ((mine, options.gold), (theirs, options.predicted)):
            if sentence.problem:
                raise InputError(sentence.problem.cause, path, sentence.problem.line)
        if ["".join(f.split()) for f in mine.forms] != ["".join(f.split()) for f in theirs.forms]:
            cause = Message("The words differ from the gold sentence's.")
            raise InputError(cause, options.predicted, predicted.first_line(number))
    return [pair for pair in pairs if len(pair[0].words) <= options.max_length]


def _run(options: Namespace) -> int:
    from parser_core.ngram.corpus import corpus_of, examples_of
    from parser_core.ngram.model import load_model
    from parser_core.ngram.scoring import evaluate, score_trees
    from parser_core.treebank.attachment import score_attachment

    gold = command.open_file(options.gold, options.encoding)
    pairs = (
        None
        if options.model
        else _pairs(gold, command.open_file(options.predicted, options.encoding), options)
    )
    if pairs is not None and not any(sentence.phrases for pair in pairs for sentence in pair):
        command.print_scores(score_attachment(pairs, options.no_punct)._asdict(), options.json)
        return 0
    if options.no_punct:
        raise command.UsageError("--no-punct is for dependencies")
    if pairs is not None:
        scores, used = score_trees(pairs)
    else:
        model = load_model(options.model)
        with command.progress_task() as task:
            corpus = corpus_of(*examples_of([gold], task, model.tagset, options.max_length))
            scores, used = evaluate(model, corpus, task, options.threads), len(corpus)
    if used < len(gold):
        command.warn(
            f"scored {used:,} of {len(gold):,} sentences; "
            "the others are non-projective, broken or too long"
        )
    command.print_scores(scores._asdict(), options.json)
    return 0


COMMAND = command.Command("eval", "Score trees or a model against gold trees", _add_arguments, _run)
