"""Sentences as features see them: one row per word, and one column per attribute.

Stored models depend on every number made here. Add attributes at the end, and change none.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from parser_core.support.kernels import Array, as_int64, helper, inlined, int_array, kernel
from parser_core.support.limits import MAX_WORDS_PARSED
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.index import offsets_of
from parser_core.treebank.sentence import Sentence
from parser_core.treebank.treebank import Treebank

ATTRIBUTES = (
    *("form", "prefix1", "prefix3", "suffix1", "suffix2", "suffix3", "suffix4", "shape"),
    *("lemma", "upos", "xpos", "feats", "label"),
    "kind",
    "mark",  # A function word's form; any other word's tag.
    "after",  # The function words and punctuation that follow.
    "closer",  # The last of those function words.
    "pause",  # That punctuation.
    "group",  # `after`, for the last of a run of nouns.
    "before",  # The function word that opens the word's phrase.
    "ahead",  # How many verbs follow, up to 3.
    *("verbs", "stops", "joins"),  # Running counts: verbs, punctuation, conjunctions.
)
FORM, PREFIX1, PREFIX3, SUFFIX1, _, _, _, SHAPE, LEMMA, UPOS, XPOS, FEATS, LABEL = range(13)
KIND, MARK, AFTER, CLOSER, PAUSE, GROUP, BEFORE, AHEAD, VERBS, STOPS, JOINS = range(13, 24)
COLUMNS = {"form": FORM, "lemma": LEMMA, "upos": UPOS, "xpos": XPOS, "feats": FEATS}

# A sentence's rows: two blank ones, ROOT, the words, ROOT again, and a blank one.
ROOT_ROW = 2
_EXTRA_ROWS = 5

OTHER, NOUN, MODIFIER, VERB = range(4)
PUNCTUATION, CONJUNCTION, ADPOSITION, SUBORDINATOR, AUXILIARY = range(4, 9)  # The function words.
_KINDS = {
    "NOUN": NOUN, "PROPN": NOUN, "NUM": NOUN, "SYM": NOUN, "PRON": MODIFIER, "DET": MODIFIER,
    "ADJ": MODIFIER, "ADV": MODIFIER, "VERB": VERB, "PUNCT": PUNCTUATION, "CCONJ": CONJUNCTION,
    "CONJ": CONJUNCTION, "ADP": ADPOSITION, "SCONJ": SUBORDINATOR, "PART": SUBORDINATOR,
    "AUX": AUXILIARY,
}  # fmt: skip
# UD's Japanese appends the conjugation class to the part of speech, and Sudachi does not.
_CONJUGATION = re.compile("-(五段|[上下]一段|[カサ]行変格|文語|助動詞-|形容詞$|無変化).*")
_LINE_END = ord("\n")
_MASK = 2**32 - 1
_FNV_BASIS, _FNV_PRIME = 2166136261, 16777619


def plain_tag(xpos: str) -> str:
    """Returns a Japanese XPOS without its conjugation class, and any other as it is."""
    return _CONJUGATION.sub("", xpos)


class _Shapes(dict[int, str]):
    """Maps a character to one that stands for its kind, such as a digit, a capital or a kanji."""

    def __missing__(self, code: int) -> str:
        char = chr(code)
        scripts = (("ぁ", "ゟ", "あ"), ("゠", "ヿ", "ア"), ("㐀", "鿿", "字"))
        script = next((name for low, high, name in scripts if low <= char <= high), "a")
        letter = "A" if char.isupper() else script
        self[code] = "0" if char.isdigit() else letter if char.isalpha() else char
        return self[code]


_SHAPES = _Shapes()


@helper
def _code(text: Array, start: int, end: int) -> int:
    """Returns the FNV-1a hash of a stretch of characters."""
    code = _FNV_BASIS
    for place in range(start, end):
        code = (code ^ text[place]) * _FNV_PRIME & _MASK
    return code


@kernel
def _spell(text: Array, codes: Array) -> None:
    """Fills one row per line of `text` with the codes of the line, its prefixes and suffixes."""
    start = row = as_int64(0)
    for end in range(len(text)):
        if text[end] == _LINE_END:
            codes[row, FORM] = _code(text, start, end)
            codes[row, PREFIX1] = _code(text, start, min(start + 1, end))
            codes[row, PREFIX3] = _code(text, start, min(start + 3, end))
            for length in range(4):
                codes[row, SUFFIX1 + length] = _code(text, max(start, end - 1 - length), end)
            start, row = end + 1, row + 1


def _spellings(lines: str, cuts_runs: bool = False) -> Array:
    """Returns each line's codes. With `cuts_runs`, a character counts at most twice in a row."""
    text = np.frombuffer(lines.encode("utf-32-le", "replace"), "<u4").astype(np.uint32)
    if cuts_runs:
        is_third = (text[2:] == text[1:-1]) & (text[2:] == text[:-2]) & (text[2:] != _LINE_END)
        text = np.delete(text, np.flatnonzero(is_third) + 2)
    codes = np.zeros((lines.count("\n"), SHAPE + 1), np.uint32)
    _spell(text, codes)
    return codes


def _lines(values: Sequence[str]) -> str:
    lines = "\n".join([*values, ""])
    return (
        lines
        if lines.count("\n") == len(values)
        else _lines([v.replace("\n", " ") for v in values])
    )


def codes_of(values: Sequence[str]) -> Array:
    """Returns a number for each value, which is the same in every run."""
    return _spellings(_lines(values).lower())[:, FORM].copy()


@dataclass(frozen=True, eq=False)
class Text:
    """Holds sentences' words and tags, end to end, but no heads for a parser to peek at."""

    offsets: Array
    fields: dict[str, Field]  # Those of `COLUMNS`.

    @staticmethod
    def of_treebank(treebank: Treebank, task: Task) -> Text:
        if not treebank.dialect.is_conll:
            return Text.of_sentences(list(treebank))
        fields = {name: treebank.field(name, task.part()) for name in COLUMNS}
        return Text(treebank.index.word_offsets, fields)

    @staticmethod
    def of_sentences(sentences: Sequence[Sentence]) -> Text:
        words = [word for sentence in sentences for word in sentence.words]
        fields = {name: Field.of([getattr(word, name) for word in words]) for name in COLUMNS}
        return Text(offsets_of(int_array([len(s.words) for s in sentences])), fields)

    @staticmethod
    def join(parts: Sequence[Text]) -> Text:
        fields = {name: Field.join([part.fields[name] for part in parts]) for name in COLUMNS}
        return Text(offsets_of(np.concatenate([part.lengths for part in parts])), fields)

    @cached_property
    def lengths(self) -> Array:
        return np.diff(self.offsets)

    @cached_property
    def sentence_of(self) -> Array:
        """Returns the number of each word's sentence."""
        return np.repeat(np.arange(len(self.lengths)), self.lengths)

    def parsable(self, numbers: Array | None = None, longest: int = MAX_WORDS_PARSED) -> Array:
        """Returns those of the sentences, or of all, that are neither empty nor too long."""
        is_fit = (self.lengths > 0) & (self.lengths <= longest)
        return np.flatnonzero(is_fit) if numbers is None else numbers[is_fit[numbers]]

    def words_of(self, numbers: Array) -> Array:
        """Tells for each word whether it is in one of those sentences."""
        is_chosen = np.zeros(len(self.lengths), np.bool_)
        is_chosen[numbers] = True
        return np.repeat(is_chosen, self.lengths)

    def word_places(self, numbers: Array) -> Array:
        """Returns the places of those sentences' words, in the sentences' given order."""
        return np.concatenate([np.arange(*self.offsets[n : n + 2]) for n in numbers.tolist()])

    def forms(self, numbers: Array) -> list[tuple[str, ...]]:
        forms = self.fields["form"]
        return [tuple(forms.listed(*self.offsets[n : n + 2])) for n in numbers.tolist()]

    def with_tags(self, fields: dict[str, Field]) -> Text:
        text = Text(self.offsets, fields)
        vars(text)["spellings"] = self.spellings
        return text

    def without(self, columns: Sequence[str]) -> Text:
        """Returns the text with `_` all down those columns."""
        if not columns:
            return self
        blank = Field(np.zeros(self.offsets[-1], np.int32), ["_"])
        return self.with_tags(self.fields | dict.fromkeys(columns, blank))

    @cached_property
    def spellings(self) -> Array:
        """Returns the codes of each distinct form, and of its prefixes, suffixes and shape."""
        lines = _lines(self.fields["form"].values)
        spellings = _spellings(lines.lower().replace("’", "'"))
        spellings[:, SHAPE] = _spellings(lines.translate(_SHAPES), cuts_runs=True)[:, FORM]
        return spellings

    @cached_property
    def codes(self) -> tuple[Array, ...]:
        """Returns the codes of the values of LEMMA, UPOS, XPOS and FEATS, and each UPOS's kind."""
        _, lemmas, upos, xpos, feats = (self.fields[name].values for name in COLUMNS)
        kinds = np.array([_KINDS.get(tag, OTHER) for tag in upos], np.uint32)
        columns = (lemmas, upos, [plain_tag(tag) for tag in xpos], feats)
        return (*map(codes_of, columns), kinds)

    def table(self, numbers: Array) -> WordTable:
        """Returns the table of those sentences."""
        lengths = self.lengths[numbers]
        starts = offsets_of(lengths + _EXTRA_ROWS)
        # A feature may look past a sentence, into the two blank rows that open the next.
        rows = np.zeros((starts[-1] + ROOT_ROW, len(ATTRIBUTES)), np.uint32)
        places = np.column_stack([starts[:-1], self.offsets[numbers], lengths])
        ids = tuple(self.fields[name].ids for name in COLUMNS)
        _fill_rows(places, ids, self.spellings, self.codes, rows)
        return WordTable(rows, places)


ROW, OFFSET, LENGTH = range(3)


@dataclass(frozen=True, eq=False)
class WordTable:
    """Holds the attributes of some sentences' words, as the numbers that features hash."""

    rows: Array
    places: Array  # A sentence's first ROW here, its OFFSET in the text's words, and its LENGTH.

    @property
    def longest(self) -> int:
        return int(self.places[:, LENGTH].max(initial=0))

    def hide_tags(self, is_hidden: Array) -> None:
        """Blanks the UPOS of the words that `is_hidden` marks among all those of the text."""
        rows, offsets, lengths = self.places.T
        within = np.arange(lengths.sum()) - np.repeat(offsets_of(lengths)[:-1], lengths)
        word_rows = np.repeat(rows, lengths) + ROOT_ROW + 1 + within
        self.rows[word_rows[is_hidden[np.repeat(offsets, lengths) + within]], UPOS] = 0


@kernel
def _fill_rows(
    places: Array, ids: tuple[Array, ...], spellings: Array, codes: tuple[Array, ...], rows: Array
) -> None:
    for sentence in range(len(places)):
        root, count = places[sentence, ROW] + ROOT_ROW, places[sentence, LENGTH]
        for column in range(VERBS):
            rows[root, column] = rows[root + count + 1, column] = _MASK
        rows[root, KIND] = rows[root + count + 1, KIND] = OTHER
        for word in range(count):
            row, place = root + 1 + word, places[sentence, OFFSET] + word
            for column in range(SHAPE + 1):
                rows[row, column] = spellings[ids[0][place], column]
            for column in range(4):
                rows[row, LEMMA + column] = codes[column][ids[column + 1][place]]
            rows[row, KIND] = codes[4][ids[2][place]]
        _look_left(rows[root:], count)
        _look_right(rows[root:], count)


@helper
def _look_left(words: Array, count: int) -> None:
    """Fills in the attributes that depend on a word and those before it."""
    opener = 0
    for word in range(1, count + 2):
        kind = words[word, KIND]
        words[word, VERBS] = words[word - 1, VERBS] + (kind == VERB)
        words[word, STOPS] = words[word - 1, STOPS] + (kind == PUNCTUATION)
        words[word, JOINS] = words[word - 1, JOINS] + (kind == CONJUNCTION)
        if word <= count:
            words[word, MARK] = words[word, FORM if kind >= PUNCTUATION else XPOS]
            words[word, BEFORE] = opener
            if PUNCTUATION <= kind < AUXILIARY:
                opener = words[word, FORM]
            elif kind == VERB:
                opener = 0


@helper
def _look_right(words: Array, count: int) -> None:
    """Fills in the attributes that depend on the words that follow."""
    after = closer = pause = group = 0
    for word in range(count, 0, -1):
        kind, form = words[word, KIND], words[word, FORM]
        if kind != NOUN or words[word + 1, KIND] != NOUN:
            group = after
        words[word, AFTER], words[word, CLOSER], words[word, PAUSE] = after, closer, pause
        words[word, GROUP] = group
        words[word, AHEAD] = min(3, as_int64(words[count, VERBS]) - as_int64(words[word, VERBS]))
        # A verb between two function words often is one itself, as in ている and について.
        is_light = kind == VERB and words[word - 1, KIND] == SUBORDINATOR
        if kind >= PUNCTUATION or is_light:
            after = (after * 31 + form) & _MASK
            if kind == PUNCTUATION:
                pause = pause or form
            else:
                closer = closer or form
        else:
            after = closer = pause = 0


@inlined
def between(words: Array, one: int, other: int) -> int:
    """Counts the verbs, punctuation and conjunctions between two words, as base-3 digits."""
    low = ROOT_ROW + max(0, min(one, other))
    high, code = max(low, ROOT_ROW + max(one, other) - 1), 0
    for column in (VERBS, STOPS, JOINS):
        code = 3 * code + min(2, as_int64(words[high, column]) - as_int64(words[low, column]))
    return int(code)
