"""`kozue depth` measures the memory load of whole treebanks."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from parser_core.cli import command
from parser_core.support.messages import InputError

if TYPE_CHECKING:
    from parser_core.api.loads import MemoryLoad
    from parser_core.transitions.memory_load import Load

_DEPTHS_SHOWN = 8


def _add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--random", action="store_true", help="shuffle each tree's word order")
    parser.add_argument(
        "--seed", type=int, default=0, metavar="S", help="for --random (default: 0)"
    )
    parser.add_argument(
        "--system",
        action="append",
        metavar="NAME",
        help="may be repeated (default: the paper's three); swap alone also counts crossing trees",
    )
    parser.add_argument("--csv", action="store_true", help="write CSV, one row per depth")
    command.add_threads(parser)
    command.add_encoding(parser)
    command.add_json(parser)


def _print_json(file: str, load: MemoryLoad) -> None:
    keys = ("used", "skipped", "counts", "embedding")
    command.print_json({"file": file} | {key: getattr(load, key) for key in keys})


def _print_table(file: str, load: Load) -> None:
    order = "" if load.seed is None else f", random order (seed {load.seed})"
    print(f"{file}: {len(load.used):,} sentences used, {load.skipped:,} skipped{order}")
    print(f"{'% within depth':16}" + "".join(f"{d:7}" for d in range(1, _DEPTHS_SHOWN + 1)))
    for name, tally in load.tallies.items():
        print(f"{name:16}" + "".join(f"{share:7.1f}" for share in tally.coverage(_DEPTHS_SHOWN)))
    print()


def _run(options: Namespace) -> int:
    from parser_core.api.loads import memory_load
    from parser_core.support.csv_text import to_csv
    from parser_core.transitions.catalogue import SYSTEMS
    from parser_core.transitions.memory_load import CSV_HEADER, PAPER_SYSTEMS, csv_rows

    systems = options.system or PAPER_SYSTEMS
    for name in systems:
        command.check_choice("--system", name, SYSTEMS)
    if options.csv and options.json:
        raise command.UsageError("--csv and --json exclude each other")
    print(to_csv([CSV_HEADER] * options.csv), end="")
    status = 0
    for file in command.with_progress(options.files, "file"):
        try:
            treebank = command.open_file(Path(file), options)
        except InputError as error:
            command.warn(error)
            status = 1
            continue
        load = memory_load(
            treebank, systems, random=options.random, seed=options.seed, threads=options.threads
        )
        if options.csv:
            print(to_csv(csv_rows(file, load.load)), end="")
        elif options.json:
            _print_json(file, load)
        else:
            _print_table(file, load.load)
    return status


COMMAND = command.Command("depth", "Measure whole treebanks' memory load", _add_arguments, _run)
