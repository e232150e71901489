"""`kozue trace` prints the oracle's steps for a treebank's sentences."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from parser_core.cli import command


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument(
        "--system",
        default="left-corner",
        metavar="NAME",
        help="left-corner (the default), arc-standard, arc-eager, top-down or swap",
    )
    parser.add_argument("--sentence", type=command.at_least(1), metavar="N", help="only this one")
    parser.add_argument(
        "--lift",
        action="store_true",
        help="lift crossing arcs, and trace those (swap needs no lifting)",
    )
    command.add_encoding(parser)
    command.add_json(parser)


def _run(options: Namespace) -> int:
    from parser_core.api.trees import trace
    from parser_core.transitions.catalogue import SYSTEMS
    from parser_core.treebank.structure import Shape, lift
    from parser_core.treebank.tree import analyse

    command.check_choice("--system", options.system, SYSTEMS)
    treebank = command.open_file(options.file, options)
    numbers = command.chosen_sentences(treebank, options.file, options.sentence)
    as_it_is = SYSTEMS[options.system].worst_shape
    worst = Shape.NON_PROJECTIVE if options.lift else as_it_is
    for number in numbers if sys.stdout.isatty() else command.with_progress(numbers, "sentence"):
        shape, depth = treebank.index.shapes[number], int(treebank.index.depths[number])
        if shape > worst:
            reason = str(analyse(treebank[number]).obstacle)
            if options.json:
                command.print_json({"sentence": number + 1, "skipped": reason})
            else:
                print(f"Sentence {number + 1}: skipped. {reason}\n")
            continue
        is_lifted = shape > as_it_is
        heads = treebank.heads(number)
        found = trace(lift(heads) if is_lifted else heads, options.system)
        if options.json:
            steps = [step._asdict() for step in found.steps]
            record = {"sentence": number + 1, "steps": steps, "embedding_depth": depth}
            command.print_json(record | ({"lifted": True} if is_lifted else {}))
            continue
        sentence = treebank[number]
        print(f"Sentence {number + 1}: {sentence.text}")
        print(f"{options.system}, embedding depth {depth}{', arcs lifted' if is_lifted else ''}")
        print(" step  action      depth  word")
        for step, (action, load) in enumerate(found.steps, 1):
            print(f"{step:5}  {action:<11}{load:6}  {found.words_acted_on(step, sentence.forms)}")
        print()
    return 0


COMMAND = command.Command("trace", "Print a treebank's oracle traces", _add_arguments, _run)
