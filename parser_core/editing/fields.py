"""Edits a sentence's fields and arcs.

Each edit returns a new sentence, or refuses with a reason.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace

from parser_core.support.messages import InputError, Message, excerpt
from parser_core.treebank.sentence import NUMBER, Sentence, Token

_WITH_CASE = {"nmod", "obl", "acl", "advcl"}  # Their enhanced labels add a case word: obl:in.


def refusal(template: str, **values: object) -> InputError:
    """Makes the error with which an edit is refused."""
    return InputError(Message(template, **values))


def token_of(sentence: Sentence, token_id: str | None) -> Token:
    place = sentence.position_of(token_id)
    if place is None:
        raise refusal("There is no word {id}.", id=excerpt(str(token_id)))
    return sentence.tokens[place]


def word_of(sentence: Sentence, token_id: str | None) -> Token:
    if not (token := token_of(sentence, token_id)).is_word:
        raise refusal("{id} is not an ordinary word.", id=token.id)
    return token


def with_token(sentence: Sentence, old: Token, new: Token) -> Sentence:
    return Sentence(tuple(new if t is old else t for t in sentence.tokens), sentence.comments)


def id_order(token_id: str) -> tuple[int, ...]:
    """Gives the key that sorts IDs such as 2, 2.1 and 10 by their numbers."""
    return tuple(int(part) for part in re.findall("[0-9]{1,9}", token_id))


def deps_order(entry: tuple[str, str]) -> tuple[tuple[int, ...], str]:
    """Gives the key that sorts the entries of DEPS by head, and then by relation."""
    return id_order(entry[0]), entry[1]


def with_entries(token: Token, entries: Iterable[tuple[str, str]]) -> Token:
    """Returns the token with these DEPS, in the standard's order.

    If they are the same, the spelling stays.
    """
    wanted = set(entries)
    if wanted == set(token.enhanced_heads):
        return token
    ordered = sorted(wanted, key=deps_order)
    return replace(token, deps="|".join(f"{head}:{label}" for head, label in ordered) or "_")


def has_enhanced(sentence: Sentence) -> bool:
    return any(token.enhanced_heads for token in sentence.tokens)


def with_arc(token: Token, head: str, label: str, is_enhanced: bool) -> Token:
    """Returns the token with this basic arc. A DEPS entry that mirrored the old one follows it."""
    entries = []
    is_mirrored = False
    for old_head, old_label in token.enhanced_heads:
        suffix = old_label.removeprefix(token.deprel)
        if old_head != token.head or (suffix != "" and (suffix == old_label or suffix[0] != ":")):
            entries.append((old_head, old_label))
        elif head != "_":
            keeps_case = label == token.deprel or {label, token.deprel} <= _WITH_CASE
            entries.append((head, label + suffix * keeps_case if label != "_" else "dep"))
            is_mirrored = True
    was_unfinished = "_" in (token.head, token.deprel) or not token.enhanced_heads
    if is_enhanced and not is_mirrored and was_unfinished and "_" not in (head, label):
        entries.append((head, label))
    return with_entries(replace(token, head=head, deprel=label), entries)


def with_text_updated(old: Sentence, new: Sentence) -> Sentence:
    """Returns `new`, with its `# text` rewritten if the edit changed the text."""
    text = new.text_from_tokens()
    if new.metadata("text") is None or text == old.text_from_tokens():
        return new
    return new.with_metadata("text", text)


def attach(sentence: Sentence, word_id: str, head_id: str, label: str | None = None) -> Sentence:
    """Gives a word a new head. `head_id` "0" makes it a root, and "_" detaches it."""
    word = word_of(sentence, word_id)
    if head_id not in ("0", "_"):
        head, path = word_of(sentence, head_id), [word.form]
        by_id = {token.id: token for token in sentence.words}
        above: Token | None = head
        while above is not None and above is not word and len(path) <= len(by_id):
            path.append(above.form)
            above = by_id.get(above.head)
        if head is word:
            raise refusal("“{word}” cannot be its own head.", word=excerpt(word.form))
        if above is word:
            cause = "That would make a cycle: “{head}” already hangs under “{word}”."
            raise refusal(cause, head=excerpt(head.form), word=excerpt(word.form))
    if label is None:
        label = word.deprel
        if head_id == "0" and word.head != "0":
            label = "root"
        elif head_id == "_":
            label = "_"
        elif head_id != "0" and label.lower() == "root":
            label = "dep"
    edited = with_arc(word, head_id, clean(label, "deprel"), has_enhanced(sentence))
    return with_token(sentence, word, edited)


def set_root(sentence: Sentence, word_id: str) -> Sentence:
    """Makes the word the root, and hangs the old root on it."""
    roots = [word.id for word in sentence.words if word.head == "0" and word.id != word_id]
    sentence = attach(sentence, word_id, "0")
    for root in roots:
        sentence = attach(sentence, root, word_id)
    return sentence


def clean(value: str, name: str) -> str:
    """Normalises a typed value for the named field, or refuses one that it cannot hold."""
    if re.search("[\t\n\r\ud800-\udfff]", value):
        raise refusal("A field cannot hold a tab, a line break or an invalid character.")
    value = unicodedata.normalize("NFC", value).strip(" ")
    if " " in value and name not in ("form", "lemma", "misc"):
        raise refusal("{field} cannot hold a space.", field=name.upper())
    return value or "_"


def set_field(sentence: Sentence, token_id: str, name: str, value: str) -> Sentence:
    """Sets one of CoNLL-U's fields, and keeps DEPS and `# text` in step with it."""
    token = token_of(sentence, token_id)
    if value == getattr(token, name):
        return sentence
    value = clean(value, name)
    if token.is_word and name == "head":
        if value != "_" and not NUMBER.fullmatch(value):
            raise refusal("HEAD must be a word's ID, 0 or _.")
        return attach(sentence, token_id, value if value == "_" else str(int(value)))
    if token.is_word and name == "deprel":
        edited = with_arc(token, token.head, value, has_enhanced(sentence))
    else:
        edited = replace(token, **{name: value})  # type: ignore[arg-type]
    return with_text_updated(sentence, with_token(sentence, token, edited))


def set_extra(sentence: Sentence, token_id: str, column: int, value: str) -> Sentence:
    """Sets one of the columns that CoNLL-U Plus adds, which `column` counts from 0."""
    token = token_of(sentence, token_id)
    extra = [*token.extra, *"_" * (column + 1 - len(token.extra))]
    extra[column] = clean(value, "misc")
    return with_token(sentence, token, replace(token, extra=tuple(extra)))


def with_arcs_of(old: Sentence, new: Sentence) -> Sentence:
    """Returns `new`, with its DEPS following each arc that differs from that in `old`."""
    is_enhanced = has_enhanced(old)

    def followed(before: Token, after: Token) -> Token:
        if not is_enhanced or (before.head, before.deprel) == (after.head, after.deprel):
            return after
        return replace(after, deps=with_arc(before, after.head, after.deprel, True).deps)

    return replace(new, tokens=tuple(map(followed, old.tokens, new.tokens)))


def with_enhanced_graph(sentence: Sentence) -> Sentence:
    """Copies the tree into DEPS if that is empty, since an enhanced graph must hold every word."""
    if has_enhanced(sentence):
        return sentence
    tokens = (with_arc(t, t.head, t.deprel, True) if t.is_word else t for t in sentence.tokens)
    return Sentence(tuple(tokens), sentence.comments)


def add_enhanced(sentence: Sentence, token_id: str, head_id: str, label: str) -> Sentence:
    sentence = with_enhanced_graph(sentence)
    token = token_of(sentence, token_id)
    if token.word_range or (head_id != "0" and token_of(sentence, head_id).word_range):
        raise refusal("A multiword token takes no arcs; its words do.")
    if head_id == token_id:
        raise refusal("“{word}” cannot be its own head.", word=excerpt(token.form))
    label = clean(label, "deps")
    entry = head_id, "root" if head_id == "0" else "dep" if label == "_" else label
    return with_token(sentence, token, with_entries(token, [*token.enhanced_heads, entry]))


def remove_enhanced(sentence: Sentence, token_id: str, head_id: str, label: str) -> Sentence:
    token = token_of(sentence, token_id)
    entries = (entry for entry in token.enhanced_heads if entry != (head_id, label))
    return with_token(sentence, token, with_entries(token, entries))


def set_comment(sentence: Sentence, place: int, text: str) -> Sentence:
    """Sets a comment. An empty text removes the comment; a place after the last adds one."""
    if re.search("[\n\r\ud800-\udfff]", text):
        raise refusal("A comment cannot hold a line break or an invalid character.")
    text = text.strip(" \t")
    comments = list(sentence.comments)
    comments[place : place + 1] = [text if text.startswith("#") else f"# {text}"] if text else []
    return Sentence(sentence.tokens, tuple(comments))
