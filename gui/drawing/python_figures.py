"""Draws what `parser_core.export` and a notebook ask for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from gui.drawing import page
from gui.drawing.animation import STEP_FORMATS
from gui.drawing.composing import one_above_another
from gui.drawing.depth_plot import draw_depths
from gui.drawing.export import FORMATS, export
from gui.drawing.exporting import Request, drawing_for, export_tree, trace_of
from gui.drawing.options import Options, parse_part, parse_words, translation_named, with_fields
from gui.drawing.page import ImageOptions
from gui.drawing.pictures import DRAWINGS, Picture, picture_of_tree
from gui.drawing.typeface import measuring_in
from parser_core.api import arguments
from parser_core.support.messages import InputError
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.tree import Tree, analyse

_Value = TypeVar("_Value")
_NOTEBOOK = Options(shows_embedded=False, room=900)  # A longer sentence wraps.


def _tree(subject: Sentence | Tree) -> Tree:
    return subject if isinstance(subject, Tree) else analyse(subject)


def _picture(tree: Tree, drawing: str | None, shown: Options, system: str | None) -> Picture:
    """Draws a tree and, under it, how deep a system's stack goes along the sentence."""
    picture = picture_of_tree(tree, drawing_for(tree, drawing, shown), shown)
    if system is None:
        return picture
    depths = draw_depths({system: trace_of(tree, system)}, tree.sentence)
    return Picture(one_above_another([picture.figure, depths]))


def notebook_svg(subject: Sentence | Tree, system: str | None) -> str:
    svg = FORMATS[".svg"](_picture(_tree(subject), None, _NOTEBOOK, system), ImageOptions())
    return svg[svg.index(b"<svg") :].decode()


def _read(name: str, given: dict[str, Any], read: Callable[[str], _Value]) -> _Value | None:
    try:
        return None if given[name] is None else read(given[name])
    except InputError as error:
        raise arguments.refusal(name, error) from None


def _image_options(given: dict[str, Any]) -> ImageOptions:
    width, size = (
        None if given[name] is None else arguments.real(name, given[name], least, most)
        for name, least, most in (
            ("width", page.NARROWEST, page.WIDEST),
            ("font_size", page.SMALLEST_TYPE, page.LARGEST_TYPE),
        )
    )
    font = _read("font", given, lambda name: name and page.installed_font(name)) or ""
    return ImageOptions(
        given["scale"], given["transparent"], width, size, font, given["monochrome"]
    )


def _shown(given: dict[str, Any], sentence: Sentence, warnings: list[str]) -> Options:
    shown = Options(
        shows_embedded=given["embedded"],
        shows_empty=given["empty"],
        words=_read("words", given, parse_part),
        highlight=_read("highlight", given, parse_words) or (),
        folded=_read("fold", given, parse_words) or (),
    )
    shown = with_fields(shown, given["fields"])
    keys = {key for token in sentence.tokens for key in token.misc_keys}
    warnings += [f"fields: no word has {key} in MISC" for key in shown.misc_keys if key not in keys]
    if given["translation"] is None:
        return shown
    if not (text := translation_named(given["translation"], sentence)):
        warnings.append("translation: the sentence has none; pass its text")
    return replace(shown, translation=text)


def export_figure(
    subject: Sentence | Tree, path: Path, given: dict[str, Any], is_trace: bool
) -> list[str]:
    """Checks what only the drawing code can, writes the file, and returns any warnings."""
    ending, drawing, step, steps = (
        path.suffix.lower(),
        *map(given.get, ("drawing", "step", "steps")),
    )
    if ending not in (endings := STEP_FORMATS if steps else FORMATS):
        wanted = f"a name that ends in one of {', '.join(endings)}"
        raise arguments.wrong("path", wanted + " (.gif needs steps=True)" * (not steps), path.name)
    if ending == ".gif" and given["transparent"]:
        raise arguments.refusal("transparent", "It does not go with .gif.")
    if drawing is not None:
        arguments.one_of("drawing", drawing, DRAWINGS)
    tree, image, warnings = _tree(subject), _image_options(given), list[str]()
    shown = _shown(given, tree.sentence, warnings)
    if shown.marks_words and step is not None and not drawing:
        raise arguments.refusal("drawing", "Name one, to choose what the tree shows at a step.")
    with measuring_in(image.font):
        if is_trace and step is None and not steps:
            found = export(_picture(tree, drawing, shown, given["system"]), path, image)
        else:
            request = Request(drawing, lambda _: shown, image, given["system"], step, bool(steps))
            found = export_tree(tree, path, request)
    return warnings + [f"{path}: {warning}" for warning in found]
