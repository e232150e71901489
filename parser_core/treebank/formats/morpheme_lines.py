"""Reads a morpheme's line in KNP and in CaboCha, whose fields depend on MeCab's dictionary."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from parser_core.support.messages import InputError, Message, excerpt
from parser_core.treebank.formats.conll import unquote

DICTIONARIES = {
    "ipadic": Message("IPAdic: the lemma is the 7th field"),
    "unidic": Message("UniDic: the lemma is the 8th field"),
    "juman": Message("Juman: the lemma is the 5th field"),
    "chasen": Message("ChaSen: reading, lemma and tag are parted by tabs"),
}
LEMMA_FIELDS = {"ipadic": 6, "unidic": 7, "juman": 4}
_FEWEST_FIELDS = 7  # In the oldest Kyoto corpus; later ones have 11 or more.
_POS = r"(?:\w{0,4}[詞辞]|\w{0,2}記号|特殊|空白|未定義語|フィラー|その他)"
# KNP's four pairs of a name and its number. The surface, reading and lemma come before them.
_TAGS = re.compile(
    r"(?<! )(?: +[^ 0-9][^ ]* +[0-9]+){4}(?= |$)(?! +(?!NIL)[^ \"<]+ +[0-9]+(?: |$))"
)
_OLD_TAGS = re.compile(rf"\S+ \S+ \S+ {_POS} \S+ \S+ \S+")
_FIELD = r"( |(?:\\ |[^ ])+)"
_THREE_FIELDS = re.compile(" ".join([_FIELD] * 3))
_MOST_SPACES = 150  # In the first three fields. With more, trying each cut would take too long.
_PASTED = re.compile(r" *?([^ ].*?| ) +((?!,)[^\s,]+(?:,[^\s,]*){3}.*)")
_FEATURES = re.compile(rf"[ \t]{_POS}[,-]")
_CSV_FIELD = re.compile(r'(?:^|,)("(?:[^"]|"")*"(?=,|$)|[^,]*)')
_PASTED_GAP = re.compile(r"  +| (?=(?:O|[BI]-\S+)$)")
_AUXILIARY = ("助詞", "助動詞", "判定詞", "ADP", "AUX", "SCONJ", "PART")
_FUNCTION_WORDS = {
    "ipadic": (*_AUXILIARY, "動詞,非自立", "動詞,接尾", "形容詞,非自立", "形容詞,接尾"),
    "unidic": (*_AUXILIARY, "接尾辞,形容詞的", "接尾辞,形状詞的", "接尾辞,動詞的"),
    "juman": ("助詞", "接尾辞"),
}
MARKS = ("特殊", "記号", "補助記号", "空白")


class Morpheme(NamedTuple):
    """Holds what one line says of a morpheme."""

    line: int  # Among its sentence's lines, from 0.
    surface: str
    lemma: str
    pos: str
    fields: tuple[str, ...]  # All after the surface; in CaboCha, up to the next tab.
    tail: tuple[str, ...] = ()  # CaboCha's further columns, such as the named entity.


def _spaced(line: str) -> str:
    """Restores the spaces between fields, where a web page or a spreadsheet replaced them."""
    if " " not in line:
        line = line.replace("\xa0", " ")
    return line.replace("\t", " ") if line.count("\t") >= _FEWEST_FIELDS - 1 else line


def is_knp_line(line: str) -> bool:
    return bool(_TAGS.search(_spaced(line)) or _OLD_TAGS.fullmatch(line.lstrip(" ")))


def is_cabocha_line(line: str) -> bool:
    """Tells whether a line is certainly a morpheme's. A comment may hold tabs and commas too."""
    return bool(_FEATURES.search(line) or re.match(r"#+\t|[^\t ]+\t[^\t ]+,", line))


def _three_fields(text: str) -> list[str] | None:
    """Cuts text into surface, reading and lemma, in which a space may be bare or escaped."""
    if text.count(" ") > _MOST_SPACES:
        return None
    for own in (text, text.lstrip(" ")):
        if match := _THREE_FIELDS.fullmatch(own):
            return [field.replace("\\ ", " ") for field in match.groups()]
    items = re.split(" +", text.strip(" "))
    if len(items) == 2 and "  " in text.strip(" "):
        return [items[0], "*", items[1]]
    # A word with spaces shows its length by coming again, as the lemma or as the reading.
    sizes = range((len(items) - 1) // 2, 0, -1)
    third = [len(items) // 3] * (len(items) % 3 == 0)
    cuts = [
        *((size, size) for size in (*third, *sizes) if items[:size] == items[-size:]),
        *((s, len(items) - 2 * s) for s in sizes if items[:s] == items[s : 2 * s]),
        *((size, size) for size in third),
    ]
    if not cuts:
        return None
    first, last = cuts[0]
    return [" ".join(part) for part in (items[:first], items[first:-last], items[-last:])]


def knp_morpheme(number: int, line: str) -> Morpheme | None:
    """Reads a morpheme's line, or returns None for JUMAN's line of another reading."""
    line = _spaced(line)
    fields: list[str] | None
    if (tags := _TAGS.search(line)) and tags.end() - len(tags[0].lstrip(" ")) > 1:
        # The last space before the tags parts the fields; any other belongs to the lemma.
        rest = line[tags.start() :].lstrip(" ")
        opening = line[: len(line) - len(rest) - 1]
        fields = _three_fields(opening)
        is_own = fields is not None and fields[0] == fields[2]
        if opening.startswith("@ ") and not is_own and _three_fields(opening[2:]):
            return None
        if opening == "@ @ @ @":
            return None
        fields = fields and fields + re.split(" +", rest)
    else:
        fields = re.split(" +", line.replace("\\ ", "\\␣").lstrip(" "))
        if fields[0] == "@" and len(fields) == _FEWEST_FIELDS + 1:
            return None
    if not fields or len(fields) < _FEWEST_FIELDS:
        cause = "Expected a bunsetsu or a morpheme's fields, found “{text}”."
        raise InputError(Message(cause, text=excerpt(line)), line=number)
    surface, *others = (field.replace("\\␣", " ") for field in fields)
    lemma = surface if others[1] == "*" else others[1]
    return Morpheme(number, surface, lemma, others[2], tuple(others))


def _columns(line: str) -> list[str]:
    """Cuts a line at its tabs, or at the spaces that a terminal or a web page made of them."""
    if "\t" in line:
        return line.split("\t")
    match = _PASTED.fullmatch(line if " " in line else line.replace("\xa0", " "))
    return [match[1], *_PASTED_GAP.split(match[2])] if match else [line]


def _features(column: str) -> list[str]:
    return _CSV_FIELD.findall(column) if '"' in column else column.split(",")


def lemma_in(fields: Sequence[str], dictionary: str) -> str:
    """Returns the lemma, which is empty for a word that the dictionary lacks."""
    lemma = unquote("".join(fields[LEMMA_FIELDS[dictionary] :][:1]))
    return "" if lemma == "*" else lemma


def cabocha_morpheme(number: int, line: str, dictionary: str) -> Morpheme:
    surface, *columns = _columns(line)
    if not surface or not columns or not any(columns):
        raise InputError(Message("Expected a morpheme, a tab and its features."), line=number)
    if dictionary == "chasen":
        # These are IPAdic's fields in another order, so they are kept in MeCab's.
        reading, lemma, tag, kind, form = (c or "*" for c in (*columns, *[""] * 4)[:5])
        fields = [*(*tag.split("-"), *"***")[:4], kind, form, lemma, reading]
        fields, tail = [f'"{f}"' if "," in f else f for f in fields], columns[5:]
    else:
        fields, tail = _features(columns[0]), columns[1:]
    lemma = lemma_in(fields, "ipadic" if dictionary == "chasen" else dictionary)
    return Morpheme(number, surface, lemma or surface, fields[0], tuple(fields), tuple(tail))


def likeliest_dictionary(lines: Iterable[str]) -> str:
    """Guesses the dictionary by which field most often begins as the surface does."""
    votes = Counter(ipadic=0)  # It wins a tie.
    for surface, *columns in map(_columns, lines):
        fields = _features(columns[0]) if columns else []
        if len(columns) > 2 and len(fields) < 3:
            votes["chasen"] += 1
            continue
        for name in LEMMA_FIELDS:
            votes[name] += bool(surface) and lemma_in(fields, name)[:1] == surface[:1]
        votes["unidic"] += len(fields) > 12  # Only UniDic has so many.
    return votes.most_common(1)[0][0]


def head_and_function(features: Sequence[Sequence[str]], dictionary: str) -> tuple[int, int]:
    """Returns the places of a bunsetsu's last content word and last word, as CaboCha has them."""
    function_words = _FUNCTION_WORDS.get(dictionary, _FUNCTION_WORDS["ipadic"])
    words = [n for n, fields in enumerate(features) if fields[0] not in (*MARKS, "PUNCT")]
    content = [n for n in words if not ",".join(features[n]).startswith(function_words)]
    return max(content, default=0), max(words, default=0)
