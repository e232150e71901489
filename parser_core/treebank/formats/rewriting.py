"""Writes a sentence over its old lines, so that only what changed is rewritten."""

from __future__ import annotations

import re
from collections.abc import Container
from dataclasses import replace
from itertools import pairwise

from parser_core.support.messages import InputError, Message, excerpt
from parser_core.treebank.formats import conll, kakariuke_writing, word_tables
from parser_core.treebank.formats.bracket_lines import Kind
from parser_core.treebank.formats.brackets import BracketDialect, tree_starts
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.formats.kakariuke import KakariukeDialect, sentence_starts
from parser_core.treebank.sentence import COLUMNS, Sentence, Token

_FIRST_ID = re.compile(r'"?([0-9]{1,9})([-.]?)')


def _quoted(cell: str, dialect: Dialect) -> str:
    needs_quotes = dialect.is_quoted and conll.unquote(cell) != cell
    return '"' + cell.replace('"', '""') + '"' if needs_quotes else cell


def _cells(token: Token, dialect: Dialect) -> list[str]:
    extra = iter(token.extra)
    cells = [
        getattr(token, name) if name in COLUMNS else next(extra, "_") for name in dialect.columns
    ]
    return [_quoted(cell, dialect) for cell in (*cells, *extra)]


def _token_line(token: Token, dialect: Dialect, old: tuple[Token, str] | None) -> str:
    """Writes a token's line, and keeps the spelling of the old line's unchanged cells."""
    cells = _cells(token, dialect)
    if old is None or "\t" not in old[1].rstrip("\t") or len(old[0].extra) != len(token.extra):
        return "\t".join(cells)
    raw = old[1].split("\t")
    for place, (before, after) in enumerate(zip(_cells(old[0], dialect), cells, strict=True)):
        if before != after:
            raw[place] = after
    return "\t".join(raw)


def _bracket_blocks(text: str, dialect: BracketDialect, line_end: bytes) -> list[bytes]:
    data = text.strip().encode("utf-8", "replace").replace(b"\n", line_end)
    starts = list(tree_starts(data, dialect))
    if not starts or any(p.kind is Kind.STRAY for p in dialect.pieces(data[: starts[0]])):
        raise InputError(Message("A tree must begin with a bracket."))
    return [part.rstrip() + line_end * 2 for part in _cut(data, starts)]


def _cut(data: bytes, starts: list[int]) -> list[bytes]:
    """Cuts the data before each sentence but the first, which keeps what stands above it."""
    return [data[start:end] for start, end in pairwise([0, *starts[1:], len(data)])]


def blocks_of(text: str, dialect: Dialect, line_end: bytes, old: bytes = b"") -> list[bytes]:
    """Cuts typed or pasted lines into sentences, where the index would cut them.

    A line that reads as one of `old` keeps its bytes, even damaged ones.
    """
    own = {line.decode("utf-8", "replace"): line for line in re.split(b"\r?\n", old)}

    def encoded(lines: list[str]) -> bytes:
        ended = ((own.get(line) or line.encode("utf-8", "replace")) + line_end for line in lines)
        return b"".join(ended)

    if isinstance(dialect, BracketDialect):
        return _bracket_blocks(text, dialect, line_end)
    if dialect.is_conll:
        return [encoded([*lines, ""]) for lines in _conll_sentences(text, own)]
    data = encoded(re.split("\r?\n", text.strip("\r\n")))
    if isinstance(dialect, KakariukeDialect):
        starts = list(sentence_starts(data, dialect))
    else:
        starts = list(word_tables.sentence_starts(data, dialect))
    if not starts:
        raise InputError(Message("The sentence has no words."))
    return [part + dialect.missing_end(part, line_end) for part in _cut(data, starts)]


def _conll_sentences(text: str, own: Container[str]) -> list[list[str]]:
    """Returns each sentence's lines. A line in `own` is accepted even if it has no ID."""
    blocks: list[list[str]] = []
    comments: list[str] = []
    is_open = has_word = False
    for line in re.split("\r?\n", text):
        if conll.is_blank(line):
            is_open = False
        elif conll.is_comment(line):
            comments.append(line)
        else:
            first = _FIRST_ID.match(conll.bare(line))
            if not first and line not in own:
                cause = "“{text}” is neither a comment nor a word's line."
                raise InputError(Message(cause, text=excerpt(line)))
            restarts = has_word and first and int(first[1]) == (first[2] != ".")
            if restarts or not is_open:
                blocks.append([])
                is_open, has_word = True, False
            blocks[-1] += [*comments, line]
            comments, has_word = [], has_word or bool(first and not first[2])
    if not blocks or (comments and not is_open):
        raise InputError(Message("A sentence needs a word after its comments."))
    blocks[-1][:0] = comments  # After the last word, they would pass to the next sentence.
    return blocks


def check_readable(data: bytes, dialect: Dialect) -> None:
    """Refuses a block that cannot be edited word by word, or that has an unreadable line."""
    if isinstance(dialect, KakariukeDialect):
        raise InputError(kakariuke_writing.ONLY_IN_RAW_TEXT)
    if not dialect.has_word_lines:
        cause = "A bracketed tree has its phrases edited in the drawing, and the rest as raw text."
        raise InputError(Message(cause))
    try:
        for line in data.decode().split("\n"):
            if not conll.is_blank(line) and not dialect.is_comment(line):
                conll.parse_token(line, dialect)
    except (InputError, UnicodeDecodeError):
        cause = "Some lines of this sentence cannot be read. Mend them in its raw text first."
        raise InputError(Message(cause)) from None


def _fitted(sentence: Sentence, dialect: Dialect) -> Sentence:
    """Gives a new word an empty cell for each predicate, and refuses what the file cannot hold."""
    if "id" not in dialect.columns and len(sentence.tokens) != len(sentence.words):
        raise InputError(Message("A file without IDs has no multiword tokens or empty nodes."))
    if not dialect.is_ragged:
        return sentence
    width = max((len(token.extra) for token in sentence.tokens), default=0)
    tokens = (replace(t, extra=t.extra + ("_",) * (width - len(t.extra))) for t in sentence.tokens)
    return replace(sentence, tokens=tuple(tokens))


def render(
    sentence: Sentence, dialect: Dialect, line_end: bytes, old: bytes | None = None
) -> bytes:
    """Writes a sentence's block, and keeps the bytes of each unchanged line of `old`."""
    if isinstance(dialect, KakariukeDialect):
        return kakariuke_writing.rendered(sentence, dialect, old or b"")
    ending = line_end.decode().removesuffix("\n")
    old = old or line_end
    check_readable(old, dialect)
    sentence, raw = _fitted(sentence, dialect), old.decode().split("\n")
    lines = [line.rstrip("\r") for line in raw]
    filled = [n for n, line in enumerate(lines) if not conll.is_blank(line)]
    comments = [n for n in filled if dialect.is_comment(lines[n])]
    tokens = [n for n in filled if not dialect.is_comment(lines[n])]
    old_comments = [conll.parse_comment(lines[n], dialect) for n in comments]
    old_tokens = [dialect.token(lines[n], number) for number, n in enumerate(tokens, 1)]

    if (len(comments), len(tokens)) == (len(sentence.comments), len(sentence.tokens)):
        for n, before, after in zip(comments, old_comments, sentence.comments, strict=True):
            if before != after:
                raw[n] = after + raw[n][len(lines[n]) :]
        for n, was, token in zip(tokens, old_tokens, sentence.tokens, strict=True):
            if was != token:
                raw[n] = _token_line(token, dialect, (was, lines[n])) + raw[n][len(lines[n]) :]
        return "\n".join(raw).encode()

    # The old block's last line may lack its end, and is then written anew.
    kept: dict[object, str] = dict(zip(old_comments, (raw[n] for n in comments), strict=True))
    kept |= {token: raw[n] for token, n in zip(old_tokens, tokens, strict=True) if n + 1 < len(raw)}
    written = [kept.get(comment, comment + ending) for comment in sentence.comments]
    written += [kept.get(t) or _token_line(t, dialect, None) + ending for t in sentence.tokens]
    rest = raw[max(comments + tokens, default=-1) + 1 :]
    return "\n".join([*written, *(rest or [""])]).encode()
