"""Judges from its first sentences which column of a table of words holds what."""

from __future__ import annotations

import re
from collections.abc import Callable

from parser_core.support.messages import InputError, Message, excerpt
from parser_core.treebank.formats.choices import Chooser
from parser_core.treebank.sentence import COLUMNS, NUMBER, SHORT_COLUMNS, find_cycle

Rows = list[list[str]]  # A sentence's words, each as its cells.
_NONE = "none"
_CONLL_2009 = (
    "id", "form", "lemma", "plemma", "pos", "ppos", "feat", "pfeat",
    "head", "phead", "deprel", "pdeprel", "fillpred", "pred",
)  # fmt: skip
_UPOS = re.compile("ADJ|ADP|ADV|AUX|[CS]?CONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SYM|VERB|X")
_ENTITY = re.compile("O|[BI]-.+|PERSON|LOCATION|ORGANIZATION|MISC|DATE|NUMBER|CITY|COUNTRY")
_HEAD = re.compile(r"-1|[0-9]{1,9}|_")
_QUESTIONS = {
    "head": Message("Which column has the heads?"),
    "form": Message("Which column has the words?"),
    "relation": Message("Which column has the relations?"),
    "lemma": Message("Which column has the lemmas?"),
    "tag": Message("Which column has the tags?"),
}
HEAD_COLUMN, _HEAD_2009 = COLUMNS.index("head"), _CONLL_2009.index("head")
# What `tree_score` gives a sentence: one tree, several, no arcs, or damaged heads with a root.
_TREE, _FOREST, _NO_ARCS, _DAMAGED = 1.0, 0.6, 0.2, 0.4
LIKELY_SCORE, _POSSIBLE_SCORE = 0.5, 0.35
NAMES = frozenset(_QUESTIONS)
_FIELDS = {"head": "head", "form": "form", "relation": "deprel", "lemma": "lemma", "tag": "xpos"}


def tree_score(sentences: list[Rows], column: int) -> float:
    """Scores from 0 to 1 how well a column reads as heads, in the sentences that fill it."""
    scores = []
    for rows in sentences:
        cells = [row[column] if column < len(row) else "_" for row in rows]
        if set(cells) == {"_"}:
            continue
        # A root at -1 means heads counted from 0, which the reader then reports.
        shift = "-1" in cells
        heads = [int(c) + shift if c == "-1" or NUMBER.fullmatch(c) else -1 for c in cells]
        others = sum(not _HEAD.fullmatch(cell) for cell in cells)
        if others or max(heads) > len(heads) or find_cycle(heads):
            scores.append(_DAMAGED * (0 in heads and 2 * others < len(cells)))
        else:
            scores.append(_TREE if heads.count(0) == 1 else _FOREST if max(heads) > 0 else _NO_ARCS)
    return sum(scores) / max(1, len(scores))


class Table:
    """Holds the first sentences of a file, without the lines that are too short."""

    def __init__(self, sentences: list[Rows], width: int) -> None:
        kept = ([row for row in rows if len(row) >= width] for rows in sentences)
        self.sentences = [rows for rows in kept if rows]
        self.rows = [row for rows in self.sentences for row in rows]
        self.width = width
        self.id = next((column for column in range(width) if self._counts_words(column)), None)
        if self.id is None and self.rows and self.share(0, NUMBER.match) > 0.75:
            self.id = 0  # They are damaged, which the reader then reports.
        self.others = [column for column in range(width) if column != self.id]
        scores = {column: tree_score(sentences, column) for column in self.others}
        # The first likely one is taken, so that a few edits do not tip the choice to another.
        least = LIKELY_SCORE if max(scores.values(), default=0) >= LIKELY_SCORE else _POSSIBLE_SCORE
        self.heads = [column for column in self.others if scores[column] >= least]

    def _counts_words(self, column: int) -> bool:
        numbered = (pair for rows in self.sentences for pair in enumerate(rows, 1))
        counted = sum(row[column] == str(number) for number, row in numbered)
        return 2 * counted > len(self.rows)

    def share(self, column: int, test: Callable[[str], object]) -> float:
        """Returns the share of a column's cells that pass the test."""
        return sum(bool(test(row[column])) for row in self.rows) / len(self.rows)

    def is_empty(self, column: int) -> bool:
        return self.share(column, lambda cell: cell in ("_", "-", "")) == 1

    def has_numbers(self, column: int) -> bool:
        return self.share(column, _HEAD.fullmatch) > 0.9 and self.share(column, NUMBER.match) > 0

    def resembles(self, column: int, form: int) -> bool:
        """Tells whether a column's cells are like the forms, as lemmas are."""
        alike = sum(row[column][:1].lower() == row[form][:1].lower() for row in self.rows)
        copied = any(row[column].lower() == row[form].lower() for row in self.rows)
        return 2 * alike > len(self.rows) and (copied or self.share(column, str.isupper) < 0.5)

    @property
    def is_conll_2009(self) -> bool:
        if self.id != 0 or self.width < 12:
            return False
        if self.heads:
            return self.heads[0] in (8, 9) and self.share(9, _HEAD.fullmatch) > 0.9
        has_predicates = self.width > 12 and self.share(12, lambda cell: cell == "Y") > 0
        return has_predicates or self.has_numbers(8) or self.resembles(3, 1)

    def option(self, column: int) -> Message:
        """Describes a column to the user by its first cells."""
        cells = excerpt(" ".join(row[column] for row in self.rows[:4]))
        return Message("Column {number}: {cells}", number=column + 1, cells=cells)


def _guess(table: Table, name: str, taken: dict[str, int]) -> int | None:
    """Guesses the column for a name.

    `taken` has the columns that are settled, in the order of `_QUESTIONS`.
    """
    free = [column for column in table.others if column not in taken.values()]
    if name == "head":
        if table.is_conll_2009 and table.has_numbers(_HEAD_2009):
            return _HEAD_2009
        return next(iter(table.heads), _HEAD_2009 if table.is_conll_2009 else HEAD_COLUMN)
    head = taken["head"]
    if table.is_conll_2009:
        # Each gold column has its predicted one beside it, which serves if the gold one is empty.
        gold = {"form": 1, "lemma": 2, "tag": 4, "relation": 10 + (head == 9)}[name]
        is_predicted = name in ("lemma", "tag") and table.is_empty(gold) > table.is_empty(gold + 1)
        if gold + is_predicted in free or name != "form":
            return gold + is_predicted if gold + is_predicted in free else None
    texts = [c for c in free if table.share(c, NUMBER.fullmatch) < 1] or free * (name == "form")
    filled = [column for column in texts if not table.is_empty(column)]
    if name == "form":
        words = [
            column
            for column in filled
            if table.share(column, lambda cell: re.fullmatch("[A-Z][-A-Z0-9$]+", cell)) <= 0.5
            and 2 * len({row[column] for row in table.sentences[0]}) > len(table.sentences[0])
        ]
        before = [column for column in words if column < head or not filled[0] < head]
        return next(iter(before + filled + texts), None)
    form = taken["form"]
    if name == "relation":
        roots = [row for row in table.rows if row[head] == "0"]
        named = [c for c in texts if any(row[c].lower() == "root" for row in roots)]
        after = [column for column in texts if column > head and not head < form < column]
        return next(iter([c for c in named if c > head] + named + after[:1]), None)
    if name == "lemma":
        alike = [column for column in filled if table.resembles(column, form)]
        is_next = form + 1 in texts and table.is_empty(form + 1) and form + 2 < head
        return form + 1 if is_next else next(iter(alike), None)
    tags = [c for c in filled if not _role(table, c) and not table.resembles(c, form)]
    tags = [column for column in tags if column > form] or tags
    is_pair = tags[1:2] == [c + 1 for c in tags[:1]] and len(tags) > 1 and tags[1] < head
    return tags[is_pair] if tags else None


def _role(table: Table, column: int) -> str | None:
    """Recognises a column of named entities or of features."""
    if table.share(column, _ENTITY.fullmatch) >= 0.3:
        return "ner"
    return "feats" if table.share(column, lambda cell: re.search(".[=|].", cell)) else None


def _usual_names(table: Table, taken: dict[str, int]) -> dict[int, str]:
    """Returns names for the columns that no choice is about."""
    if table.is_conll_2009:
        names = dict(enumerate(_CONLL_2009))
        names[6 + (table.is_empty(6) > table.is_empty(7))] = "feats"
        return names
    if table.id == 0 and table.width >= len(SHORT_COLUMNS) and HEAD_COLUMN in table.heads:
        return dict(enumerate(COLUMNS))
    names = {column: role for column in table.others if (role := _role(table, column))}
    coarse = taken.get("tag", 0) - 1
    if coarse in table.others and not table.is_empty(coarse):
        is_tag = not table.resembles(coarse, taken["form"]) and coarse > taken["form"]
        names |= {coarse: "upos"} if is_tag and coarse not in names else {}
    return names


def choose_columns(table: Table, chooser: Chooser) -> tuple[str, ...]:
    """Names each column. Those that CoNLL-U lacks keep their format's name, or get a number."""
    numbers = {str(column + 1): column for column in table.others}
    asked = {n: numbers[v] for n, v in chooser.given.items() if n in NAMES and v in numbers}
    taken: dict[str, int] = {}
    for name, question in _QUESTIONS.items():
        is_optional = name not in ("head", "form")
        guess = _guess(table, name, asked | taken if is_optional else taken)
        options = {
            value: table.option(column)
            for value, column in numbers.items()
            if column not in (taken.get("head"), taken.get("form"))
            and (name != "head" or column == guess or table.share(column, _HEAD.fullmatch) > 0.5)
        }
        options |= {_NONE: Message("No column")} if is_optional else {}
        value = chooser.choose(name, question, options, _NONE if guess is None else str(guess + 1))
        if numbers.get(value) in taken.values():
            raise InputError(Message("Column {number} is named twice.", number=value))
        taken |= {name: numbers[value]} if value in numbers else {}

    names = {column: _FIELDS[name] for name, column in taken.items()}
    if table.id is not None:
        # TIGER's 12_3 names a sentence and a word, so the words are counted instead.
        is_paired = table.share(table.id, lambda cell: re.fullmatch("[0-9]+_[0-9]+", cell)) > 0.5
        names[table.id] = "source_id" if is_paired else "id"
    usual = _usual_names(table, taken)
    if "tag" in taken and "upos" not in {n for column, n in usual.items() if column not in names}:
        names[taken["tag"]] = "upos" if table.share(taken["tag"], _UPOS.fullmatch) == 1 else "xpos"
    for column in range(table.width):
        name = usual.get(column, "")
        is_free = name and name not in (*names.values(), *_FIELDS.values(), "id")
        names.setdefault(column, name if is_free else f"column{column + 1}")
    return tuple(names[column] for column in range(table.width))
