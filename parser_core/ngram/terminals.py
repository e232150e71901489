"""What stands for a word. The paper has three choices (§5); the wide setting adds two layers."""

from __future__ import annotations

import zlib
from functools import lru_cache
from typing import Literal, NamedTuple

from parser_core.japanese.morphemes import has_unidic_tags, read_sentence
from parser_core.support.messages import InputError, Message
from parser_core.text.typed import guess_language
from parser_core.treebank.sentence import Sentence, Token

Tagset = Literal["unidic", "upos", "own"]  # "own": a bracketed corpus's preterminals.
TAGSETS = ("unidic", "upos", "own")
TERMINALS = ("tags", "adpositions", "symbols")  # The later ones take more words by their form.
# Rows of a corpus's symbols. The first three are the paper's choices.
TAGS, ADPOSITIONS, SYMBOLS, FINE, WORD, KIND = range(6)
PLAIN, PREDICATE, MARK = range(3)  # The kinds of word.

_PENN = {
    "NNP": "PROPN", "NN": "NOUN", "VB": "VERB", "JJ": "ADJ", "RB": "ADV", "WRB": "ADV",
    "IN": "ADP", "RP": "ADP", "TO": "PART", "POS": "PART", "DT": "DET", "PDT": "DET",
    "PRP": "PRON", "WP": "PRON", "WDT": "PRON", "EX": "PRON", "CC": "CCONJ", "CD": "NUM",
    "MD": "AUX", "UH": "INTJ", "SYM": "SYM", "$": "SYM", "FW": "X", "LS": "X",
}  # fmt: skip
_ADPOSITIONS = {"ADP", "助詞", "IN", "TO", "P"}
_MARKS = {
    "PUNCT", "SYM", "補助記号", "記号", "PU", "PUL", "PUR", "PUQ", "HYPH", "NFP", "-LRB-", "-RRB-",
}  # fmt: skip
_PREDICATES = ("V", "動詞", "形容詞")
_RESERVED = 16  # Symbols below this are left for marks such as @.


class Terminal(NamedTuple):
    """Holds the texts that may stand for a word, from TAGS to WORD, and the word's kind."""

    layers: tuple[str, str, str, str, str]
    kind: int


@lru_cache(maxsize=1 << 16)
def symbol_of(text: str) -> int:
    """Returns a number for the text that is the same in every process."""
    return _RESERVED + zlib.crc32(text.encode("utf-8", "replace")) % (2**31 - _RESERVED)


def tagset_of(sentence: Sentence) -> Tagset:
    if sentence.phrases is not None:
        return "own"
    return "unidic" if has_unidic_tags(sentence) else "upos"


def _upos(word: Token) -> str:
    """Returns the word's UPOS, or else one guessed from its Penn tag."""
    if word.upos != "_" or word.xpos == "_":
        return word.upos
    return next((upos for tag, upos in _PENN.items() if word.xpos.startswith(tag)), "PUNCT")


def _tags(sentence: Sentence, tagset: Tagset) -> list[str]:
    if tagset == "unidic":
        if has_unidic_tags(sentence):
            return [word.xpos for word in sentence.words]
        if guess_language(sentence.text) != "ja":
            raise InputError(Message("This model reads Japanese."))
        return [morpheme.pos for morpheme in read_sentence(sentence)]
    if tagset == "own":  # Without labels, the words themselves are all there is.
        return [word.form if word.xpos == "_" else word.xpos for word in sentence.words]
    tags = [_upos(word) for word in sentence.words]
    if all(tag == "_" for tag in tags):
        raise InputError(Message("This model needs tags, and the sentence has none."))
    return tags


def terminals_of(sentence: Sentence, tagset: Tagset) -> list[Terminal]:
    terminals = []
    for form, full in zip(sentence.forms, _tags(sentence, tagset), strict=True):
        fields, word = full.split("-"), form if tagset == "unidic" else form.lower()
        tag = fields[0] if tagset == "unidic" else full
        is_mark = tag in _MARKS or not any(char.isalnum() for char in tag)
        adposition = word if fields[0] in _ADPOSITIONS else tag
        symbol = word if is_mark else adposition
        if tagset == "unidic":
            is_function = is_mark or tag in ("助詞", "助動詞")
            subtag = "-".join(fields[:3] if tag == "名詞" else fields[:2])
            fine = f"{word}/{fields[-1]}" if is_function else subtag
        else:
            fine = word if tag in ("AUX", "PART", "SCONJ", "CCONJ", "PRON", "DET") else symbol
        kind = MARK if is_mark else PREDICATE if tag.startswith(_PREDICATES) else PLAIN
        terminals.append(Terminal((tag, adposition, symbol, fine, word), kind))
    return terminals
