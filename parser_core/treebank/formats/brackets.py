"""Reads and writes bracketed trees in the Penn style, labelled or not."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from parser_core.support.limits import MAX_NESTING
from parser_core.support.messages import InputError, Message, excerpt
from parser_core.support.threads import Task
from parser_core.treebank.formats import bracket_style
from parser_core.treebank.formats.bracket_lines import Kind, Piece, line_end, pieces
from parser_core.treebank.formats.choices import Chooser
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.index import Index
from parser_core.treebank.phrases import Phrase, PhraseTree
from parser_core.treebank.sentence import Problem, Sentence, Token
from parser_core.treebank.source import BAD_BYTES, Source

_SNIFFED_BYTES = 1 << 17
_TITLE_LINES = 50
_CONLL_LINE = re.compile(rb"(?m)^[0-9]+(?=\t)(?![^\n]*\t\"?\([^\t\n]* [^\t\n]*\))(\t[^\t\n]*){7}")
# A line of cells, one of them a number. Between tabs, a cell may be the word "(".
_TABLE_LINE = re.compile(
    rb"(?m)^(?=[^\n]*[\t,;]\"?[0-9]+\"?[\t,;\r\n])(?:[^()\n]|(?<![^\t\n])[()](?=\t))*$"
    rb"|^(?:[^()\s]+ +)+[0-9]+(?: +[^()\s]+)*\r?$"
)
_PHRASE_OPENING = re.compile(rb"\( ?[^\s()]")
_EMPTY_ELEMENT = re.compile(r"\*(.+\*)?(-\d+)?")
_ZERO_LABEL = re.compile(bracket_style.ZERO_LABEL)
_SYMBOL_TAGS = {"SYM", "NFP", "LS", "PU", "PUNCT", "PUNC", ":"}  # Under these, * is a word.
_REMARKS = r"CODE|CODING[^\s()]*|METADATA|VERSION|-DFL-"  # The corpus's own, and not the text's.
_NOT_WORDS = re.compile(rf"(?i:-NONE-|-DFL-)|ID|{_REMARKS}")
_MAY_BE_REMARK = re.compile(rf"\((?:[0-9]+ )?(?:{_REMARKS})\s|\A[(\s]+ID\s".encode())
_FOOTER = re.compile(rb"</|/\*")
_NAMED = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}
_ESCAPE = re.compile("|".join(_NAMED) + r"|\\[()/*]")


@dataclass(eq=False)
class Node:
    """A node is a bracket or a word as it is written, with its place in the tree's text."""

    label: str = ""
    children: list[Node] = field(default_factory=list)
    word: str | None = None
    start: int = 0
    end: int = 0
    head_end: int = 0  # After the opening bracket, and any number and label.


@dataclass(frozen=True)
class BracketDialect(Dialect):
    """Reads one bracketed file.

    `brackets` and `leaves` hold the values of the choices with those names.
    """

    brackets: str = "labelled"
    leaves: str = "words"
    has_empty_zero: bool = True

    def pieces(self, data: bytes, position: int = 0) -> Iterator[Piece]:
        return pieces(data, position, self.leaves == "morphemes")

    def parse(self, block: bytes, first_line: int = 1) -> Sentence:
        try:
            block.decode()
            return _parse(block, self)
        except UnicodeDecodeError as error:
            line = first_line + block.count(b"\n", 0, error.start)
            return Sentence((), (), Problem(line, BAD_BYTES))
        except InputError as error:
            return Sentence((), (), Problem(first_line + (error.line or 0), error.cause))


def sniff(data: bytes, chooser: Chooser) -> BracketDialect | None:
    """Returns the dialect of a bracketed file, or None for another format."""
    if _CONLL_LINE.search(data, 0, _SNIFFED_BYTES):
        return None  # Its title or its words may be in brackets.
    trees: list[bytes] = []
    size = title_lines = 0
    for kind, start, end in pieces(data[: 8 * _SNIFFED_BYTES], has_tags=True):
        title_lines += kind is Kind.STRAY and not trees
        if title_lines > _TITLE_LINES or size > _SNIFFED_BYTES:
            break
        if kind is Kind.TREE:
            trees.append(data[start:end])
            size += end - start
    phrases = sum(len(_PHRASE_OPENING.findall(tree)) for tree in trees)
    if not trees or len(_TABLE_LINE.findall(data, 0, _SNIFFED_BYTES)) > phrases:
        return None
    texts = [tree.decode("utf-8", "replace") for tree in trees]
    brackets, leaves, has_empty_zero = bracket_style.choose_style(texts, data, chooser)
    columns = ("id", "form", "lemma", "xpos") if leaves == "morphemes" else ("id", "form", "xpos")
    dialect = BracketDialect(
        columns, brackets=brackets, leaves=leaves, has_empty_zero=has_empty_zero
    )
    return replace(dialect, title_bytes=next(tree_starts(data, dialect), 0))


def own_trees(block: bytes, found: Iterable[Piece], dialect: BracketDialect) -> list[Piece]:
    """Returns a block's trees without the corpus's remarks. A sound block has one."""
    trees = [piece for piece in found if piece.kind is Kind.TREE]
    if len(trees) > 1:
        return [tree for tree in trees if not _is_remark(block, tree, dialect)] or trees[:1]
    return trees


def _parse(block: bytes, dialect: BracketDialect) -> Sentence:
    """Reads a block's one tree. An error's line counts from 0."""
    found = list(dialect.pieces(block))
    trees = own_trees(block, found, dialect)
    sentence = _tree(block, trees[0], dialect) if trees else Sentence(())
    for piece in found:
        text = block[piece.start : piece.end].decode()
        if piece in trees[1:] or (piece.kind is Kind.STRAY and not _spells(text, sentence)):
            cause = Message("“{text}” stands outside the tree's brackets.", text=excerpt(text))
            raise InputError(cause, line=block.count(b"\n", 0, piece.start))
    if not sentence.tokens:
        raise InputError(Message("The sentence has no words."))
    if dialect.leaves == "morphemes":
        lines = re.findall(r"(?m)^\ufeff?; *(.*?)[ \t\r]*$", block[: trees[0].start].decode())
        return _as_written(sentence, lines[-1].split(" ")) if lines else sentence
    return sentence


def _as_written(sentence: Sentence, forms: list[str]) -> Sentence:
    """Takes the forms from the line above the tree, since morphemes need not spell their word."""
    if len(forms) != len(sentence.tokens) or not all(forms) or not sentence.phrases:
        return sentence
    tokens = tuple(replace(t, form=form) for t, form in zip(sentence.tokens, forms, strict=True))
    return replace(sentence, tokens=tokens, phrases=replace(sentence.phrases, leaves=tuple(forms)))


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text)).casefold()


def _spells(line: str, sentence: Sentence) -> bool:
    """Tells whether a line is the tree's own text, perhaps after a number or with its tags."""
    letters = _letters(line)
    plain = _letters("".join(sentence.forms))
    tagged = _letters("".join(word.form + word.xpos for word in sentence.words))
    return bool(plain) and any(
        letters.endswith(own) and re.fullmatch(r"(\D{0,9}\d+)?[a-z]?", letters[: -len(own)])
        for own in (plain, tagged)
    )


def _tree(data: bytes, piece: Piece, dialect: BracketDialect) -> Sentence:
    """Reads a piece as a sentence, which has no tokens if the tree has no words."""
    text = data[piece.start : piece.end].decode("utf-8", "replace")
    if data.endswith(b'"', 0, piece.start):
        text = text.replace('""', '"')  # A spreadsheet's quoted cell.
    text = bracket_style.with_plain_spaces(text)
    try:
        sentence = _sentence(read_nodes(text, dialect), dialect)[0]
    except InputError as error:
        line = data.count(b"\n", 0, piece.start) + (error.line or 0)
        raise InputError(error.cause, line=line) from None
    return replace(sentence, with_empty_elements=partial(_with_empty_elements, text, dialect))


def _with_empty_elements(text: str, dialect: BracketDialect) -> PhraseTree:
    phrases = phrases_with_nodes(text, dialect, shows_empty=True)[0]
    assert phrases is not None
    return phrases


def phrases_with_nodes(
    text: str, dialect: BracketDialect, shows_empty: bool
) -> tuple[PhraseTree | None, list[Node]]:
    """Reads a tree's phrases, with the node that each was read from."""
    top = read_nodes(text, dialect)
    nodes, empty = [top], set[Node]()
    for node in nodes if shows_empty else ():
        for child in node.children:
            is_dropped = child.word is not None and _is_dropped(child, node, dialect)
            if node in empty or is_dropped or child.label.upper() == "-NONE-":
                empty.add(child)
        nodes += (c for c in node.children if c in empty or not _is_dropped(c, node, dialect))
    sentence, sources = _sentence(top, dialect, empty)
    return sentence.phrases, sources


def _tree_or_none(data: bytes, piece: Piece, dialect: BracketDialect) -> Sentence | None:
    start = max(0, piece.start - 1)  # With any quotation mark, and without the lines before.
    own = Piece(Kind.TREE, piece.start - start, piece.end - start)
    try:
        return _tree(data[start : piece.end], own, dialect)
    except InputError:
        return None


def _is_remark(data: bytes, piece: Piece, dialect: BracketDialect) -> bool:
    """Tells whether a tree only marks a page or a speaker, as ( (CODE <P_12>)) does."""
    if not _MAY_BE_REMARK.search(data[piece.start : piece.end]):
        return False
    sentence = _tree_or_none(data, piece, dialect)
    return sentence is not None and not sentence.tokens


def read_nodes(text: str, dialect: BracketDialect) -> Node:
    """Reads brackets into nodes. An error's line counts from 0."""

    def refusal(position: int, template: str, **values: object) -> InputError:
        return InputError(Message(template, **values), line=text.count("\n", 0, position))

    items = bracket_style.TOKEN_WITH_TAGS if dialect.leaves == "morphemes" else bracket_style.TOKEN
    is_labelled, is_numbered = dialect.brackets != "unlabelled", dialect.brackets == "numbered"
    top = Node()
    stack, place = [top], 0  # `place` counts the items since a bracket opened.
    for match in items.finditer(text):
        token, at = match[0], match.start()
        if len(stack) == 1 and (top.children or token != "("):
            raise refusal(at, "“{text}” stands outside the tree's brackets.", text=excerpt(token))
        place += 1
        if token == "(":
            stack[-1].children.append(node := Node(start=at, head_end=at + 1))
            stack.append(node)
            place = 0
            if len(stack) > MAX_NESTING + 1:
                raise refusal(at, "Brackets nest more than {limit:,} deep.", limit=MAX_NESTING)
        elif token == ")":
            node, place = stack.pop(), 2
            node.end = at + 1
            if is_labelled and not _settle_leaf(node, stack[-1], dialect):
                cause = "“{text}” is alone in its brackets: a label without a word, or the reverse."
                raise refusal(at, cause, text=excerpt(node.label))
        elif is_numbered and place == 1 and token.isdecimal():
            stack[-1].head_end = match.end()
        elif is_labelled and place <= 1 + is_numbered and not stack[-1].label:
            stack[-1].label, stack[-1].head_end = token, match.end()
        else:
            stack[-1].children.append(Node(word=token, start=at, end=match.end()))
    if len(stack) > 1:
        end = len(text.rstrip())
        raise refusal(end, "Closing brackets are missing: {count}.", count=len(stack) - 1)
    return top


def _settle_leaf(node: Node, parent: Node, dialect: BracketDialect) -> bool:
    """Makes one word of a closed bracket's items where they are one.

    It returns False if the bracket is unclear.
    """
    if dialect.brackets == "wrapped" or dialect.leaves != "words":
        words = [child.word for child in node.children if child.word is not None]
        if len(words) == len(node.children) and node.label:
            if dialect.brackets != "wrapped":
                node.children[:] = [replace(c, word=" ".join(words)) for c in node.children[:1]]
            elif not (words and _is_tag(node.label, parent)):
                word = Node(word=" ".join([node.label, *words]), start=node.start, end=node.end)
                # The empty child keeps the parent from being taken for a word in its turn.
                parent.children[-1:] = [word, Node()]
                return True
    is_empty = bracket_style.CAPITALS.fullmatch, _EMPTY_ELEMENT.fullmatch
    return bool(node.children) or not node.label or any(test(node.label) for test in is_empty)


def _is_tag(item: str, parent: Node) -> bool:
    """Tells whether an item is a tag, as in (NP (DT an) …), though words have own brackets."""
    is_in_phrase = bracket_style.PHRASE.fullmatch(parent.label)
    return bool(
        _NOT_WORDS.fullmatch(item) or (is_in_phrase and bracket_style.CAPITALS.fullmatch(item))
    )


def _is_dropped(node: Node, parent: Node, dialect: BracketDialect) -> bool:
    """Tells whether a node is an empty element or the corpus's own remark."""
    if node.word is None:
        return _NOT_WORDS.fullmatch(node.label) is not None
    if node.word == "0":
        others = (child for child in parent.children if child is not node)
        is_only_word = all(child.word is None for child in others)
        return dialect.has_empty_zero and is_only_word and bool(_ZERO_LABEL.fullmatch(parent.label))
    return bool(
        node.word[0] == "*"
        and parent.label
        and parent.label.upper() not in _SYMBOL_TAGS
        and _EMPTY_ELEMENT.fullmatch(node.word)
    )


def _token(number: int, word: str, label: str, dialect: BracketDialect) -> Token:
    form, lemma = _ESCAPE.sub(lambda match: _NAMED.get(match[0], match[0][1:]), word), "_"
    if dialect.leaves == "morphemes":
        parts = list(bracket_style.MORPHEME.finditer(form))
        if "".join(part[0] for part in parts) == form:
            form, lemma = "".join(p[1] for p in parts), "+".join(p[1] for p in parts)
            label = "+".join(part[2] for part in parts)
    is_unspaced = "\u3000" <= form[-1] <= "\uffef" and not "\uac00" <= form[-1] <= "\ud7a3"
    misc = "SpaceAfter=No" if is_unspaced and lemma == "_" else "_"
    return Token(str(number), form, lemma, xpos=label or "_", misc=misc)


def _sentence(
    top: Node, dialect: BracketDialect, empty: Container[Node] = ()
) -> tuple[Sentence, list[Node]]:
    """Makes a sentence of the words and the `empty` elements, and lists each phrase's node."""
    nodes, comments = [top], []
    for node in nodes:
        names = (c.children[0].word for c in node.children if c.label == "ID" and c.children)
        comments += [f"# sent_id = {name}" for name in names]
        node.children = [
            c for c in node.children if c in empty or not _is_dropped(c, node, dialect)
        ]
        nodes += node.children
    widths: dict[Node, int] = {}
    for node in reversed(nodes):
        node.children = [child for child in node.children if widths[child]]
        widths[node] = (node.word is not None) + sum(widths[child] for child in node.children)
    if not widths[top]:
        return Sentence(()), []
    while len(top.children) == 1 and not top.label:
        top = top.children[0]

    tokens: list[Token] = []
    phrases: list[Phrase] = []
    waiting, sources = [(top, -1)], []
    while waiting:
        node, parent = waiting.pop()
        sources.append(node)
        phrases.append(Phrase(node.label, len(tokens), len(tokens) + widths[node], parent))
        word = node.children[0].word if len(node.children) == 1 else node.word
        if word is None:
            waiting += [(child, len(phrases) - 1) for child in reversed(node.children)]
        else:
            if node in empty or (node.children and node.children[0] in empty):
                phrases[-1] = phrases[-1]._replace(is_empty=True)
            tokens.append(_token(len(tokens) + 1, word, node.label, dialect))
    tree = PhraseTree(tuple(token.form for token in tokens), tuple(phrases))
    return Sentence(tuple(tokens), tuple(comments), phrases=tree), sources


def tree_starts(data: bytes, dialect: BracketDialect, position: int = 0) -> Iterator[int]:
    """Yields where each sentence begins: at its tree, or at the number or lines that lead to it."""
    between: list[Piece] = []
    for piece in dialect.pieces(data, position):
        if piece.kind is not Kind.TREE:
            between.append(piece)
            continue
        if not _is_remark(data, piece, dialect):
            yield _start(data, between, piece, dialect)
        between = []


def _start(data: bytes, between: list[Piece], tree: Piece, dialect: BracketDialect) -> int:
    start = tree.start
    has_stray = any(piece.kind is Kind.STRAY for piece in between)
    sentence = _tree_or_none(data, tree, dialect) if has_stray else None
    for kind, first, end in reversed(between):
        text = data[first:end].decode("utf-8", "replace")
        if kind is Kind.STRAY and not (sentence and _spells(text, sentence)):
            break
        if kind is not Kind.NOTE:
            start = first
        elif dialect.leaves == "morphemes" and text.startswith(";"):
            return first
    return start


def _body_end(data: bytes, dialect: BracketDialect, last_start: int) -> int:
    """Finds what closes the file, such as </DOC>, which must outlive the last sentence."""
    found = list(dialect.pieces(data, last_start))
    own_tags = sum(p.kind is Kind.LEAD and data.startswith(b"<", p.start) for p in found)
    own = (n for n, piece in enumerate(found) if piece.kind in (Kind.TREE, Kind.STRAY))
    last = max(own, default=0)
    footer = [piece for piece in found[last + 1 :] if _FOOTER.match(data, piece.start)][own_tags:]
    if not footer or footer[0].start < line_end(data, found[last].end - 1):
        return len(data)
    return footer[0].start


def sentence_bounds(data: bytes, dialect: BracketDialect) -> Iterator[tuple[int, int]]:
    """Yields each tree's first byte and its end."""
    last = None
    for start in tree_starts(data, dialect, dialect.title_bytes):
        if last is not None:
            yield last, start
        last = start
    if last is not None:
        yield last, _body_end(data, dialect, last)


def build_index(source: Source, dialect: BracketDialect, task: Task) -> Index:
    bounds = sentence_bounds(source.data, dialect)
    return Index.of_blocks(source.data, bounds, dialect.parse, task).as_bracketed()


def write_tree(tree: PhraseTree) -> str:
    """Writes a tree on one line. Every phrase must have a label."""
    texts = [
        re.sub("[ \t]", "\u00a0", leaf).replace("(", "-LRB-").replace(")", "-RRB-")
        for leaf in tree.leaves
    ]
    for phrase in reversed(tree.phrases):
        texts[phrase.start] = f"({re.sub('[() ]', '_', phrase.label)} {texts[phrase.start]}"
        texts[phrase.end - 1] += ")"
    return " ".join(texts)
