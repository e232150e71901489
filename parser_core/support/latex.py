"""Escapes text for LaTeX, and wraps it in a document."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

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
    "≠": r"$\neq$",
    "…": r"\ldots{}",
    "⋮": r"$\vdots$",
}
_EAST_ASIAN = re.compile("[\u2e80-\u9fff\uff00-\uffef]")
_BEYOND_LATIN = re.compile("[^\x00-\u024f\u2010-\u2027\u2e80-\u9fff\uff00-\uffef]")


def escape(text: str) -> str:
    escaped = "".join(_ESCAPES.get(char, char if char.isprintable() else " ") for char in text)
    if any(unicodedata.bidirectional(char) in ("R", "AL") for char in text):
        return rf"\rtl{{{escaped}}}"
    return escaped


def document(head_line: str, packages: list[str], lines: Iterable[str]) -> str:
    body = "\n".join(lines)
    engine = "pdflatex or lualatex" if body.isascii() else "lualatex"
    preamble = list(packages)
    preamble.append(r"\usepackage[T1]{fontenc}" if body.isascii() else r"\usepackage{fontspec}")
    if _EAST_ASIAN.search(body):
        preamble.append(r"\usepackage{luatexja}")
    if _BEYOND_LATIN.search(body):
        script = ", Script=Arabic" if re.search("[\u0600-\u06ff]", body) else ""
        preamble.append(rf"\setmainfont{{DejaVu Sans}}[Renderer=HarfBuzz{script}] % or your own")
    if r"\rtl{" in body:
        preamble.append(r"\newcommand{\rtl}[1]{\mbox{\textdir TRT #1}}")
    head = [f"% Compile with {engine}.", head_line, *preamble]
    return "\n".join([*head, r"\begin{document}", body, r"\end{document}", ""])
