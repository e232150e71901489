"""From one format to another. Within a format, every byte is kept."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from parser_core.editing import kakariuke
from parser_core.editing.draft import Draft, Splice
from parser_core.editing.plain_text import sentences_of
from parser_core.messages import InputError, Message
from parser_core.threads import Task
from parser_core.treebank.bracketing import gold_phrases
from parser_core.treebank.brackets import BracketDialect, write_tree
from parser_core.treebank.kakariuke import KakariukeDialect
from parser_core.treebank.sentence import COLUMNS, Sentence
from parser_core.treebank.source import decode
from parser_core.treebank.structure import lift
from parser_core.treebank.treebank import Treebank

_CONLL_X = (".conllx", ".conll")
_BRACKETS = (".ptb", ".mrg", ".psd", ".tree")
_KAKARIUKE = (".knp", ".cabocha")
TARGETS = (".conllu", ".conllup", *_CONLL_X, *_BRACKETS, *_KAKARIUKE)


def ending_of(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix


def empty_draft() -> Draft:
    return Draft.of(Treebank(decode(b"")))


def _draft_of(sentences: list[Sentence]) -> Draft:
    draft = empty_draft()
    return draft.apply([Splice(0, 0, tuple(map(draft.written, sentences)))])[0]


def numbered(sentence: Sentence, name: str) -> Sentence:
    others = tuple(comment for comment in sentence.comments if not comment.startswith("# sent_id"))
    return Sentence(sentence.tokens, (f"# sent_id = {name}", *others))


def draft_of_text(
    text: str, task: Task, tag: Callable[[Sentence], Sentence] = lambda s: s
) -> Draft:
    sentences = []
    for number, sentence in enumerate(sentences_of(text), 1):
        task.check()
        sentences.append(numbered(tag(sentence), str(number)))
    return _draft_of(sentences)


def _is_conll_x(draft: Draft, path: Path) -> bool:
    """Ten columns are CoNLL-X if the ninth is a bare number, or if only the name can tell."""
    if draft.base.dialect.columns == COLUMNS[:8]:
        return True
    sample = [draft[number] for number in range(min(len(draft), 20))]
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


def _whole_sentences(draft: Draft) -> Iterator[Sentence]:
    for number in range(len(draft)):
        sentence = draft[number]
        if sentence.problem and not sentence.is_readable:
            raise InputError(sentence.problem.cause, line=sentence.problem.line)
        if isinstance(dialect := draft.base.dialect, KakariukeDialect):
            sentence = kakariuke.with_fields(sentence, dialect, draft.block(number).data)
        yield sentence


def _as_brackets(sentence: Sentence) -> str:
    return write_tree(gold_phrases(sentence, lift(sentence.heads))) + "\n"


def _rewritten(draft: Draft, write: Callable[[Sentence], str]) -> Draft:
    lines = []
    for number, sentence in enumerate(_whole_sentences(draft)):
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
    if ending in _BRACKETS or not draft.base.dialect.is_conll:
        return (ending in _BRACKETS) == draft.base.dialect.is_conll
    is_plus = b"global.columns" in bytes(next(iter(draft.chunks())))
    wanted = (ending in _CONLL_X, ending == ".conllup")
    return ending != ending_of(source) and (_is_conll_x(draft, source), is_plus) != wanted


def converted(draft: Draft, source: Path, target: Path) -> tuple[Draft, Message | None]:
    """The draft in the format that the target's ending names, and a word on what that loses."""
    if not needs_converting(draft, source, target):
        return draft, None
    if (ending := ending_of(target)) in _BRACKETS:
        loss = "Brackets keep only words, tags and structure; crossing arcs were lifted."
        return _rewritten(draft, _as_brackets), Message(loss)
    if ending in _KAKARIUKE:
        write = partial(kakariuke.written, is_cabocha=ending == ".cabocha")
        return _rewritten(draft, write), Message(
            "Only bunsetsu, their arcs and their morphemes are written."
        )
    is_x = draft.base.dialect.is_conll and _is_conll_x(draft, source)
    own = [name for name in draft.base.dialect.columns if name not in COLUMNS]

    def from_plus(sentence: Sentence) -> Sentence:
        tokens = []
        for token in sentence.tokens:
            moved = replace(token, extra=token.extra[len(own) :])
            for name, value in zip(own, token.extra, strict=False):
                moved = moved.with_misc(name.upper(), None if value == "_" else value)
            tokens.append(moved)
        return Sentence(tuple(tokens), sentence.comments)

    convert: Callable[[Sentence], Sentence] = _from_conll_x if is_x else from_plus
    remark = {
        BracketDialect: Message("Brackets give no heads: only words and tags are written."),
        KakariukeDialect: Message(
            "Bunsetsu are the words, with their morphemes in MISC. "
            "Base phrases and the features of bunsetsu are left out."
        ),
    }.get(type(draft.base.dialect))
    if ending in _CONLL_X:
        convert = _to_conll_x
        remark = Message("CoNLL-X has no comments, multiword tokens, empty nodes, DEPS or MISC.")
    sentences = [convert(sentence) for sentence in _whole_sentences(draft)]
    if ending == ".conllup" and sentences:
        header = f"# global.columns = {' '.join(COLUMNS).upper()}"
        sentences[0] = Sentence(sentences[0].tokens, (header, *sentences[0].comments))
    return _draft_of(sentences), remark
