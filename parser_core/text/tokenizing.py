"""Cuts plain text into sentences and words that are ready to annotate."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator

from parser_core.japanese.characters import characters, composed
from parser_core.japanese.morphemes import read_typed, to_sentence
from parser_core.japanese.sudachi import SudachiError
from parser_core.text.typed import Language, guess_language, split_sentences
from parser_core.treebank.sentence import Sentence, Token

FAILURE_KEY = "not_segmented"
_TITLES = "Mr|Mrs|Ms|Dr|Prof|St|Mt|Jr|Sr|vs|No|Fig|Inc|Ltd|Co|Corp|etc|Jan|Feb|Aug|Sept|Oct|Nov|Dec"
_TOKEN = re.compile(
    rf"""(?:https?://|www\.)\S*[^\s.,;:!?)"'”’]
    | [\w.+-]+@\w[\w.-]*\w
    | (?:[A-Za-z]\.){{2,}} | (?:{_TITLES})\.(?!$) | [A-Z]\.(?=\ [A-Z])
    | \d+(?:[.,:/]\d+)+
    | [:;]-?[)(](?!\S)
    | (?:(?i:e|re|co|non|pre|anti|un|mis)-)?[\w\0]+(?:['’][\w\0]+)*
    | [.!?]+ | -{{2,}} | \S""",
    re.VERBOSE,
)
_CLITIC = re.compile(r"(?i)(.+?)(n['’]t|['’](?:s|m|d|re|ve|ll))|(can)(not)|(gon|wan)(na)|(got)(ta)")
_SENTENCE_END = re.compile(r"[.!?…؟।。！？]+")
_MARKS = ("Mn", "Mc", "Cf")
_CLOSERS = set("\"')]”’»」")


def _surface(text: str) -> list[tuple[str, bool]]:
    """Returns each token, and whether a space follows."""
    typed = characters(text)
    # \w lacks the combining marks, on which many scripts' words depend.
    masked = "".join("\0" if unicodedata.category(c[0]) in _MARKS else c[0] for c in typed)
    return [
        ("".join(typed[m.start() : m.end()]), masked[m.end() : m.end() + 1] in " ")
        for m in _TOKEN.finditer(masked)
    ]


def _sentence(surface: list[tuple[str, bool]]) -> Sentence:
    tokens: list[Token] = []
    count = 0
    for form, has_space in surface:
        misc = "_" if has_space else "SpaceAfter=No"
        clitic = _CLITIC.fullmatch(form)
        parts = [part for part in clitic.groups() if part] if clitic else [form]
        if clitic:  # As in English EWT: do n't, under a multiword token.
            tokens.append(Token(f"{count + 1}-{count + 2}", form, misc=misc))
        tokens += (
            Token(str(count + n), part, misc="_" if clitic else misc)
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


def sentences_of(text: str) -> Iterator[Sentence]:
    """Yields the text's sentences, without UPOS. A line end always ends a sentence."""
    text = text.replace("\ufeff", "").replace("\0", "").encode("utf-8", "replace").decode()
    has_japanese = bool(re.search("[ぁ-ヿ]", text)) or guess_language(text) == "ja"
    for line in re.split("[\r\n]+", text):
        if has_japanese and (guess_language(line) == "ja" or not re.search("[A-Za-z]", line)):
            yield from map(_japanese, split_sentences(line))
            continue
        surface = _surface(" ".join(composed(line).split()))
        start, has_ended = 0, False
        for end, (form, has_space) in enumerate(surface, 1):
            has_ended = bool(_SENTENCE_END.fullmatch(form)) or (has_ended and form in _CLOSERS)
            may_end = has_ended and (has_space or form in "。！？")
            if end == len(surface) or (may_end and not surface[end][0][0].islower()):
                yield _sentence(surface[start:end])
                start = end
