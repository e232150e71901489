"""Training on a treebank whose columns are empty, nearly empty or partly filled."""

import pytest

from parser_core.parsers.model import PARSERS, load_model, save_model
from parser_core.parsers.parsing import Search, parse
from parser_core.parsers.recording import record
from parser_core.parsers.training.epochs import Settings, train
from parser_core.parsers.training.evaluation import mark, scorable
from parser_core.support.threads import Task
from parser_core.treebank.sentence import COLUMNS, Sentence, Token
from tests.parsers.toy import examples_of, toy_text
from tests.support import treebank_of

TRAIN, DEV = toy_text(100), toy_text(20, seed=1)
_FILLABLE = ("lemma", "upos", "xpos", "feats", "deprel")


def rewritten(text, column, value):
    """`value` takes the sentence's number, and the word's cells by name."""
    lines, number = [], 0
    for line in text.split("\n"):
        number += not line
        if line[:1].isdigit():
            cells = dict(zip(COLUMNS, line.split("\t"), strict=True))
            line = "\t".join((cells | {column: value(number, cells)}).values())  # noqa: PLW2901
        lines.append(line)
    return "\n".join(lines)


def emptied(text, column, first=0):
    return rewritten(text, column, lambda number, cells: cells[column] if number < first else "_")


def trained(text, parser="shift-reduce"):
    return train(examples_of(text), Settings(parser, epochs=4), Task(), 1)


def from_bare_words(model):
    sentences = (Sentence(tuple(Token(w.id, w.form) for w in s.words)) for s in treebank_of(DEV))
    return [word for sentence in sentences for word in record(model, sentence).sentence.words]


def values(words, column):
    return [getattr(word, column) for word in words]


GOLD = [word for sentence in treebank_of(DEV) for word in sentence.words]


@pytest.mark.parametrize("column", _FILLABLE)
@pytest.mark.parametrize("places", [{(7, "2")}, {(0, "1"), (30, "3"), (90, "4")}])
def test_strays_give_the_model_of_an_empty_column(column, places, tmp_path):
    strays = rewritten(TRAIN, column, lambda n, c: "_38" if (n, c["id"]) in places else "_")
    save_model(trained(strays), tmp_path / "strays")
    save_model(trained(emptied(TRAIN, column)), tmp_path / "clean")
    assert (tmp_path / "strays").read_bytes() == (tmp_path / "clean").read_bytes()
    found = from_bare_words(load_model(str(tmp_path / "strays")))
    assert set(values(found, column)) <= {"_", "dep", "root"}


@pytest.mark.parametrize("parser", PARSERS)
@pytest.mark.parametrize("column", _FILLABLE)
def test_a_column_that_is_filled_only_at_first_is_learned(column, parser):
    found = from_bare_words(trained(emptied(TRAIN, column, first=25), parser))
    assert values(found, column) == values(GOLD, column)
    assert values(found, "head") == values(GOLD, "head")


def test_words_that_never_have_a_tag_get_none():
    text = rewritten(TRAIN, "xpos", lambda _, c: "_" if c["upos"] == "DET" else c["xpos"])
    expected = ["_" if word.upos == "DET" else word.xpos for word in GOLD]
    assert values(from_bare_words(trained(text)), "xpos") == expected


def test_the_root_s_label_comes_from_the_labelled_part():
    text = emptied(TRAIN.replace("\troot\t", "\tROOT\t"), "deprel", first=25)
    assert trained(text).root_label == "ROOT"


@pytest.mark.parametrize(
    ("file", "first"), [("hu_szeged-ud-dev.conllu", 400), ("sv_talbanken-ud-dev.conllu", 20)]
)
def test_a_few_xpos_cost_a_real_treebank_nothing(data, file, first):
    sentences = (data / "ud" / file).read_text(encoding="utf-8").split("\n\n")
    text, held_out = ("\n\n".join([*part, ""]) for part in (sentences[:200], sentences[200:260]))
    examples = examples_of(held_out)

    def las(model):
        parses = parse(model, examples.text, Search(), Task())
        return mark(examples, parses, scorable(examples)).scores().las

    sparse, clean = emptied(text, "xpos", first), emptied(text, "xpos")
    assert sparse != clean
    assert las(trained(sparse)) == las(trained(clean)) > 50
