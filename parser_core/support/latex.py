"""Escapes text for LaTeX, and wraps it in a document."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

import regex

from parser_core.support.scripts import SHAPING_TAGS, fonts_for, script_of

_ESCAPES = {
    **{char: f"\\{char}" for char in "#$%_{}"},
    "&": r"\symbol{38}",  # \& separates the words of a dependency.
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "-": "-{}",  # No ligatures: -- is two hyphens.
    "∅": r"$\emptyset$",
    "→": r"$\rightarrow$",
    "←": r"$\leftarrow$",
    "•": r"$\bullet$",
    "≠": r"$\neq$",
    "…": r"\ldots{}",
    "✕": r"$\times$",
    "⋮": r"$\vdots$",
}
_JOINERS = "\u200c\u200d"  # They shape their neighbours, as in Persian.
EAST_ASIAN = re.compile("[\u2e80-\u9fff\uff00-\uffef]")
_BEYOND_LATIN = re.compile("[^\x00-\u024f\u2010-\u2027\u2e80-\u9fff\uff00-\uffef]")
_LEFT_TO_RIGHT = r"[\p{Bidi_Class=L}\p{Bidi_Class=EN}\p{Bidi_Class=AN}]"
_BETWEEN = r"[^\p{Bidi_Class=R}\p{Bidi_Class=AL}]"
# Within right-to-left text: Latin words with what lies between them, or a number.
_ISLAND = regex.compile(
    rf"(\p{{Bidi_Class=L}}(?:{_BETWEEN}*{_LEFT_TO_RIGHT})?\p{{M}}*"
    r"|\p{Bidi_Class=ET}*\d+(?:[-+.,:/\u066b\u066c]\d+)*\p{Bidi_Class=ET}*)"
)
_RIGHT_TO_LEFT_RUN = regex.compile(
    r"([\p{Bidi_Class=R}\p{Bidi_Class=AL}]"
    r"(?:\P{Bidi_Class=L}*[\p{Bidi_Class=R}\p{Bidi_Class=AL}\p{M}\d])?)"
)
_IN_MAIN_FONT = (None, "Latin", "Greek", "Cyrillic")


def _plain(text: str) -> str:
    return "".join(_ESCAPES.get(c, c if c.isprintable() or c in _JOINERS else " ") for c in text)


def escape(text: str) -> str:
    """Escapes a text, and marks its directions, which LuaTeX does not work out."""
    kinds = [kind for kind in map(unicodedata.bidirectional, text) if kind in ("L", "R", "AL")]
    if set(kinds) <= {"L"}:
        return _plain(text)
    if kinds[0] == "L":
        runs = enumerate(_RIGHT_TO_LEFT_RUN.split(text))
        return "".join(escape(run) if place % 2 else _plain(run) for place, run in runs)
    runs = enumerate(map(_plain, _ISLAND.split(text)))
    return r"\rtl{" + "".join(rf"\ltr{{{run}}}" if place % 2 else run for place, run in runs) + "}"


def _is_in(text: str, encoding: str) -> bool:
    return text.encode(encoding, "ignore").decode(encoding) == text


def _scripts(body: str) -> tuple[list[str], bool]:
    """Returns the scripts that need a font of their own, and whether there is Japanese."""
    chars = dict.fromkeys(body)
    scripts = dict.fromkeys(script_of(char) or "Latin" for char in chars)
    han = "".join(char for char in chars if script_of(char) == "Han")
    has_kana = "Hiragana" in scripts or "Katakana" in scripts
    may_be_japanese = "Hangul" not in scripts and _is_in(han, "shift_jis") and "，" not in chars
    is_japanese = has_kana or (may_be_japanese and bool(EAST_ASIAN.search(body)))
    if is_japanese or "Hangul" in scripts:
        scripts = {s: None for s in scripts if s not in ("Han", "Hiragana", "Katakana")}
    elif EAST_ASIAN.search(body) or han:
        scripts.pop("Han", None)
        scripts["Han" if _is_in(han, "gb2312") else "Traditional Han"] = None
    return [script for script in scripts if script not in _IN_MAIN_FONT], is_japanese


def _finding(script: str) -> str:
    """Returns the line that names the first of a script's fonts that TeX's machine has."""
    fonts = fonts_for(script)
    line = rf"\errmessage{{There is no font for {script}. Install {fonts[0]}}}"
    for font in reversed(fonts):
        line = rf"\IfFontExistsTF{{{font}}}{{\def{_macro(script)}{{{font}}}}}{{{line}}}"
    return line


def _macro(script: str) -> str:
    return "\\fontfor" + re.sub("[^A-Za-z]", "", script)


def _font_lines(body: str, font: str) -> list[str]:
    scripts, is_japanese = _scripts(body)
    lines = [r"\usepackage{fontspec}", *[r"\usepackage{luatexja}"] * is_japanese]
    others = {char for char in _BEYOND_LATIN.findall(body) if char not in _JOINERS}
    others = {char for char in others if script_of(char) in _IN_MAIN_FONT}
    has_letters = any(script_of(char) for char in others)
    font = font or ("DejaVu Sans" if (has_letters if scripts else others) else "")
    if not scripts:
        main = rf"\setmainfont{{{font}}}[Renderer=HarfBuzz] % or your own"
        return lines + [main] * bool(font)
    faces = [
        f"{_macro(script)}:mode=harf;script={SHAPING_TAGS.get(script, 'dflt')};"
        for script in scripts
    ]
    faces += ["DejaVu Sans:mode=harf;"] * bool(others)
    fallbacks = ", ".join(f'"{face}"' for face in faces)
    return [
        *lines,
        *map(_finding, scripts),
        rf'\directlua{{luaotfload.add_fallback("scripts", {{{fallbacks}}})}}',
        rf"\setmainfont{{{font or 'Latin Modern Roman'}}}"
        "[Renderer=HarfBuzz, RawFeature={fallback=scripts}]",
    ]


def document(head_line: str, packages: list[str], lines: Iterable[str], font: str = "") -> str:
    """Returns a document with the engine and the fonts that its scripts need."""
    body = "\n".join(lines)
    is_plain = body.isascii() and not font
    engine = "pdflatex or lualatex" if is_plain else "lualatex"
    preamble = packages + ([r"\usepackage[T1]{fontenc}"] if is_plain else _font_lines(body, font))
    if r"\rtl{" in body:
        preamble.append(r"\newcommand{\rtl}[1]{\mbox{\textdir TRT #1}}")
    if r"\ltr{" in body:
        preamble.append(r"\newcommand{\ltr}[1]{\mbox{\textdir TLT #1}}")
    head = [f"% Compile with {engine}.", head_line, *preamble]
    return "\n".join([*head, r"\begin{document}", body, r"\end{document}", ""])
