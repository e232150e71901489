"""`kozue grammar` reads a grammar off a treebank."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from parser_core.cli import command


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a treebank, or a folder")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT.cfg", help="(default: standard output)"
    )
    parser.add_argument("--no-lexicon", action="store_true", help="write only the rules")
    parser.add_argument(
        "--function-tags", action="store_true", help="keep a bracket's NP-SBJ apart from NP"
    )
    parser.add_argument("--force", action="store_true", help="replace OUT.cfg, whatever it holds")
    parser.add_argument(
        "--credit", default="", metavar="TEXT", help="data and licence, kept in the grammar"
    )
    command.add_encoding(parser)


def _run(options: Namespace) -> int:
    from parser_core.api.grammars import extract_grammar
    from parser_core.chart.treebank_grammar import is_unedited

    output = options.output
    command.refuse_overwriting("OUT.cfg", output, [options.file])
    treebank = command.open_file(options.file, options)
    command.refuse_overwriting("OUT.cfg", output, (member.path for member in treebank.members))
    if output and not options.force and not is_unedited(output):
        raise command.UsageError(
            f"{output} has text that kozue grammar did not write; --force replaces it"
        )
    found = extract_grammar(
        treebank,
        lexicon=not options.no_lexicon,
        function_tags=options.function_tags,
        credit=options.credit,
    )
    if output:
        found.save(output, overwrite=True)
    else:
        sys.stdout.write(found.text)
    command.warn(f"read {found.rules:,} rules off {found.trees:,} of {len(treebank):,} sentences")
    for count, what in (
        (found.rules_left_out, "rules that are rare or too long"),
        (found.words_left_out, "rare words"),
    ):
        if count:
            command.warn(f"left out, to keep within a grammar's limits: {count:,} {what}")
    return 0


COMMAND = command.Command("grammar", "Read a grammar off a treebank", _add_arguments, _run)
