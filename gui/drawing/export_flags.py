"""Reads the flags of `kozue export` that choose a figure's size, style and words."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING

from parser_core.cli import command
from parser_core.cli.command import UsageError
from parser_core.support.messages import InputError

if TYPE_CHECKING:
    from gui.drawing.options import Options
    from gui.drawing.page import ImageOptions
    from parser_core.treebank.sentence import Sentence


def add_arguments(parser: ArgumentParser) -> None:
    page = parser.add_argument_group("size and style")
    page.add_argument("--width", type=float, metavar="MM", help="tighten, then wrap, to this width")
    page.add_argument("--font-size", type=float, metavar="PT", help="of the words; 6 or more")
    page.add_argument("--font", default="", metavar="NAME", help="an installed font")
    page.add_argument("--monochrome", action="store_true", help="black and greys only")
    shown = parser.add_argument_group("what a tree shows (words count from 1)")
    shown.add_argument("--words", metavar="I-J", help="only these, with stubs for arcs that leave")
    shown.add_argument("--highlight", metavar="I-J,K", help="stress these words and their arcs")
    shown.add_argument("--fold", metavar="I-J,K", help="phrases as triangles, in tree or brackets")
    shown.add_argument(
        "--translation",
        nargs="?",
        const="",
        metavar="TEXT",
        help="under the sentence: this text, a comment's key, or else text_en",
    )
    shown.add_argument("--embedded", action="store_true", help="mark the embedded phrases")
    shown.add_argument("--empty", action="store_true", help="show empty elements, in brackets")


def image_options(options: Namespace) -> ImageOptions:
    from gui.drawing import page

    for flag, value, least, most in (
        ("--width", options.width, page.NARROWEST, page.WIDEST),
        ("--font-size", options.font_size, page.SMALLEST_TYPE, page.LARGEST_TYPE),
    ):
        if value is not None and not least <= value <= most:
            raise UsageError(f"{flag} must be from {least:g} to {most:g}")
    try:
        font = options.font and page.installed_font(options.font)
    except InputError as error:
        raise UsageError(f"--font: {error}") from None
    return page.ImageOptions(
        options.scale,
        options.transparent,
        options.width,
        options.font_size,
        font,
        options.monochrome,
    )


def shown_options(options: Namespace) -> Options:
    """Returns what the flags ask to see of any sentence."""
    from gui.drawing.options import Options, parse_part, parse_words, with_fields

    try:
        shown = Options(
            shows_embedded=options.embedded,
            shows_empty=options.empty,
            words=None if options.words is None else parse_part(options.words),
            highlight=() if options.highlight is None else parse_words(options.highlight),
            folded=() if options.fold is None else parse_words(options.fold),
        )
    except InputError as error:
        raise UsageError(str(error)) from None
    return with_fields(shown, options.fields)


def check_keys(options: Namespace, sentences: Iterable[Sentence]) -> None:
    """Refuses a field that is no column, and that no word of these sentences has in MISC."""
    from gui.drawing.options import FIELDS, USUAL_KEYS

    wanted, found = shown_options(options).misc_keys, dict[str, None]()
    for sentence in sentences if wanted else ():
        found |= dict.fromkeys(key for token in sentence.tokens for key in token.misc_keys)
        if all(key in found for key in wanted):
            return
    for key in wanted:
        if key in USUAL_KEYS.values() and key not in found:
            command.warn(f"no word has {key} in MISC")
        else:
            command.check_choice("--fields", key, [*FIELDS, *found])


def options_for(sentence: Sentence, options: Namespace) -> Options:
    from gui.drawing.options import translation_named

    shown = shown_options(options)
    if options.translation is None:
        return shown
    text = translation_named(options.translation, sentence)
    if not text and not options.all:
        command.warn("the sentence has no translation; give one after --translation")
    return replace(shown, translation=text)
