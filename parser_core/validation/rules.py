"""Checks what must hold of CoNLL-U in any language."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from parser_core.editing.draft import Block, Draft
from parser_core.editing.fields import deps_order
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.treebank.formats import conll
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.sentence import COLUMNS, Sentence, Token, comment_key, find_cycle
from parser_core.treebank.source import BAD_BYTES
from parser_core.validation.ud_lists import NO_LISTS, Lists, unlisted_in

_FEATURE = re.compile(
    r"([A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?)=([A-Z0-9][A-Za-z0-9]*(?:,[A-Z0-9][A-Za-z0-9]*)*)"
)
_LEADING_ZERO = re.compile(r"(^|[-.])0[0-9]")
_ODD_SPACE = re.compile(r"^\s|\s$|\s\s")
_QUOTED_BEYOND = 5  # A message quotes so many characters of the text beyond a word's length.
_MAY_HOLD_SPACE = ("form", "lemma", "misc")


class Finding(NamedTuple):
    """A finding is one problem in a sentence, with its line and perhaps its token."""

    line: int  # From 0, within its sentence's block.
    message: Message
    token_id: str | None = None
    field: str = ""  # The column at fault, if it is known.
    is_unfinished: bool = False  # Nothing is wrong, but a head or a relation is still missing.


def check_file(draft: Draft) -> Iterator[tuple[int, Message]]:
    """Yields the line and the cause of each problem that concerns the file and no one sentence."""
    for member in draft.base.members:
        for number, cause in check_file(Draft.of(member.treebank)):
            yield number, draft.base.in_file(cause, member.first)
    if draft.base.members or not draft.base.dialect.is_conll:
        return
    source, chunks = draft.base.source, list(draft.chunks())
    opening = bytes(chunks[0]).decode("utf-8", "replace")
    if source.encoding != "utf-8":
        yield 1, Message("The standard asks for UTF-8, not {name}.", name=source.encoding_name)
    elif opening.startswith(conll.BYTE_ORDER_MARK):
        yield 1, Message("The file starts with a byte-order mark.")
    if draft.line_end != b"\n" or source.ends_lines_with_cr:
        yield 1, Message("Lines end in CRLF or CR; the standard asks for LF.")
    for number, line in enumerate(opening.split("\n")[:-1], 1):
        if not conll.is_comment(line):
            yield number, Message("Only comments may stand before the first sentence.")
            break
    rest = draft.closing() if len(draft.base) else opening.encode()
    if rest.strip(conll.BYTE_ORDER_MARK.encode()) and (len(draft.base) or not len(draft)):
        final, last = len(draft) - 1, 1
        if final >= 0:
            last = draft.first_line(final) + draft.block(final).data.count(b"\n")
        yield last, Message("These lines belong to no sentence.")


def check_in_draft(draft: Draft, block: Block, lists: Lists) -> list[Finding]:
    """Checks one of a draft's sentences against the format and the line end of its file."""
    return check_block(block.data, draft.base.dialect, draft.line_end_in(block), lists)


def check_block(
    data: bytes, dialect: Dialect, line_end: bytes = b"\n", lists: Lists = NO_LISTS
) -> list[Finding]:
    """Returns the problems in one sentence's lines, in their order."""
    if not dialect.is_conll:
        problem = dialect.parse(data, 0).problem
        return [Finding(problem.line, problem.cause)] if problem else []
    findings: list[Finding] = []
    tokens: list[Token] = []
    token_lines: list[int] = []
    comments: dict[int, str] = {}
    *lines, unended = data.split(b"\n")
    blank_lines, is_readable = 0, True
    for number, raw in enumerate([*lines, *[unended] * bool(unended)]):
        line = raw.decode("utf-8", "replace").removesuffix(line_end[:-1].decode())
        causes, token_id = list(_line_problems(raw, line)), None
        if conll.is_blank(line):
            blank_lines += 1
            if not tokens and is_readable:
                causes.append(Message("A blank line stands where the sentence's words should."))
            elif blank_lines > 1:
                causes.append(Message("Only one blank line may follow a sentence."))
        elif conll.is_comment(line):
            comments[number], blank_lines = conll.parse_comment(line, dialect), 0
            causes += [Message("A comment must stand before the sentence's words.")] * bool(tokens)
        else:
            blank_lines = 0
            try:
                tokens.append(conll.parse_token(line, dialect))
                token_lines.append(number)
                token_id = tokens[-1].id
                own = (*_cell_problems(line, dialect), *unlisted_in(tokens[-1], lists))
                findings += (Finding(number, cause, token_id, name) for name, cause in own)
            except InputError as error:
                causes.append(error.cause)
                is_readable = False
        findings += (Finding(number, cause, token_id) for cause in causes)
    if not blank_lines or unended:
        last = max(0, len(lines) - (not unended))
        findings.append(Finding(last, Message("A blank line must follow the sentence.")))
    if is_readable:
        sentence = Sentence(tuple(tokens), tuple(comments.values()))
        for rule in (_id_problems, _tree_problems, _field_problems):
            findings += (
                Finding(token_lines[n], cause, tokens[n].id, name, _is_missing(tokens[n], name))
                for n, name, cause in rule(sentence)
            )
        text_lines = [n for n, comment in comments.items() if comment_key(comment) == "text"]
        findings += (Finding(text_lines[-1], *found) for found in _text_problems(sentence))
    return sorted(findings, key=lambda finding: finding.line)


def _is_missing(token: Token, name: str) -> bool:
    return token.is_word and name in ("head", "deprel") and getattr(token, name) == "_"


def _line_problems(raw: bytes, line: str) -> Iterator[Message]:
    if not raw.isascii():
        if "\ufffd" in line and raw.decode("utf-8", "replace").encode() != raw:
            yield BAD_BYTES
        if not unicodedata.is_normalized("NFC", line):
            yield Message("The line is not in Unicode's normal form NFC.")
    if line.endswith("\r"):
        yield Message("The line ends in CRLF; the standard asks for LF.")
    elif line and conll.is_blank(line):
        yield Message("The line looks blank, but has spaces or tabs.")
    elif line.startswith((" ", conll.BYTE_ORDER_MARK, '"')):
        yield Message("The line starts with a space, a quotation mark or a byte-order mark.")


def _cell_problems(line: str, dialect: Dialect) -> Iterator[tuple[str, Message]]:
    cells = line.rstrip("\r").split("\t")
    if len(cells) != len(dialect.columns):
        yield "", conll.width_cause(len(dialect.columns), len(cells))
        return
    if "" not in cells and len(line.split()) == len(cells):
        return
    for name, cell in zip(dialect.columns, cells, strict=True):
        if not cell:
            yield name, Message("{field} is empty; write _ for no value.", field=name.upper())
        elif _ODD_SPACE.search(cell) and name in _MAY_HOLD_SPACE:
            yield (
                name,
                Message("{field} has a space at its edge, or two in a row.", field=name.upper()),
            )
        elif name not in _MAY_HOLD_SPACE and cell.split() != [cell]:
            yield name, Message("{field} cannot hold a space.", field=name.upper())


_Found = Iterator[tuple[int, str, Message]]  # With the place of the token, and the column.


def _id_problems(sentence: Sentence) -> _Found:
    word = empty = covered = 0
    for place, token in enumerate(sentence.tokens):
        follows_range = place > 0 and sentence.tokens[place - 1].word_range
        if cause := conll.id_problem(token, word, len(sentence.words)):
            yield place, "id", cause
        elif _LEADING_ZERO.search(token.id):
            yield place, "id", Message("The ID {id} has a leading zero.", id=token.id)
        elif token.is_empty_node and (token.id != f"{word}.{empty + 1}" or follows_range):
            yield place, "id", Message("The empty node {id} is out of place.", id=token.id)
        elif token.word_range and not covered < token.word_range[0] < token.word_range[1]:
            yield (
                place,
                "id",
                Message("The range {id} overlaps another, or has one word.", id=token.id),
            )
        if token.is_word:
            word, empty = int(token.id), 0
        empty += token.is_empty_node
        covered = max(covered, (token.word_range or (0, 0))[1])
    if sentence.tokens and not sentence.words:
        yield 0, "id", Message("The sentence has no words.")


def _tree_problems(sentence: Sentence) -> _Found:
    places = [place for place, token in enumerate(sentence.tokens) if token.is_word]
    roots = 0
    for place, word in zip(places, sentence.words, strict=True):
        if cause := conll.head_problem(word, len(places)):
            yield place, "head", cause
        elif word.head == "_":
            yield place, "head", Message("“{word}” has no head.", word=excerpt(word.form))
        elif word.deprel == "_":
            yield place, "deprel", Message("“{word}” has no relation.", word=excerpt(word.form))
        elif (word.head == "0") != (word.deprel.partition(":")[0].lower() == "root"):
            yield place, "deprel", Message("The relation root goes with HEAD 0, and with no other.")
        roots += word.head == "0"
        if word.head == "0" and roots > 1:
            text = "“{word}” is a further root; a tree has one."
            yield place, "head", Message(text, word=excerpt(word.form))
    if cycle := find_cycle(sentence.heads):
        yield places[cycle[0] - 1], "head", conll.cycle_cause(cycle)


def _field_problems(sentence: Sentence) -> _Found:
    ids = {"0", *(token.id for token in sentence.tokens if not token.word_range)}
    for place, token in enumerate(sentence.tokens):
        if token.word_range:
            filled = [n for n in COLUMNS[2:-1] if getattr(token, n) not in ("_", "Typo=Yes")]
            if filled:
                text = "A multiword token's {field} must be _."
                yield place, filled[0], Message(text, field=filled[0].upper())
            continue
        if token.is_empty_node and (token.head, token.deprel) != ("_", "_"):
            yield place, "head", Message("An empty node's HEAD and DEPREL must be _.")
        if token.is_empty_node and token.deps == "_":
            yield place, "deps", Message("The empty node {id} has no head in DEPS.", id=token.id)
        if token.feats != "_" and (cause := _feats_problem(token.feats)):
            yield place, "feats", cause
        has_deps = token.deps != "_" and not token.deps.isdecimal()  # A number is CoNLL-X's PHEAD.
        if has_deps and (cause := _deps_problem(token, ids)):
            yield place, "deps", cause


def _feats_problem(feats: str) -> Message | None:
    entries, names = feats.split("|"), set()
    for entry in entries:
        if not (match := _FEATURE.fullmatch(entry)):
            return Message("“{entry}” in FEATS is not like Case=Nom.", entry=excerpt(entry))
        values = match[2].lower().split(",")
        if match[1] in names or values != sorted(set(values)):
            cause = "In FEATS, {name} is repeated, or its values are not in order."
            return Message(cause, name=match[1])
        names.add(match[1])
    if entries != sorted(entries, key=str.lower):
        return Message("FEATS is not in alphabetical order.")
    return None


def _deps_problem(token: Token, ids: set[str]) -> Message | None:
    entries = token.enhanced_heads
    if len(entries) != token.deps.count("|") + 1 or not all(label for _, label in entries):
        return Message("DEPS is not like 2:nsubj|4:obj.")
    for head, _ in entries:
        if head not in ids or head == token.id:
            return Message("DEPS names {head}, which is no other word here.", head=excerpt(head))
    if len(entries) > 1 and entries != sorted(set(entries), key=deps_order):
        return Message("DEPS is not in order of head and relation, or repeats itself.")
    return None


def _text_problems(sentence: Sentence) -> Iterator[tuple[Message, str | None]]:
    text = sentence.metadata("text")
    if text is None:
        return
    for token in sentence.surface_tokens:
        if not text.startswith(token.form):
            cause = "# text has “{text}” where the word is “{word}”."
            found = excerpt(text, len(token.form) + _QUOTED_BEYOND)
            yield Message(cause, text=found, word=excerpt(token.form)), token.id
            return
        rest = text[len(token.form) :]
        text = rest.lstrip() if token.space_after else rest
        if text and token.space_after == (not rest[0].isspace()):
            cause = "After “{word}”, # text and SpaceAfter disagree."
            yield Message(cause, word=excerpt(token.form)), token.id
            return
    if text:
        yield Message("# text goes on after the last word: “{text}”.", text=excerpt(text)), None
