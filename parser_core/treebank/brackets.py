"""Bracketed trees in the Penn style, labelled or not."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from parser_core.limits import MAX_NESTING
from parser_core.messages import InputError, Message, excerpt
from parser_core.threads import Task
from parser_core.treebank.conll import Dialect
from parser_core.treebank.index import Index
from parser_core.treebank.phrases import Phrase, PhraseTree
from parser_core.treebank.sentence import Problem, Sentence, Token
from parser_core.treebank.source import BAD_BYTES, Source

# Only ASCII spaces part words. A backslash escapes a bracket, unless it is itself the word.
_TOKEN = re.compile(r"[()]|(?:\\[()](?![ \t\r\n(]|\Z)|\\\(|\\\)(?=\))|[^ \t\r\n()\ufeff])+")
_BRACKET = re.compile(rb"\\\(|\\\)(?=\))|[()]")
_OPENING = re.compile(rb"(?:\xef\xbb\xbf)?(?:[^\t\n(]*\n|[#;%*][^\n]*\n){0,50}?[ \t]*(?=\()")
_EMPTY_ELEMENT = re.compile(r"\*(.+\*)?(-\d+)?")
_SYMBOL_TAGS = {"SYM", "NFP", "LS", "PU", "PUNCT", "PUNC", ":"}  # Under these, * is a word.
_NOT_WORDS = {"-NONE-", "ID", "CODE"}
_NAMED = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_ESCAPE = re.compile("|".join(_NAMED) + r"|\\[()/*]")


@dataclass(eq=False)
class _Node:
    label: str = ""
    children: list[_Node] = field(default_factory=list)
    word: str | None = None


@dataclass(frozen=True)
class BracketDialect(Dialect):
    is_labelled: bool = True

    def parse(self, block: bytes, first_line: int = 1) -> Sentence:
        try:
            return _sentence(_read(block.decode(), self.is_labelled))
        except UnicodeDecodeError as error:
            return Sentence(
                (), (), Problem(first_line + block.count(b"\n", 0, error.start), BAD_BYTES)
            )
        except InputError as error:
            return Sentence((), (), Problem(first_line + (error.line or 0), error.cause))


def sniff(data: bytes) -> BracketDialect | None:
    if not (opening := _OPENING.match(data[: 1 << 16])):
        return None
    sample = data[opening.end() : opening.end() + 20_000].decode("utf-8", "replace")
    if re.search(r"(?m)^[0-9]+(\t[^\t\n]*){7}", sample):
        return None  # A title in brackets, above CoNLL.
    tokens = [*_TOKEN.findall(sample), ")"]
    pairs = [(tokens[n + 1], tokens[n + 2]) for n in range(len(tokens) - 2) if tokens[n] == "("]
    firsts = [(first, second) for first, second in pairs if first not in "()"]
    # Without labels, what opens a bracket is a word: alone in it, or in lower case.
    words = sum(second == ")" or first[0].islower() for first, second in firsts)
    is_labelled = 4 * words < len(firsts) and (
        any(first.isascii() for first, _ in firsts) or len(firsts) > 0.9 * len(pairs)
    )
    return BracketDialect(
        ("id", "form", "xpos"), title_bytes=opening.end(), is_labelled=is_labelled
    )


def _read(text: str, is_labelled: bool) -> _Node:
    """An error's line counts from 0."""

    def refusal(position: int, template: str, **values: object) -> InputError:
        return InputError(Message(template, **values), line=text.count("\n", 0, position))

    top = _Node()
    stack, is_first = [top], False
    for match in _TOKEN.finditer(text):
        token = match[0]
        if len(stack) == 1 and (top.children or token != "("):
            if token.startswith(("#", ";")) and top.children:
                break  # Comments may follow a tree.
            raise refusal(
                match.start(), "“{text}” stands outside the tree's brackets.", text=excerpt(token)
            )
        if token == "(":
            stack[-1].children.append(node := _Node())
            stack.append(node)
            if len(stack) > MAX_NESTING + 1:
                raise refusal(
                    match.start(), "Brackets nest more than {limit:,} deep.", limit=MAX_NESTING
                )
        elif token == ")":
            stack.pop()
        elif is_first and is_labelled:
            stack[-1].label = token
        else:
            stack[-1].children.append(_Node(word=token))
        is_first = token == "("
    if len(stack) > 1:
        raise refusal(
            len(text.rstrip()), "Closing brackets are missing: {count}.", count=len(stack) - 1
        )
    return top


def _is_dropped(node: _Node, parent: _Node) -> bool:
    if node.word is None:
        return node.label in _NOT_WORDS
    return bool(
        parent.label and parent.label not in _SYMBOL_TAGS and _EMPTY_ELEMENT.fullmatch(node.word)
    )


def _sentence(top: _Node) -> Sentence:
    nodes, comments = [top], []
    for node in nodes:
        comments += [
            f"# sent_id = {c.children[0].word}"
            for c in node.children
            if c.label == "ID" and c.children
        ]
        node.children = [child for child in node.children if not _is_dropped(child, node)]
        nodes += node.children
    widths: dict[_Node, int] = {}
    for node in reversed(nodes):
        node.children = [child for child in node.children if widths[child]]
        widths[node] = (node.word is not None) + sum(widths[child] for child in node.children)
    if not widths[top]:
        raise InputError(Message("The sentence has no words."))
    while len(top.children) == 1 and not top.label:
        top = top.children[0]

    tokens: list[Token] = []
    phrases: list[Phrase] = []
    waiting = [(top, -1)]
    while waiting:
        node, parent = waiting.pop()
        phrases.append(Phrase(node.label, len(tokens), len(tokens) + widths[node], parent))
        word = node.children[0].word if len(node.children) == 1 else node.word
        if word is None:
            waiting += [(child, len(phrases) - 1) for child in reversed(node.children)]
        else:
            form = _ESCAPE.sub(lambda match: _NAMED.get(match[0], match[0][1:]), word)
            misc = "SpaceAfter=No" if "\u3000" <= form[-1] <= "\uffef" else "_"
            tokens.append(Token(str(len(tokens) + 1), form, xpos=node.label or "_", misc=misc))
    tree = PhraseTree(tuple(token.form for token in tokens), tuple(phrases))
    return Sentence(tuple(tokens), tuple(comments), phrases=tree)


def tree_starts(data: bytes, position: int = 0) -> Iterator[int]:
    """Where each tree opens. One that lacks a closing bracket ends at the next unindented one."""
    is_balanced = data.count(b"(", position) - data.count(b"\\(") == data.count(
        b")", position
    ) - data.count(b"\\))")
    depth = 0
    for match in _BRACKET.finditer(data, position):
        if match[0] == b"(":
            before = data[max(0, match.start() - 3) : match.start()]
            is_unindented = before.endswith((b"\n\n", b"\n\r\n") if is_balanced else b"\n")
            line = (
                data[data.rfind(b"\n", 0, match.start()) + 1 : match.start()]
                if depth == 0 and before[-1:] not in b"\n"
                else b""
            )
            if (depth == 0 and not line.lstrip().startswith((b"#", b";"))) or is_unindented:
                depth = 1
                yield match.start()
            elif depth:
                depth += 1
        elif match[0] == b")":
            depth = max(0, depth - 1)


def build_index(source: Source, dialect: Dialect, task: Task) -> Index:
    starts = tree_starts(source.data, dialect.title_bytes)
    return Index.of_blocks(source.data, starts, dialect.parse, task).as_bracketed()


def write_tree(tree: PhraseTree) -> str:
    """On one line. Every phrase must have a label."""
    texts = [
        re.sub("[ \t]", "\u00a0", leaf).replace("(", "-LRB-").replace(")", "-RRB-")
        for leaf in tree.leaves
    ]
    for phrase in reversed(tree.phrases):
        texts[phrase.start] = f"({re.sub('[() ]', '_', phrase.label)} {texts[phrase.start]}"
        texts[phrase.end - 1] += ")"
    return " ".join(texts)
