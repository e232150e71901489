"""Reads the terms of a request or of a count's key, such as `X.lemma` and `length(X,Y)`."""

from __future__ import annotations

import re
from collections.abc import Callable

from parser_core.search.pattern import COLUMNS, Clause, Term
from parser_core.search.scanning import LABEL_PARTS, QUOTED, Scanner, unquoted

NAME = r"[^\W\d]\w*\$?"
META_KEY = rf"{QUOTED}|\w+([-:.]+\w+)*(\[\w+\])?"
DISTANCE = r"(length|delta)\s*\("
IN_MISC = "__MISC__"
_ARC_KEYS = ("label", *LABEL_PARTS, "length", "delta")
_DERIVED_KEYS = ("textform", "wordform", "__id__")


class TermReader(Scanner):
    """Reads terms over the words and arcs of a clause that is already known."""

    def __init__(self, text: str, clause: Clause, has_key: Callable[[str], bool]) -> None:
        super().__init__(text)
        self.clause, self.has_key = clause, has_key
        self.arcs = clause.arcs

    def word(self) -> str:
        """Reads a word's name."""
        start, name = self.position, self.expect(NAME, "a word's name, such as V")
        if name not in self.clause.nodes:
            self.fail("The pattern has no word or arc named “{name}”.", start, name=name)
        return name

    def arc(self) -> str | None:
        """Reads an arc's name if one comes next, and returns its variable."""
        start, end, name = self.position, self.end, self.take(NAME)
        if name not in self.arcs:
            self.end = end
            return None
        if (variable := self.arcs[name]) is None:
            cause = "“{name}” does not name one arc: it is given twice, or its arc ends in *."
            self.fail(cause, start, name=name)
        return variable

    def key(self) -> str:
        """Reads a field's name, or a key of FEATS or MISC."""
        start, key = self.position, self.expect(r"\w+(\[\w+\])?", "a field, such as upos or Number")
        if key.lower() in COLUMNS:
            return key.lower()
        if key in _DERIVED_KEYS:
            return key
        bare = key.removeprefix(IN_MISC)
        # Grew writes Number[psor] as Number__psor.
        if (layer := re.fullmatch(r"([^\W_]+)__([^\W_]+)", bare)) and not self.has_key(key):
            return f"{key.removesuffix(bare)}{layer[1]}[{layer[2]}]"
        if (bare.islower() or bare.startswith("__")) and not self.has_key(key):
            cause = "“{key}” is not one of {known}, nor a feature such as Number."
            self.fail(cause, start, key=key, known=", ".join(COLUMNS))
        return key

    def meta(self) -> Term:
        return Term("meta", (), unquoted(self.expect(META_KEY, "a comment's key, such as sent_id")))

    def term(self) -> Term:
        if opening := self.take(DISTANCE):
            first = self.word()
            self.expect(",", "“,”")
            second = self.word()
            self.expect(r"\)", "“)”")
            return Term("pair", (first, second), opening.rstrip("(").strip())
        if self.take(r"meta\s*\."):
            return self.meta()
        if (arc := self.arc()) is None:
            name = self.word()
            self.expect(r"\.", "“.” and a key")
            return Term("word", (name,), self.key())
        self.expect(r"\.", "“.” and a key")
        start, key = self.position, self.take(r"\w+") or ""
        if key not in _ARC_KEYS:
            cause = "Kozue has no “{key}” in a label, only {known}."
            self.fail(cause, start, key=key, known=", ".join(_ARC_KEYS))
        return Term("arc", (arc,), key)
