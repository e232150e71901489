"""Converts a treebank to another format. Within a format, every byte is kept."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from parser_core.editing.draft import Draft, Splice
from parser_core.support.messages import InputError, Message
from parser_core.support.threads import Task
from parser_core.text.conventions import Conventions
from parser_core.text.tokenizing import sentences_of
from parser_core.treebank.bracketing import gold_phrases
from parser_core.treebank.formats import kakariuke_writing
from parser_core.treebank.formats.brackets import BracketDialect, write_tree
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.formats.kakariuke import KakariukeDialect, has_failed
from parser_core.treebank.formats.word_tables import TableDialect
from parser_core.treebank.sentence import COLUMNS, SHORT_COLUMNS, Sentence, Token, comment_key
from parser_core.treebank.source import decode
from parser_core.treebank.structure import lift
from parser_core.treebank.treebank import Treebank

_CONLL_X = (".conllx", ".conll")
_BRACKETS = (".ptb", ".mrg", ".psd", ".tree")
_KAKARIUKE = (".knp", ".cabocha")
_PLUS = (".conllup", ".cupt")
_EXPRESSIONS = "PARSEME:MWE"
_SNIFFED_SENTENCES = 20
TARGETS = (".conllu", *_PLUS, *_CONLL_X, *_BRACKETS, *_KAKARIUKE)


def ending_of(path: Path) -> str:
    """Returns the ending that names a file's format, without any `.gz`."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def empty_draft() -> Draft:
    return Draft.of(Treebank(decode(b"")))


def _draft_of(sentences: list[Sentence]) -> Draft:
    draft = empty_draft()
    return draft.apply([Splice(0, 0, tuple(map(draft.written, sentences)))])[0]


def numbered(sentence: Sentence, name: str) -> Sentence:
    """Returns the sentence with this `sent_id` as its first comment."""
    others = tuple(comment for comment in sentence.comments if not comment.startswith("# sent_id"))
    return Sentence(sentence.tokens, (f"# sent_id = {name}", *others))


def draft_of_text(
    text: str,
    task: Task,
    tag: Callable[[Sentence], Sentence] = lambda s: s,
    conventions: Conventions | None = None,
) -> Draft:
    """Cuts plain text into numbered sentences, and passes each through `tag`."""
    sentences = []
    for number, sentence in enumerate(sentences_of(text, conventions), 1):
        task.check()
        sentences.append(numbered(tag(sentence), str(number)))
    return _draft_of(sentences)


def _is_conll_x(draft: Draft, path: Path) -> bool:
    """Tells CoNLL-X from CoNLL-U by its width, a number in its ninth column, or else its name."""
    if draft.base.dialect.columns == SHORT_COLUMNS:
        return True
    sample = [draft[number] for number in range(min(len(draft), _SNIFFED_SENTENCES))]
    if any(word.deps.isdecimal() for sentence in sample for word in sentence.words):
        return True
    return ending_of(path) in _CONLL_X and not any(sentence.comments for sentence in sample)


def _to_conll_x(sentence: Sentence) -> Sentence:
    return Sentence(tuple(replace(word, deps="_", misc="_", extra=()) for word in sentence.words))


def _from_conll_x(sentence: Sentence) -> Sentence:
    tokens = (
        replace(t, deps="_", misc=f"PHead={t.deps}|PDeprel={t.misc}") if t.deps.isdecimal() else t
        for t in sentence.tokens
    )
    return Sentence(tuple(tokens), sentence.comments)


def _own_columns(dialect: Dialect, count: int = 0) -> list[str]:
    """Returns names for `count` or more columns that CoNLL-U lacks."""
    names = [name.upper() for name in dialect.columns if name not in COLUMNS]
    has_predicates = "pred" in dialect.columns
    stem, first = ("APRED", 1) if has_predicates else ("COLUMN", len(dialect.columns) + 1)
    return names + [f"{stem}{first + n}" for n in range(count - len(names))]


def _in_ten_columns(sentence: Sentence, dialect: Dialect) -> Sentence:
    """Moves the other columns into MISC, and escapes any bar in them."""

    def moved(token: Token) -> Token:
        for name, value in zip(_own_columns(dialect, len(token.extra)), token.extra, strict=False):
            if value not in ("_", ""):
                token = token.with_misc(name, value.replace("|", "%7C"))
        return replace(token, extra=())

    comments = tuple(c for c in sentence.comments if comment_key(c) != "global.columns")
    return Sentence(tuple(moved(t) if t.extra else t for t in sentence.tokens), comments)


def _with_ids(sentences: list[Sentence]) -> Iterator[Sentence]:
    """Gives a `sent_id` to each sentence that has only a cupt file's `source_sent_id`."""
    used = {sentence.metadata("sent_id") for sentence in sentences}
    for number, sentence in enumerate(sentences, 1):
        source = sentence.metadata("source_sent_id")
        if not source or sentence.metadata("sent_id"):
            yield sentence
            continue
        name = source.rpartition(" ")[2]
        name += f"-{number}" * (name in used)
        used.add(name)
        yield sentence.with_metadata("sent_id", name)


def _to_cupt(number: int, sentence: Sentence) -> Sentence:
    """Adds the column of expressions, with `_` for not yet annotated; a star would deny any."""

    def moved(token: Token) -> Token:
        cell = token.misc_values.get(_EXPRESSIONS) or "_"
        return replace(token.with_misc(_EXPRESSIONS, None), extra=(cell,))

    cupt = Sentence(tuple(map(moved, sentence.tokens)), sentence.comments)
    source = f". . {sentence.metadata('sent_id') or number}"
    for key, value in (("source_sent_id", source), ("text", sentence.text)):
        cupt = cupt if cupt.metadata(key) else cupt.with_metadata(key, value)
    return cupt


def _whole_sentences(draft: Draft, failed: list[int]) -> Iterator[tuple[int, Sentence]]:
    """Yields each sentence with its number. Those that KNP itself gave up on go into `failed`."""
    for number in range(len(draft)):
        sentence = draft[number]
        if isinstance(draft.base.dialect, KakariukeDialect) and has_failed(sentence):
            failed.append(number)
            continue
        if sentence.problem and not sentence.is_readable:
            raise InputError(sentence.problem.cause, line=sentence.problem.line)
        if isinstance(dialect := draft.base.dialect, KakariukeDialect):
            sentence = kakariuke_writing.with_fields(sentence, dialect, draft.block(number).data)
        yield number, sentence


def _as_brackets(sentence: Sentence) -> str:
    return write_tree(gold_phrases(sentence, lift(sentence.heads))) + "\n"


def _rewritten(draft: Draft, write: Callable[[Sentence], str], failed: list[int]) -> Draft:
    lines = []
    for number, sentence in _whole_sentences(draft, failed):
        try:
            lines.append(write(sentence))
        except InputError as error:
            raise InputError(error.cause, line=draft.first_line(number)) from None
    return Draft.of(Treebank(decode("".join(lines).encode())))


def needs_converting(draft: Draft, source: Path, target: Path) -> bool:
    ending = ending_of(target)
    if ending not in TARGETS:
        return False
    if isinstance(dialect := draft.base.dialect, KakariukeDialect):
        return ending != _KAKARIUKE[dialect.is_cabocha] and ending != ending_of(source)
    if ending in _KAKARIUKE:
        return True
    if ending in _BRACKETS or isinstance(dialect, BracketDialect):
        return (ending in _BRACKETS) != isinstance(dialect, BracketDialect)
    if ending == ending_of(source):
        return False
    is_plus = b"global.columns" in bytes(next(iter(draft.chunks())))
    wanted = (ending in _CONLL_X, ending in _PLUS)
    return isinstance(dialect, TableDialect) or (_is_conll_x(draft, source), is_plus) != wanted


def _remark(dialect: Dialect, ending: str, sentences: list[Sentence]) -> Message | None:
    """Says what is lost by writing these sentences as CoNLL."""
    count = max((len(t.extra) for sentence in sentences for t in sentence.tokens), default=0)
    names = ", ".join(_own_columns(dialect, count))
    if ending in _CONLL_X:
        loss = Message("CoNLL-X has no comments, multiword tokens, empty nodes, DEPS or MISC.")
        cause = "{loss} These columns are left out too: {names}."
        return Message(cause, loss=loss, names=names) if names else loss
    if isinstance(dialect, BracketDialect):
        return Message("Brackets give no heads: only words and tags are written.")
    if isinstance(dialect, KakariukeDialect):
        return Message(
            "Bunsetsu are the words, with their morphemes in MISC. "
            "Base phrases and the features of bunsetsu are left out."
        )
    cause = "These columns are left out, and their values move into MISC: {names}."
    return Message(cause, names=names) if names else None


def _as_conll(
    draft: Draft, source: Path, ending: str, failed: list[int]
) -> tuple[Draft, Message | None]:
    dialect = draft.base.dialect
    sentences = [sentence for _, sentence in _whole_sentences(draft, failed)]
    remark = _remark(dialect, ending, sentences)
    if ending in _CONLL_X:
        return _draft_of(list(map(_to_conll_x, sentences))), remark
    if dialect.is_conll and _is_conll_x(draft, source):
        sentences = list(map(_from_conll_x, sentences))
    sentences = [_in_ten_columns(sentence, dialect) for sentence in sentences]
    if ending not in _PLUS:
        return _draft_of(list(_with_ids(sentences))), remark
    header = f"# global.columns = {' '.join(COLUMNS).upper()}"
    if ending == ".cupt":
        header += f" {_EXPRESSIONS}"
        sentences = [_to_cupt(number, sentence) for number, sentence in enumerate(sentences, 1)]
    data = b"".join([f"{header}\n".encode(), *_draft_of(sentences).chunks()])
    return Draft.of(Treebank(decode(data))), remark


def converted(draft: Draft, source: Path, target: Path) -> tuple[Draft, Message | None]:
    """Returns the draft in the format that the target's ending names, and what that loses."""
    if not needs_converting(draft, source, target):
        return draft, None
    failed: list[int] = []
    remark: Message | None
    if (ending := ending_of(target)) in _BRACKETS:
        loss = "Brackets keep only words, tags and structure; crossing arcs were lifted."
        new, remark = _rewritten(draft, _as_brackets, failed), Message(loss)
    elif ending in _KAKARIUKE:
        write = partial(kakariuke_writing.written, is_cabocha=ending == ".cabocha")
        loss = "Only bunsetsu, their arcs and their morphemes are written."
        new, remark = _rewritten(draft, write, failed), Message(loss)
    else:
        new, remark = _as_conll(draft, source, ending, failed)
    if failed:
        cause = (
            "{loss} Sentences that KNP could not analyse are left out: {count}, from line {line}."
        )
        remark = Message(cause, loss=remark, count=len(failed), line=draft.first_line(failed[0]))
    return new, remark
