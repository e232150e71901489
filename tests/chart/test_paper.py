import random
from math import comb

import pytest

from parser_core import InputError, chart_parse
from parser_core.chart.grammar_file import load_grammar
from tests.chart import plain

PAPER_SENTENCES = {
    "角から3軒目に行く": (2, "[[[[角 から] 3軒目] に] 行く]"),
    "今度の学会の予稿": (2, "[[[[今度 の] 学会] の] 予稿]"),
    "外国に出張の先生が帰る": (5, "[[[[[[外国 に] 出張] の] 先生] が] 帰る]"),
    "今度の学会に出す原稿を作る": (9, "[[[[[[[今度 の] 学会] に] 出す] 原稿] を] 作る]"),
    "信号を見て横断歩道を渡る": (2, "[[[[信号 を] 見] て] [[横断歩道 を] 渡る]]"),
    "先生の家の庭に咲いたバラをもらって教室の部屋を飾る": (
        112,
        "[[[[[[[[[[[先生 の] 家] の] 庭] に] 咲いた] バラ] を] もらっ] て] "
        "[[[[教室 の] 部屋] を] 飾る]]",
    ),
}


def parse(text, strategy="generation-order", **options):
    return chart_parse(text, grammar="paper", strategy=strategy, **options)


@pytest.mark.parametrize("text", PAPER_SENTENCES)
@pytest.mark.parametrize("stop", ["", "。", "！？", "…", "."])
def test_the_paper_s_sentences(text, stop):
    reading = parse(text + stop)
    solutions, tree = PAPER_SENTENCES[text]
    assert reading.solutions == solutions
    assert reading.first.bracketed().replace(stop, "") == tree
    assert "".join(reading.words) == text + stop


def test_edges_taken_up_to_the_first_solution():
    assert parse("N P N P V", categories=True).log.solution_step == 111


def test_counts_are_exact_past_64_bits():
    # n phrases before a verb bracket in as many ways as the n-th Catalan number.
    for n in (5, 36, 149):
        reading = parse("N P " * n + "V", categories=True)
        assert reading.solutions == comb(2 * n, n) // (n + 1)


def test_counts_and_fragments_equal_enumeration():
    rng, grammar = random.Random(2), load_grammar("paper")
    for _ in range(200):
        categories = rng.choices(
            ["N", "P", "V", "A", "ADV", "AUX"], [4, 4, 3, 1, 1, 1], k=rng.randint(1, 8)
        )
        reading = parse(" ".join(categories), categories=True, start="S")
        trees, size = plain.all_trees(grammar, reading.chart_words), len(categories)
        assert reading.solutions == len(trees("S", 0, size))
        fewest = [0]
        for end in range(1, size + 1):
            starts = [s for s in range(end) if any(trees(x, s, end) for x in grammar.symbols)]
            fewest.append(1 + min(fewest[start] for start in starts))
        tops = reading.first.children[-1]
        assert len(tops) == fewest[-1]
        for top in tops:
            tree = plain.as_tuples(reading.first, top)
            assert tree in trees(*tree[:3])


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "no words"), ("N X", "no category “X”"), ("N " * 301, "at most 300")],
)
def test_bad_input_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse(text, categories=True)
