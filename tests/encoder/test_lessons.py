import pytest

from parser_core.encoder.lemmas import Entry, Lemmatizer
from parser_core.encoder.lessons import lessons_of, lexicon_of
from parser_core.encoder.model import load_model, trees_to_learn
from parser_core.parsers.training.examples import Examples
from parser_core.support.bundled import MODELS
from parser_core.support.threads import Task
from tests.support import conllu, treebank_of

KNOWN = [
    ("ponies", "NOUN", "Number=Plur", "pony"),
    ("cats", "NOUN", "Number=Plur", "cat"),
    ("went", "VERB", "_", "go"),
    ("saw", "VERB", "_", "see"),
    ("saw", "NOUN", "_", "saw"),
    ("Paris", "PROPN", "_", "Paris"),
    ("I", "PRON", "_", "I"),
]


@pytest.mark.parametrize(
    "word",
    [
        *KNOWN,
        ("Cities", "NOUN", "Number=Plur", "cities"),  # No capitalised noun is known.
        ("cities", "NOUN", "Number=Plur", "city"),
        ("dogs", "NOUN", "Number=Plur", "dog"),
        ("Went", "VERB", "_", "go"),
        ("sent", "VERB", "_", "sent"),
        ("Rome", "PROPN", "_", "Rome"),
        ("s", "NOUN", "Number=Plur", "s"),
    ],
)
def test_lemmas_go_by_analogy(word):
    assert Lemmatizer(Entry(*known, 1) for known in KNOWN).lemma(*word[:3]) == word[3]


def classes_after_bundled(labels):
    examples = Examples.of([treebank_of(conllu([2, 0, 2], labels=labels) * 4)], Task())
    numbers = trees_to_learn(examples)
    assert lexicon_of(examples, numbers) is None
    return lessons_of(examples, numbers, load_model("multilingual").classes).classes


def test_a_few_ud_sentences_keep_the_relations_that_they_lack():
    classes = classes_after_bundled(["nsubj:cop", "root", "obj"])
    assert {"nsubj:cop", "amod", "conj"} < set(classes.other_labels)
    assert "root" not in classes.other_labels


def test_another_scheme_gets_only_its_own_relations():
    classes = classes_after_bundled(["subj", "Pred", "punct"])
    assert (classes.root_labels, classes.other_labels) == (("Pred",), ("punct", "subj"))


def test_the_bundled_head_is_small_and_holds_no_words():
    model = load_model("multilingual")
    assert (MODELS / "multilingual.npz").stat().st_size <= 10_000_000
    assert not model.lexicon and not model.card["common_words"]
    assert "CC BY-SA 4.0" in model.card["credit"]
