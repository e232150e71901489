"""Rules with features, and the plain rules that they stand for.

A feature has finitely many values, so each bundle of values can be a symbol of its own. The
strategies then run as on any context-free grammar: edges stay packed, and counts exact.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from parser_core.chart.conditions import Condition
from parser_core.support.limits import MAX_EXPANDED_RULES
from parser_core.support.messages import InputError, Message

Values = dict[str, str]  # By feature.
# Combinations of children for one rule, of which most may clash.
_MOST_TRIES = 10 * MAX_EXPANDED_RULES


class Category(NamedTuple):
    """A label with values for its features, such as VP[ga=yes]."""

    label: str
    features: tuple[tuple[str, str], ...] = ()

    def __str__(self) -> str:
        listed = ",".join(f"{name}={value}" for name, value in self.features)
        return f"{self.label}[{listed}]" if listed else self.label


class Term(NamedTuple):
    """What a rule says of one feature. On the right it is a test, and on the left a setting."""

    feature: str
    operator: str  # =, !=, <= or >=.
    values: tuple[str, ...]  # Or one variable, such as ?n.

    @property
    def variable(self) -> str | None:
        return self.values[0] if self.values[0].startswith("?") else None

    def __str__(self) -> str:
        return f"{self.feature}{self.operator}{'|'.join(self.values)}"


class Pattern(NamedTuple):
    """One symbol as a rule writes it."""

    label: str
    terms: tuple[Term, ...] = ()
    conditions: tuple[Condition, ...] = ()
    relation: str = ""  # That of its arc to the head child.


class Note(NamedTuple):
    """A rule's name and explanation in one language."""

    name: str
    explanation: str


@dataclass(frozen=True, eq=False)
class Schema:
    """A rule as it is written, which stands for one plain rule per bundle of values."""

    left: Pattern
    right: tuple[Pattern, ...]
    head: int | None
    notes: Mapping[str, Note]  # By language.
    line: int
    text: str

    def note(self, language: str) -> Note:
        """Returns its note in that language or else another, or the rule itself as its name."""
        return self.notes.get(language) or next(iter(self.notes.values()), Note(self.text, ""))


class Instance(NamedTuple):
    """A plain rule. Without a schema, it only gathers categories that some rule treats alike."""

    left: str
    right: tuple[str, ...]
    schema: Schema | None


@dataclass(frozen=True)
class Scales:
    """The declared features, each with its values in order. The first is the default."""

    values: Mapping[str, Sequence[str]]

    def passes(self, term: Term, value: str | None) -> bool:
        """Tests a value. As in NLTK, a feature that has none passes."""
        if value is None or term.variable:
            return True
        if term.operator in ("=", "!="):
            return (value in term.values) == (term.operator == "=")
        scale = self.values[term.feature]
        distance = scale.index(value) - scale.index(term.values[0])
        return distance <= 0 if term.operator == "<=" else distance >= 0


def bindings(patterns: Sequence[Pattern], children: Sequence[Values]) -> Values | None:
    """Returns the variables' values, or None if two children disagree on one."""
    bound: Values = {}
    for pattern, values in zip(patterns, children, strict=True):
        for term in pattern.terms:
            value = values.get(term.feature)
            if term.variable and value and bound.setdefault(term.variable, value) != value:
                return None
    return bound


class Expansion:
    """Finds every category that the schemata can build from words, and the rules for them."""

    def __init__(
        self, schemata: Sequence[Schema], words: Iterable[Category], scales: Scales
    ) -> None:
        self._scales = scales
        self._carried: dict[str, set[str]] = defaultdict(set)
        for pattern in (p for schema in schemata for p in (schema.left, *schema.right)):
            self._carried[pattern.label].update(term.feature for term in pattern.terms)
        self._words = dict.fromkeys(words)
        self._found: dict[str, dict[Category, None]] = defaultdict(dict)
        for word in self._words:
            self._found[word.label][word] = None
        while any([self._grow(schema) for schema in schemata]):  # noqa: C419 (each must run)
            pass
        self.categories = {self.symbol(c): c for own in self._found.values() for c in own}
        self.groups: dict[str, str] = {}  # From a symbol that gathers categories, to their label.
        self._group_names: dict[tuple[Category, ...], str] = {}
        self.rules: list[Instance] = []
        for schema in schemata:
            for left, children in self._instances(schema):
                right = tuple(map(self._gathered, children))
                self.rules.append(Instance(self.symbol(left), right, schema))
            self._check_size(len(self.rules), MAX_EXPANDED_RULES, schema)
        for label, own in list(self._found.items()):
            if own and label not in self.categories:  # So that any label can be the start.
                self._gathered(tuple(own), label)

    @staticmethod
    def _check_size(size: int, limit: int, schema: Schema) -> None:
        if size > limit:
            cause = "With all values of its features, the grammar has more than {limit:,} rules."
            raise InputError(Message(cause, limit=MAX_EXPANDED_RULES), line=schema.line)

    def symbol(self, category: Category) -> str:
        is_alone = category in self._words or len(self._found[category.label]) == 1
        return str(category) if category.features or is_alone else f"{category.label}[]"

    def _grow(self, schema: Schema) -> bool:
        found = self._found[schema.left.label]
        before = len(found)
        found |= dict.fromkeys([left for left, _ in self._instances(schema)])
        self._check_size(len(found), MAX_EXPANDED_RULES, schema)
        return len(found) > before

    def _choices(self, schema: Schema, place: int) -> list[tuple[Values, tuple[Category, ...]]]:
        """Groups the categories that fit a child by the values that the rule takes from them."""
        pattern = schema.right[place]
        taken = {term.feature for term in pattern.terms if term.variable}
        if place == _source_of(schema):
            overruled = {term.feature for term in schema.left.terms if term.operator == "="}
            taken |= self._carried[schema.left.label] - overruled
        groups = defaultdict(list)
        for category in self._found[pattern.label]:
            values = dict(category.features)
            if all(self._scales.passes(term, values.get(term.feature)) for term in pattern.terms):
                groups[tuple(f for f in category.features if f[0] in taken)].append(category)
        return [(dict(values), tuple(group)) for values, group in groups.items()]

    def _instances(self, schema: Schema) -> Iterator[tuple[Category, list[tuple[Category, ...]]]]:
        choices = [self._choices(schema, place) for place in range(len(schema.right))]
        source = _source_of(schema)
        for tries, children in enumerate(product(*choices)):
            self._check_size(tries, _MOST_TRIES, schema)
            values = [own for own, _ in children]
            if (bound := bindings(schema.right, values)) is not None:
                left = self._built(schema.left, {} if source is None else values[source], bound)
                yield left, [group for _, group in children]

    def _built(self, left: Pattern, of_head: Values, bound: Values) -> Category:
        scales, carried = self._scales.values, self._carried[left.label]
        values = {name: scales[name][0] for name in carried if name in scales}
        values |= {name: value for name, value in of_head.items() if name in carried}
        for term in left.terms:
            if term.variable and term.variable not in bound:
                values.pop(term.feature, None)
            elif term.operator == "=" or not self._scales.passes(term, values[term.feature]):
                values[term.feature] = bound.get(term.values[0], term.values[0])
        return Category(left.label, tuple(sorted(values.items())))

    def _gathered(self, group: tuple[Category, ...], name: str | None = None) -> str:
        """Returns one symbol for the categories. It spares a rule for each of them."""
        if name is None and len(group) == 1:
            return self.symbol(group[0])
        if group not in self._group_names or name not in (None, self._group_names[group]):
            name = self._group_names[group] = name or self._name_of(group)
            self.groups[name] = group[0].label
            self.rules += [Instance(name, (self.symbol(member),), None) for member in group]
        return self._group_names[group]

    def _name_of(self, group: tuple[Category, ...]) -> str:
        def values(categories: Iterable[Category], feature: str) -> list[str]:
            return sorted({dict(category.features).get(feature, "?") for category in categories})

        label = group[0].label
        narrowed = [
            f"{feature}={'|'.join(own)}"
            for feature in sorted(self._carried[label])
            if (own := values(group, feature)) != values(self._found[label], feature)
        ]
        name = f"{label}[{','.join(narrowed)}]" if narrowed else label
        while name in self.categories or name in self.groups:
            name += "′"
        return name


def _source_of(schema: Schema) -> int | None:
    """Returns the child whose features pass up: the head, or an only child."""
    return 0 if len(schema.right) == 1 else schema.head
