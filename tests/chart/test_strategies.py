import random
from dataclasses import replace
from itertools import permutations

import pytest

from parser_core import InputError, chart_parse
from parser_core.chart import explaining
from parser_core.chart.edges import Kind
from parser_core.chart.grammar_file import load_grammar, read_grammar
from parser_core.chart.input_words import Word, path_of, word_of
from parser_core.chart.parsing import STRATEGIES, Setup, parse_paths
from parser_core.japanese.morphemes import Morpheme
from parser_core.support.threads import Task
from tests.chart import plain
from tests.chart.test_paper import PAPER_SENTENCES, parse

RIGHT_BRANCHING = "[[角 から] [[3軒目 に] 行く]]"


@pytest.mark.parametrize("text", PAPER_SENTENCES)
def test_which_strategies_find_the_left_branching_tree_first(text):
    solutions, tree = PAPER_SENTENCES[text]
    for strategy in ("generation-order", "reverse", "bottom-up", "extended"):
        reading = parse(text, strategy)
        assert (reading.first.bracketed(), reading.solutions, reading.rank) == (tree, solutions, 1)
    assert parse(text, "shieber").rank > 1


def test_table_2_and_appendix_c():
    readings = {name: parse("角から3軒目に行く", name) for name in STRATEGIES}
    taken = [
        readings[name].log.at_first.chart for name in ("generation-order", "reverse", "bottom-up")
    ]
    assert taken == [111, 74, 31]
    assert readings["shieber"].first.bracketed() == RIGHT_BRANCHING
    assert readings["shift-first"].first.bracketed() == RIGHT_BRANCHING
    assert readings["reduce-first"].first.bracketed() == "[[[[角 から] 3軒目] に] 行く]"
    for name, stack in (("shift-first", "PP NP P"), ("reduce-first", "NP")):
        log = readings[name].log
        stacks = [" ".join(phrase.label for phrase in log.stack(s)) for s in range(len(log) + 1)]
        assert stacks[stacks.index("PP NP") + 1] == stack


def test_the_strategies_part_where_appendix_b_says():
    logs = [parse("角から3軒目に行く", name).log for name in ("shieber", "generation-order")]
    step = explaining.parting_step(*logs)
    tops = [log.covered_text(log.agenda(step)[0]) for log in logs]
    assert tops[0] != tops[1]
    assert "starts earlier" in str(explaining.criterion(logs[1], step))
    assert "newest" in str(explaining.criterion(logs[0], step))


def random_grammar(rng):
    while True:
        lines = []
        for _ in range(rng.randint(4, 10)):
            right = rng.choices("SABab", k=rng.choice([1, 2, 2, 2, 3, 4]))
            right = [
                s + f"[lemma{rng.choice(['=', '!='])}x]" * (rng.random() < 0.15) for s in right
            ]
            right[rng.randrange(len(right))] += "*"
            lines.append(f"{rng.choice('SSAB')} -> {' '.join(right)}")
        try:
            return read_grammar("%start S\nS -> a\nB -> b\n" + "\n".join(lines))
        except InputError as error:
            assert "unary cycle" in str(error)


def random_words(rng, categories, most):
    return path_of(
        word_of([Morpheme(text, text, "")], tuple(rng.sample(categories, rng.choice([1, 1, 2]))))
        for text in rng.choices("xy", k=rng.randint(1, most))
    )


def assert_equals_enumeration(grammar, words, kinds=tuple(Kind)):
    trees = sorted(plain.all_trees(grammar, words)("S", 0, len(words)), key=plain.splits)[::-1]
    orders = [plain.splits(tree) for tree in trees]
    for strategy in STRATEGIES:
        reading = parse_paths([words], Setup(grammar, strategy, "S", kinds), Task())
        assert reading.solutions == len(trees), strategy
        if not trees:
            continue
        first = plain.as_tuples(reading.first)
        assert first in trees
        assert reading.rank == 1 + orders.index(plain.splits(first))
        assert strategy != "extended" or plain.splits(first) == orders[0]
        if len(trees) <= 60:
            listed = [plain.as_tuples(reading.solution(n)[1]) for n in range(len(trees))]
            assert [plain.splits(tree) for tree in listed] == orders
            assert sorted(listed) == sorted(trees)
    return len(trees)


def test_random_category_strings_equal_enumeration():
    rng, grammar = random.Random(4), load_grammar("paper")
    phrases = ["N P"] * 6 + ["V N P", "A N", "ADV", "V P", "N", "V AUX"]
    counts = []
    for _ in range(80):
        categories = " ".join([*rng.choices(phrases, k=rng.randint(0, 6)), "V"]).split()
        counts.append(
            assert_equals_enumeration(grammar, path_of(Word(c, (c,)) for c in categories))
        )
    assert sum(count > 1 for count in counts) > 20


def test_random_grammars_equal_enumeration_under_any_order_of_kinds():
    rng, orders = random.Random(5), list(permutations(Kind))
    counts = [
        assert_equals_enumeration(
            random_grammar(rng), random_words(rng, ["a", "b", "A"], 5), rng.choice(orders)
        )
        for _ in range(700)
    ]
    assert sum(count > 1 for count in counts) > 40


def test_a_lattice_shares_one_chart_and_ranks_segmentations_before_trees():
    rng = random.Random(6)
    for _ in range(150):
        grammar, words = random_grammar(rng), random_words(rng, ["a", "b", "A"], 5)
        place = rng.randrange(len(words))
        pair = word_of([m for word in words[place : place + 2] for m in word.morphemes], ("B", "a"))
        paths = [words, path_of((*words[:place], pair, *words[place + 2 :]))][
            :: rng.choice([1, -1])
        ]
        alone = [parse_paths([path], Setup(grammar), Task()) for path in paths]
        both = parse_paths(paths, Setup(grammar), Task())
        assert both.solutions == sum(reading.solutions for reading in alone)
        if both.complete:
            assert both.first == next(reading.first for reading in alone if reading.complete)
            assert both.solution(both.solutions - 1)[0] == paths[alone[1].complete]


@pytest.mark.parametrize(
    "strategy", ["extended", "shieber", "generation-order", "reverse", "bottom-up"]
)
def test_the_log_replays_and_explains_every_step(strategy):
    log = parse("信号を見て横断歩道を渡る", strategy).log
    assert len(log) == log.at_last.chart == log.at_last.agenda
    for step in range(len(log)):
        edge = log.agenda(step)[0]
        assert edge == log.taken[step]
        assert set(log.sources(edge)) <= set(log.taken[:step])
        assert str(explaining.criterion(log, step)).endswith(".")
        assert str(explaining.origin(log, edge)).startswith(log.dotted_rule(edge))
    assert not len(log.agenda(len(log)))


def test_the_order_of_kinds_changes_the_run_and_not_the_solutions():
    reading = parse("N P N P V", "shieber", categories=True)
    kinds = (Kind.COMPLETE, Kind.PREDICTED, Kind.ACTIVE, Kind.LEXICAL)
    other = parse_paths(reading.paths, replace(reading.setup, kinds=kinds), Task())
    assert other.log.taken.tolist() != reading.log.taken.tolist()
    assert other.solutions == reading.solutions


def test_any_of_1e30_solutions_is_built_alone():
    reading = parse("N P " * 60 + "V", "extended", categories=True)
    assert reading.solutions > 10**30
    for number in (0, 1, 10**29, reading.solutions - 1):
        assert reading.forests[0].rank(reading.solution(number)[1]) == number + 1
    assert reading.solution(0)[1] == reading.first


def test_the_stack_parser_is_bounded(tmp_path):
    (tmp_path / "g").write_text("S -> A b | B c\nA -> A A | a\nB -> B B | a")
    reading = chart_parse(
        "a " * 30 + "c", grammar=tmp_path / "g", strategy="shift-first", categories=True
    )
    assert (reading.gave_up, len(reading.log), reading.complete) == (True, 100_000, True)
