"""Makes small treebanks, and second versions of real ones."""

from contextlib import suppress
from dataclasses import replace

from parser_core.comparing.comparison import compare
from parser_core.editing import fields, sentence_edits, word_edits
from parser_core.editing.draft import Draft
from parser_core.support.messages import InputError
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll import Dialect
from parser_core.treebank.formats.rewriting import render
from parser_core.treebank.sentence import Sentence, Token
from parser_core.treebank.source import Source
from parser_core.treebank.treebank import Treebank


def written(sentences):
    return b"".join(render(sentence, Dialect(), b"\n") for sentence in sentences)


def treebank_of(content):
    data = content.encode() if isinstance(content, str) else written(content)
    return Treebank(Source(data, data))


def chain(text, name=None):
    """Makes a sentence in which each word hangs on the one before it."""
    tokens = (
        Token(str(n + 1), form, head=str(n), deprel="dep" if n else "root")
        for n, form in enumerate(text.split())
    )
    return Sentence(tuple(tokens), () if name is None else (f"# sent_id = {name}",))


def differences(a, b, ignored=()):
    return [found for _, found in compare(a, b, Task(), ignored).differences()]


def applied(treebank, change):
    return Draft.of(treebank).apply(change)[0].flattened(Task())


def with_cell(sentence, position, **cells):
    word = sentence.words[position]
    return fields.with_token(sentence, word, replace(word, **cells))


def _edited(sentence, chance):
    word, other = chance.choice(sentence.words), chance.choice(sentence.words)
    number = int(word.id)
    edits = [
        lambda: fields.set_field(sentence, word.id, "upos", "X"),
        lambda: fields.set_field(sentence, word.id, "deprel", "dep"),
        lambda: fields.set_field(sentence, word.id, "form", word.form + "z"),
        lambda: fields.attach(sentence, word.id, other.id),
        lambda: fields.attach(sentence, word.id, "_"),
        lambda: fields.set_root(sentence, word.id),
        lambda: word_edits.split_word(sentence, word.id, [word.form[:1], word.form[1:]]),
        lambda: word_edits.split_word(sentence, word.id, ["de", "el"]),
        lambda: word_edits.merge_words(sentence, word.id),
        lambda: word_edits.insert_word(sentence, number, "new"),
        lambda: word_edits.delete_token(sentence, word.id),
        lambda: word_edits.make_multiword(sentence, number, number + 1),
        lambda: word_edits.dissolve_multiword(sentence, word.id),
        lambda: fields.add_enhanced(
            word_edits.add_empty_node(sentence, number), other.id, f"{number}.1", "conj"
        ),
    ]
    return chance.choice(edits)()


def second_version(sentences, chance, moves_breaks=True):
    """Edits words and arcs at random, and splits, joins and drops sentences."""
    result = []
    for sentence in sentences:
        own = sentence
        kind = chance.randrange(12) if moves_breaks else None
        for _ in range(chance.randrange(4) if kind not in (0, 1) else 0):
            with suppress(InputError):
                own = _edited(own, chance)
        parts = [] if kind == 2 else [own]
        with suppress(InputError):
            if kind == 0:
                name = f"{own.metadata('sent_id')}-b"
                parts = sentence_edits.split_sentence(own, chance.choice(own.words).id, name)
            elif kind == 1 and result:
                parts = [sentence_edits.join_sentences(result.pop(), own)]
        result += parts
    return result
