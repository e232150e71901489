from functools import cache

import pytest

from parser_core import chart_parse
from parser_core.analysis.studied_reading import StudiedReading
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.chart.grammar_file import load_grammar
from parser_core.chart.parsing import STRATEGIES, Setup
from parser_core.support.threads import Task
from tests.benchmarks import japanese
from tests.benchmarks.bunsetsu_scores import of_table, of_treebank
from tests.chart.test_paper import PAPER_SENTENCES
from tests.support import ROOT

CASES = of_table(ROOT / "tests" / "cases" / "japanese.tsv")
MISPRINTED = "先生が学生が"  # Its gold head for 学生が is a noun.


@cache
def first_tree(text):
    typed = StudiedSentence.of_typed(text, "ja")
    return StudiedReading.first_of(
        typed, typed.parse(Setup(load_grammar("japanese")), Task())
    ).plain_tree


@pytest.mark.parametrize("text", PAPER_SENTENCES)
def test_the_default_grammar_reads_the_paper_s_sentences_as_the_paper_does(text):
    assert chart_parse(text).first.bracketed() == PAPER_SENTENCES[text][1]


@pytest.mark.parametrize("text", ["を猫が走る", "猫を魚を食べる", "猫がを走る", "猫を赤い", "を"])
@pytest.mark.parametrize("strategy", STRATEGIES)
def test_what_is_not_japanese_is_refused(text, strategy):
    assert not chart_parse(text, strategy=strategy).complete


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        ("私が作った菓子を食べる", "[[[[[私 が] 作った] 菓子] を] 食べる]"),
        ("私は作った菓子を食べる", "[[私 は] [[[作った 菓子] を] 食べる]]"),
        ("私が、作った菓子を食べる", "[[私 が、] [[[作った 菓子] を] 食べる]]"),
        ("しかし犬と猫は「寒い」と言う", "[しかし [[[[犬 と] 猫] は] [[[「 寒い 」] と] 言う]]]"),
    ],
)
def test_checks_override_the_left_branching_order(text, tree):
    assert chart_parse(text).first.bracketed() == tree


def test_checks_can_be_switched_off():
    assert (
        chart_parse("私は作った菓子を食べる", checks=False)
        .first.bracketed()
        .startswith("[[[[[私 は] 作った]")
    )


def test_the_lattice_gives_the_longest_match_first():
    reading = chart_parse("くるまでまつ")
    assert reading.words == ["くるま", "で", "まつ"]
    assert reading.solution(reading.solutions - 1)[1].leaves == ("くる", "まで", "まつ")
    assert len(reading.log.paths) == 2


@pytest.mark.parametrize(
    "case", [c for c in CASES if not c.text.startswith(MISPRINTED)], ids=lambda case: case.text
)
def test_the_intended_reading_is_first_if_syntax_decides_and_else_among_five(case):
    assert japanese.rank_of_intended(case) <= (1 if case.kind == "syntax" else 5)


@pytest.mark.parametrize(
    ("text", "arcs"),
    [
        (
            "太郎が赤い車を買った",
            "太郎 nsubj 買っ, 赤い amod 車, 車 obj 買っ, を case 車, た aux 買っ",
        ),
        ("太郎は花子が来ると言った", "太郎 nsubj 言っ, 花子 nsubj 来る, 来る ccomp 言っ"),
        ("髪の長い女性", "髪 nsubj 長い, 長い amod 女性"),
        ("父の書いた本を駅で読んだ", "父 nsubj 書い, 書い acl 本, 駅 obl 読ん"),
        ("雨が降れば、駅の店に入る", "降れ advcl 入る, ば mark 降れ, 駅 nmod 店, 、 punct 降れ"),
        ("この人は学生です", "この det 人, 人 nsubj 学生, です cop 学生"),
        ("緑または青は、色の一つだ", "緑 nmod 青"),
        ("彼は学生ではありません", "彼 nsubj 学生, で cop 学生"),
        ("母が寝ている赤ちゃんを抱いた", "母 nsubj 抱い, 寝 acl 赤ちゃん"),
        ("猫が寝ている椅子を動かした", "猫 nsubj 寝"),
        ("駅から3人が来た", "駅 obl 来, 3 nummod 人, 人 nsubj 来"),
    ],
)
def test_arcs_have_the_relations_of_their_rules(text, arcs):
    sentence = first_tree(text).sentence
    found = {
        f"{word.form} {word.deprel} {sentence.forms[head - 1]}"
        for word, head in zip(sentence.words, sentence.heads, strict=True)
    }
    assert set(arcs.split(", ")) <= found


def test_trees_have_a_textbook_s_labels_and_no_plain_dep():
    textbook = "S VP NP PP AP ADVP CP PRN N P V A ADV AUX COP ADN CONJ OPEN CLOSE"
    trees = [first_tree(case.text) for case in CASES]
    assert {p.label for tree in trees for p in tree.phrases.phrases} <= set(textbook.split())
    assert all(word.deprel != "dep" for tree in trees for word in tree.sentence.words)


def test_every_rule_is_named_and_explained_in_both_languages():
    for schema in load_grammar("japanese").schemata:
        assert all(schema.notes["en"]), schema.text
        assert all(schema.notes["ja"]), schema.text


@pytest.mark.parametrize("case", CASES[::9], ids=lambda case: case.text)
def test_all_strategies_count_the_same_solutions(case):
    extended, *others = (chart_parse(case.text, strategy=name) for name in STRATEGIES)
    assert extended.rank == 1
    assert {other.solutions for other in others} == {extended.forests[0].count("S")}


def test_it_reads_categories_and_starts_from_any_label():
    assert chart_parse("N P N P V", grammar="japanese", categories=True).complete
    assert chart_parse("赤い車", start="NP").complete
    assert not chart_parse("車を買う", start="NP").complete


def test_gsd_dev(data):
    scores = japanese.bunsetsu_scores(of_treebank(japanese.GSD_DEV)[::2])
    assert scores["complete"] >= 96
    assert scores["heads"] >= 85
