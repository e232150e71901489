"""`kozue train`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from parser_core.cli import command


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("kind", choices=["ngram"], metavar="KIND", help="ngram")
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="MODEL")
    parser.add_argument("--dev", type=Path, metavar="FILE", help="print the model's scores on it")
    parser.add_argument(
        "--seed", type=int, default=0, metavar="S", help="ngram draws no random numbers"
    )
    parser.add_argument(
        "--credit", default="", metavar="TEXT", help="data and licence, kept in the model"
    )
    parser.add_argument(
        "--setting",
        choices=["wide", "paper"],
        help="(default: wide, unless an option below is given)",
    )
    paper = parser.add_argument_group("the paper's setting")
    paper.add_argument(
        "-n", "--order", type=int, choices=range(2, 8), metavar="N", help="2 to 7 (default: 5)"
    )
    paper.add_argument(
        "--terminals", choices=["tags", "adpositions", "symbols"], help="(default: symbols)"
    )
    paper.add_argument("--conditional", action="store_true", help="in place of joint probabilities")
    command.add_threads(parser)
    command.add_encoding(parser)
    command.add_json(parser)


def _run(options: Namespace) -> int:
    from parser_core.ngram.corpus import corpus_of, examples_of
    from parser_core.ngram.model import Settings, save_model, train
    from parser_core.ngram.scoring import evaluate

    has_paper_option = options.order or options.terminals or options.conditional
    if has_paper_option and options.setting == "wide":
        raise command.UsageError("--order, --terminals and --conditional belong to --setting paper")
    if any(
        options.output.resolve() == path.resolve()
        for path in filter(None, [*options.files, options.dev])
    ):
        raise command.UsageError("MODEL would overwrite a treebank")
    setting = options.setting or ("paper" if has_paper_option else "wide")
    settings = Settings(
        setting, options.order or 5, options.terminals or "symbols", options.conditional
    )
    treebanks = [command.open_file(path, options.encoding) for path in options.files]
    dev = command.open_file(options.dev, options.encoding) if options.dev else None
    with command.progress_task() as task:
        corpus = corpus_of(*examples_of(treebanks, task))
        model = train(corpus, settings, task, options.credit)
        save_model(model, options.output)
        scores = (
            None
            if dev is None
            else evaluate(
                model, corpus_of(*examples_of([dev], task, model.tagset)), task, options.threads
            )
        )
    command.warn(f"trained on {len(corpus):,} of {sum(map(len, treebanks)):,} sentences")
    if scores:
        command.print_scores(scores._asdict(), options.json)
    return 0


COMMAND = command.Command("train", "Train a model", _add_arguments, _run)
