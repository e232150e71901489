"""What stands in a rule's square brackets, and the declarations that it may refer to."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from parser_core.chart.conditions import CLASS, PROPERTIES, YES_OR_NO, Condition
from parser_core.chart.features import Pattern, Schema, Term
from parser_core.support.messages import InputError, Message, excerpt

_ENTRY = re.compile(r"\s*(\w+)\s*(!=|<=|>=|=)\s*(\S.*?)\s*")
_SIGNED = re.compile(r"\s*([+-])(\w+)\s*")
_OF_WORDS = (*PROPERTIES, CLASS)


def refuse(template: str, **values: object) -> InputError:
    return InputError(Message(template, **values))


class Declarations:
    """A grammar's sets, features and classes of words, as far as it has been read."""

    def __init__(self) -> None:
        self.scales: dict[str, tuple[str, ...]] = {}
        self.classes: list[tuple[str, tuple[Condition, ...]]] = []
        self._sets: dict[str, tuple[str, ...]] = {}
        self._settable: set[str] = set()

    def add(self, kind: str, name: str, words: Sequence[str]) -> None:
        if kind == "set":
            self._sets[name] = self._values(words)
        elif kind == "feature":
            self._refuse_word_property(name)
            self.scales[name] = self._values(words)
        elif re.fullmatch(r"(\s*\[[^\]]+\])+", text := " ".join(words)):
            for entry in re.findall(r"\[([^\]]+)\]", text):
                self.classes.append((name, self.child("", entry, version=1).conditions))
        else:
            raise refuse("A class is a list of conditions, such as “[lemma=犬|猫] [pos=人名]”.")

    def _values(self, words: Iterable[str]) -> tuple[str, ...]:
        values: list[str] = []
        for word in words:
            if word.startswith("@") and word[1:] not in self._sets:
                raise refuse("No %set above defines “{name}”.", name=excerpt(word))
            values += self._sets[word[1:]] if word.startswith("@") else [word]
        return tuple(dict.fromkeys(values))

    def _term(self, text: str) -> Term:
        if signed := _SIGNED.fullmatch(text):
            return Term(signed[2], "=", ("yes" if signed[1] == "+" else "no",))
        match = _ENTRY.fullmatch(text)
        if not match or not (values := self._values(match[3].replace("|", " ").split())):
            cause = "Expected a condition such as “particle=は”, found “{text}”."
            raise refuse(cause, text=excerpt(text))
        return Term(match[1], match[2], values)

    def _condition(self, term: Term, text: str) -> Condition:
        if term.feature not in _OF_WORDS:
            known = ", ".join(_OF_WORDS)
            raise refuse("“{name}” is not one of {known}.", name=term.feature, known=known)
        if term.feature in YES_OR_NO and not set(term.values) <= {"yes", "no"}:
            raise refuse("“{name}” is either yes or no.", name=term.feature)
        if term.operator not in ("=", "!="):
            raise refuse("Only a feature from “%feature” can be compared by < or >.")
        for value in term.values if term.feature == CLASS else ():
            if all(value != name for name, _ in self.classes):
                raise refuse("No %class above defines “{name}”.", name=excerpt(value))
        return Condition(term.feature, frozenset(term.values), term.operator == "!=", text.strip())

    def _checked(self, term: Term) -> Term:
        """Returns a feature's term without the quotes that NLTK allows around a value."""
        term = term._replace(values=tuple(value.strip("'\"") or value for value in term.values))
        scale = self.scales.get(term.feature)
        if term.operator in ("<=", ">=") and scale is None:
            raise refuse("Only a feature from “%feature” can be compared by < or >.")
        is_single = len(term.values) == 1
        if (term.variable and not (is_single and term.operator == "=")) or (
            term.operator in ("<=", ">=") and not is_single
        ):
            raise refuse("Cannot read “{text}”.", text=excerpt(str(term)))
        if scale and not term.variable and not set(term.values) <= set(scale):
            raise refuse("{name} is one of {known}.", name=term.feature, known=", ".join(scale))
        return term

    @staticmethod
    def _refuse_word_property(name: str) -> None:
        if name in _OF_WORDS:
            cause = "“{name}” is read from a phrase's last word, so it can only be tested."
            raise refuse(cause, name=name)

    def child(self, label: str, inside: str | None, version: int) -> Pattern:
        """Reads a symbol on the right. In format 1 its brackets hold only conditions on words."""
        terms, conditions = [], []
        for text in () if inside is None else inside.split(","):
            term = self._term(text)
            if version > 1 and term.feature not in _OF_WORDS:
                terms.append(self._checked(term))
                continue
            if version > 1 and term.variable and len(term.variable) > 1:
                self._refuse_word_property(term.feature)
            conditions.append(self._condition(term, text))
        return Pattern(label, tuple(terms), tuple(conditions))

    def left(self, label: str, inside: str | None) -> Pattern:
        terms = [self._checked(self._term(text)) for text in inside.split(",")] if inside else []
        for term in terms:
            self._refuse_word_property(term.feature)
            if term.operator not in ("=", ">=") or len(term.values) > 1:
                cause = "On the left, a feature gets one value, by = or >=, and not “{text}”."
                raise refuse(cause, text=excerpt(str(term)))
        self._settable.update(term.feature for term in terms)
        return Pattern(label, tuple(terms))

    def check(self, schemata: Iterable[Schema]) -> None:
        """Refuses a test of a feature that nothing sets, since it is likely a slip."""
        for schema in schemata:
            for term in (term for child in schema.right for term in child.terms):
                if term.feature not in (*self._settable, *self.scales) and not term.variable:
                    cause = "No rule sets the feature “{name}”, and a word has only {known}."
                    message = Message(cause, name=term.feature, known=", ".join(_OF_WORDS))
                    raise InputError(message, line=schema.line)
            for term in schema.left.terms:
                scale = self.scales.get(term.feature)
                bound = (t for child in schema.right for t in child.terms if t.variable)
                if scale and any(
                    t.values == term.values and self.scales.get(t.feature) != scale for t in bound
                ):
                    cause = "{variable} joins features that have different values."
                    raise InputError(Message(cause, variable=term.variable), line=schema.line)
