"""Defines `kozue export`, which lives here because it is the one command that needs Qt."""

from __future__ import annotations

import math
import os
import sys
from argparse import ArgumentParser, Namespace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from gui.drawing import export_flags
from gui.system_libraries import require_libraries
from parser_core.cli import command, typed_text
from parser_core.cli.command import UsageError
from parser_core.support.messages import InputError

if TYPE_CHECKING:
    from parser_core.treebank.tree import Tree


def _add_arguments(parser: ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("file", nargs="?", type=Path, metavar="FILE")
    source.add_argument("--text", help="a Japanese sentence, drawn as the chart reads it")
    which = parser.add_mutually_exclusive_group()
    which.add_argument("--sentence", type=command.at_least(1), metavar="N", help="(default: 1)")
    which.add_argument("--all", action="store_true", help="a file a sentence: OUT-1.png, …")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT", help=".png, .svg, .pdf or .tex"
    )
    parser.add_argument(
        "--drawing",
        metavar="NAME",
        help="arcs (for a file), tree, brackets (for --text) or bunsetsu",
    )
    parser.add_argument(
        "--fields", default="upos", help="under the words: columns and MISC keys, as in upos,Gloss"
    )
    parser.add_argument("--scale", type=float, default=2.0, help="of a PNG (default: 2)")
    parser.add_argument("--transparent", action="store_true", help="no white background")
    steps = parser.add_mutually_exclusive_group()
    steps.add_argument(
        "--steps", action="store_true", help="the whole run, as .gif, .pdf or Beamer .tex"
    )
    steps.add_argument(
        "--step",
        type=command.at_least(0),
        metavar="N",
        help="the stack after this transition or, with --drawing, the tree so far",
    )
    parser.add_argument("--system", default="left-corner", metavar="NAME", help="for --step(s)")
    typed_text.add_arguments(parser)
    command.add_encoding(parser)
    export_flags.add_arguments(parser)


def start_qt() -> object:
    """Returns an application that needs no display. Fonts need it alive."""
    require_libraries(on_x11=False)
    if sys.platform == "linux":
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    from PySide6.QtCore import QLoggingCategory
    from PySide6.QtGui import QGuiApplication

    QLoggingCategory.setFilterRules("qt.text.font.db=false")  # It lists each font passed over.
    return QGuiApplication.instance() or QGuiApplication(["kozue"])


def _check(options: Namespace) -> None:
    from gui.drawing.export import FORMATS
    from gui.drawing.pictures import DRAWINGS
    from parser_core.transitions.catalogue import SYSTEMS

    ending = options.output.suffix.lower()
    if options.steps:
        from gui.drawing.animation import STEP_FORMATS

        command.check_choice("with --steps, the ending of OUT", ending, STEP_FORMATS)
    elif ending == ".gif":
        raise UsageError("a .gif is an animation, so it needs --steps")
    else:
        command.check_choice("the ending of OUT", ending, FORMATS)
    if ending == ".gif" and options.transparent:
        raise UsageError("--transparent does not go with .gif")
    command.check_choice("--drawing", options.drawing, DRAWINGS)
    typed_text.check(options)
    command.check_choice("--system", options.system, SYSTEMS)
    if not (math.isfinite(options.scale) and options.scale > 0):
        raise UsageError("--scale must be above 0")
    if options.text is not None and (options.all or options.sentence):
        raise UsageError("--all and --sentence go with FILE, not with --text")
    options.image = export_flags.image_options(options)
    marks_words = export_flags.shown_options(options).marks_words or options.translation is not None
    if marks_words and options.step is not None and not options.drawing:
        raise UsageError("to choose what the tree shows at a --step, name its --drawing")


def _export(tree: Tree, path: Path, options: Namespace) -> None:
    from gui.drawing.exporting import Request, export_tree

    shown = partial(export_flags.options_for, options=options)
    request = Request(
        options.drawing, shown, options.image, options.system, options.step, options.steps
    )
    for warning in export_tree(tree, path, request):
        command.warn(f"{path}: {warning}")


def _run(options: Namespace) -> int:
    _application = start_qt()
    _check(options)
    from gui.drawing.typeface import measuring_in

    with measuring_in(options.image.font):
        return _export_chosen(options)


def _export_chosen(options: Namespace) -> int:
    from parser_core.treebank.tree import analyse

    output: Path = options.output
    if options.text is not None:
        tree = typed_text.chosen_tree(options)
        export_flags.check_keys(options, [tree.sentence])
        _export(tree, output, options)
        return 0

    treebank = command.open_file(options.file, options)
    wanted = None if options.all else options.sentence or 1
    numbers = command.chosen_sentences(treebank, options.file, wanted)
    export_flags.check_keys(options, treebank)
    status = 0
    for number in command.with_progress(numbers, "sentence"):
        stem = f"{output.stem}-{number + 1:0{len(str(len(treebank)))}}"
        try:
            _export(
                analyse(treebank[number]),
                output.with_stem(stem) if options.all else output,
                options,
            )
        except InputError as error:
            if error.file is not None:
                raise  # The output cannot be written, and the next would fare no better.
            command.warn(f"{options.file}: sentence {number + 1}: {error}")
            status = 1
    return status


COMMAND = command.Command("export", "Draw a tree as PNG, SVG, PDF or TikZ", _add_arguments, _run)
