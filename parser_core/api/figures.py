"""Exports figures for callers in Python. A child process draws them, so no display is needed."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from parser_core.api import arguments
from parser_core.api.arguments import PathLike
from parser_core.api.listening import listener
from parser_core.api.trees import Trace
from parser_core.support.figure_process import export_figure
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.treebank.sentence import Sentence

if TYPE_CHECKING:
    from parser_core.api.charts import Chart, Reading
    from parser_core.api.segmenting import Segmentation

Words = str | int | Iterable[int]


def _word_list(name: str, words: Words | None) -> str | None:
    """Writes word numbers as the command takes them. A range is one run of words."""
    if words is None or isinstance(words, str):
        return words
    if isinstance(words, range) and words and words.step == 1:
        return f"{words[0]}-{words[-1]}"
    numbers = words if isinstance(words, Iterable) else [words]
    return ",".join(str(arguments.whole(name, number, 1)) for number in numbers)


def export(
    subject: Sentence | Reading | Chart | Segmentation | Trace,
    path: PathLike,
    *,
    drawing: str | None = None,
    fields: str | Iterable[str] = "upos",
    scale: float = 2.0,
    transparent: bool = False,
    width: float | None = None,
    font_size: float | None = None,
    font: str = "",
    monochrome: bool = False,
    words: Words | None = None,
    highlight: Words | None = None,
    fold: Words | None = None,
    translation: str | bool = False,
    embedded: bool = False,
    empty: bool = False,
    step: int | None = None,
    steps: bool = False,
    system: str | None = None,
    overwrite: bool = False,
) -> None:
    """Draws a figure in the format that the path's ending names, as `kozue export` does.

    A trace is drawn as its tree over the depth of its stack, unless `step` or `steps` is given.
    """
    is_trace = isinstance(subject, Trace)
    drawn = subject.sentence if isinstance(subject, Trace) else getattr(subject, "drawn", subject)
    if drawn is subject and not isinstance(subject, Sentence):
        raise arguments.wrong(
            "subject", "a sentence, a reading, a segmentation or a trace", subject
        )
    file = arguments.output_path(path, overwrite).absolute()
    arguments.flags(transparent=transparent, monochrome=monochrome, steps=steps)
    arguments.flags(embedded=embedded, empty=empty)
    if step is not None and steps:
        raise arguments.refusal("step, steps", "Give only one of the two.")
    if system is None:
        system = subject.system.name if isinstance(subject, Trace) else "left-corner"
    if not isinstance(translation, str | bool):
        raise arguments.wrong("translation", "a string, True or False", translation)
    options = {
        "drawing": drawing,
        "fields": ",".join(arguments.strings("fields", fields)),
        "scale": arguments.real("scale", scale, 0.01),
        "transparent": transparent,
        "width": width,
        "font_size": font_size,
        "font": arguments.string("font", font),
        "monochrome": monochrome,
        "words": _word_list("words", words),
        "highlight": _word_list("highlight", highlight),
        "fold": _word_list("fold", fold),
        "translation": "" if translation is True else translation or None,
        "embedded": embedded,
        "empty": empty,
        "step": None if step is None else arguments.whole("step", step, 0),
        "steps": steps,
        "system": arguments.one_of("system", system, SYSTEMS),
    }
    for warning in export_figure(drawn, file, options, is_trace):
        listener().warn(warning)
