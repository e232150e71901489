"""The Chart and N-gram panels on a treebank in a language for which nothing is bundled."""

import pytest

from gui.document.trees import CHART
from parser_core.editing.fields import set_field

WORDS = ("Vanha ADJ", "koira NOUN", "näki VERB", "pienen ADJ", "kissan NOUN", "eilen ADV")
GOLD, OTHER, CROSSING = (2, 3, 0, 5, 3, 3), (2, 3, 0, 3, 4, 5), (2, 3, 0, 6, 3, 3)


@pytest.fixture
def finnish(launch, tmp_path):
    path = tmp_path / "toy.conllu"
    path.write_text(
        "".join(
            "".join(
                "{}\t{}\t_\t{}\t_\t_\t{}\tdep\t_\t_\n".format(number, *word.split(), head)
                for number, (word, head) in enumerate(zip(WORDS, heads, strict=True), 1)
            )
            + "\n"
            for heads in (GOLD, CROSSING, *[OTHER] * 20)
        ),
        encoding="utf-8",
    )
    user = launch(path)
    user.chart.bring_forward()
    user.settle()
    return user


def test_the_chart_finds_the_gold_tree_or_says_why_not(finnish):
    bar, trees = finnish.chart.gold, finnish.document.trees
    assert "rules read off toy.conllu" in bar.origin.toolTip() + bar.origin.text()
    assert f"of {finnish.chart.parse.solutions}." in bar.place.text()
    finnish.click(bar.jump_button)
    assert trees.source == CHART and trees.shown.sentence.heads == GOLD
    finnish.document.current.go_to(1)
    finnish.settle()
    assert "arcs cross" in bar.place.text() and not bar.jump.isEnabled()


def test_an_edit_that_needs_a_new_rule_gets_it(finnish):
    finnish.document.editing.edit("", lambda sentence: set_field(sentence, "6", "upos", "INTJ"))
    finnish.settle()
    finnish.click(finnish.chart.gold.jump_button)
    assert "INTJP" in {phrase.label for phrase in finnish.document.trees.shown.phrases.phrases}


def test_typed_text_gets_the_bundled_grammar_or_advice(finnish):
    finnish.enter_sentence("The old dog saw a kitten.")
    assert finnish.chart.parse.complete and finnish.chart.grammar.currentData() == "english-ewt"
    assert finnish.document.trees.source == "top-down"  # Not the most left-branching tree.
    finnish.enter_sentence("Ciao!")
    assert "give each word its tag" in finnish.chart.message.text()


def test_the_n_grams_are_learned_only_for_the_treebanks_sentences(finnish):
    assert finnish.ngram.models.current[0] == "toy.conllu"
    assert "including this sentence" in finnish.ngram.notice.text()
    assert not finnish.document.treebank.models  # Nothing asks to be saved.
    finnish.enter_sentence("The old dog saw a kitten.")
    assert finnish.ngram.models.current[0] == "en-ngram" and not finnish.ngram.notice.text()
