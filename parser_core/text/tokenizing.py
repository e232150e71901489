"""Cuts plain text into sentences and words that are ready to annotate."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence

from parser_core.japanese.characters import composed
from parser_core.japanese.chinese import is_chinese
from parser_core.japanese.morphemes import read_typed, to_sentence
from parser_core.japanese.sudachi import SudachiError
from parser_core.text import neutral
from parser_core.text.conventions import Conventions
from parser_core.text.english import is_english
from parser_core.text.typed import Language, guess_language, split_sentences
from parser_core.treebank.sentence import Sentence, Token

FAILURE_KEY = "not_segmented"
_TITLES = "Mr|Mrs|Ms|Dr|Prof|St|Mt|Jr|Sr|vs|No|Fig|Inc|Ltd|Co|Corp|etc|Jan|Feb|Aug|Sept|Oct|Nov|Dec"
_TOKEN = re.compile(
    rf"""{neutral.ADDRESS}
    | (?:[A-Za-z]\.){{2,}} | (?:{_TITLES})\.(?!$) | [A-Z]\.(?=\ [A-Z])
    | \d+(?:[.,:/]\d+)+
    | [:;]-?[)(](?!\S)
    | (?:(?i:e|re|co|non|pre|anti|un|mis)-)?[\w\0]+(?:['’][\w\0]+)*
    | [.!?]+ | -{{2,}} | \S""",
    re.VERBOSE,
)
_CLITIC = re.compile(r"(?i)(.+?)(n['’]t|['’](?:s|m|d|re|ve|ll))|(can)(not)|(gon|wan)(na)|(got)(ta)")
_SENTENCE_END = re.compile(r"[.!?…؟।。！？]+")
_CLOSERS = set("\"')]”’»」")
_ONLY_ENGLISH = re.compile(r"(?i)[a-z]n['’]t\b|\b(?:I['’]m|(?:I|you|we|they)['’](?:re|ve|ll))\b")
_SAMPLED_CHARACTERS = 20_000
_WORDS_A_CONTRACTION = 30  # With one in so many, rare words do not hide that a text is English.

_Surface = list[tuple[str, bool]]  # Each token, and whether a space follows.


def _surface(text: str) -> _Surface:
    typed, codes = neutral.masked(text)
    return [
        ("".join(typed[m.start() : m.end()]), codes[m.end() : m.end() + 1] in " ")
        for m in _TOKEN.finditer(codes)
    ]


def _english_words(token: str) -> list[str]:
    """Splits off a clitic as English EWT does: do n't."""
    clitic = _CLITIC.fullmatch(token)
    return [part for part in clitic.groups() if part] if clitic else [token]


def _sentence(
    surface: _Surface, words_of: Callable[[str], Sequence[str]] = _english_words
) -> Sentence:
    tokens: list[Token] = []
    count = 0
    for form, has_space in surface:
        misc, parts = "_" if has_space else "SpaceAfter=No", words_of(form)
        if len(parts) > 1:
            tokens.append(Token(f"{count + 1}-{count + len(parts)}", form, misc=misc))
        tokens += (
            Token(str(count + n), part, misc="_" if len(parts) > 1 else misc)
            for n, part in enumerate(parts, 1)
        )
        count += len(parts)
    return Sentence(tuple(tokens), (f"# text = {Sentence(tuple(tokens)).text}",))


def tokenized(text: str, language: Language) -> Sentence:
    """Cuts the text into words, as one sentence."""
    text = " ".join(composed(text).split())
    return to_sentence(read_typed(text, ())) if language == "ja" else _sentence(_surface(text))


def _japanese(text: str) -> Sentence:
    """Cuts Japanese into words. If Sudachi fails, it cuts at spaces and marks, and says why."""
    try:
        return tokenized(text, "ja").without_upos()
    except SudachiError as error:
        return tokenized(text, "other").with_metadata(FAILURE_KEY, str(error))


def _english_sentences(line: str) -> Iterator[Sentence]:
    surface = _surface(line)
    start, has_ended = 0, False
    for end, (form, has_space) in enumerate(surface, 1):
        has_ended = bool(_SENTENCE_END.fullmatch(form)) or (has_ended and form in _CLOSERS)
        may_end = has_ended and (has_space or form in "。！？")
        if end == len(surface) or (may_end and not surface[end][0][0].islower()):
            yield _sentence(surface[start:end])
            start = end


def _other_sentences(line: str, conventions: Conventions) -> Iterator[Sentence]:
    surface = conventions.surface(line)
    start = end = 0
    while end < len(surface):
        before, form = surface[end - 1][0] if end > start else "", surface[end][0]
        end += 1
        # A closing mark touches the stop, or else stands alone as the French » does.
        while (
            not form[-1].isalnum()
            and end < len(surface)
            and neutral.is_closer(surface[end][0])
            and (not surface[end - 1][1] or surface[end] == ("»", True))
        ):
            end += 1
        if end == len(surface) or (
            (surface[end - 1][1] or form in "。！？")
            and surface[end][0] not in ",;"
            and conventions.ends_sentence(before, form, surface[end][0])
        ):
            yield _sentence(surface[start:end], conventions.multiwords.words_of)
            start = end


def _takes_english_rules(text: str, conventions: Conventions) -> bool:
    """Judges the text as a whole, since a line may be too short to tell."""
    text = text[:_SAMPLED_CHARACTERS]
    words = [word for form, _ in _surface(text) for word in _english_words(form)]
    if not is_english(words):
        return _WORDS_A_CONTRACTION * len(_ONLY_ENGLISH.findall(text)) >= len(words)
    # A few words may pass for English and yet be those of the treebank's language.
    known = {conventions.multiwords.knows(word) for word in words if word.isalpha()}
    return conventions.is_english or known != {True}


def sentences_of(text: str, conventions: Conventions | None = None) -> Iterator[Sentence]:
    """Yields the text's sentences, without UPOS. A line end always ends a sentence.

    Text that is neither English nor Japanese is cut by a treebank's `conventions`, if given.
    """
    text = text.replace("\ufeff", "").replace("\0", "").encode("utf-8", "replace").decode()
    is_japanese = guess_language(text) == "ja"
    # Chinese writes foreign names with the dot that stands among the katakana.
    has_kana = re.search("[ぁ-ヺー-ヿ]", text) or ("・" in text and not is_chinese(text))
    conventions = conventions or Conventions()
    lines = [
        (line, guess_language(line) == "ja" or not re.search("[A-Za-z]", line))
        if is_japanese or has_kana
        else (line, False)
        for line in re.split("[\r\n]+", text)
    ]
    rest = " ".join(line for line, is_own in lines if not is_own)
    has_english_rules = is_japanese or _takes_english_rules(rest, conventions)
    for line, is_own in lines:
        if is_own:
            yield from map(_japanese, split_sentences(line))
        elif has_english_rules:
            yield from _english_sentences(" ".join(composed(line).split()))
        else:
            yield from _other_sentences(" ".join(composed(line).split()), conventions)
