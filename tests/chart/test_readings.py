import json
import re
from itertools import combinations, permutations

import pytest

from parser_core import chart_parse
from parser_core.chart.demands import Demand, demand_of_text
from parser_core.chart.obstacles import obstacle
from parser_core.chart.readings import Readings, reading_of, with_demands
from parser_core.support.threads import Task
from parser_core.treebank.spans import spans_of

AMBIGUOUS = [
    ("警官が自転車で逃げた泥棒を捕まえた", "japanese"),
    ("黒い目の大きな女の子が庭で遊んでいる", "japanese"),
    ("昨日駅で買った友達の本を読んで寝た", "japanese"),
    ("来たよ、太郎の弟が", "japanese"),
    ("くるまでまつ", "japanese"),
    ("今度の学会に出す原稿を作る", "paper"),
    ("I saw a girl with a telescope", "english"),
]


def every_solution(parse):
    return [reading_of(*parse.solution(number)) for number in range(parse.solutions)]


def distinct(readings):
    return list(dict.fromkeys((reading.bunsetsu, reading.heads) for reading in readings))


@pytest.mark.parametrize(("text", "grammar"), AMBIGUOUS)
def test_the_list_has_each_set_of_arcs_once_in_the_order_of_the_solutions(text, grammar):
    parse = chart_parse(text, grammar=grammar)
    readings = Readings(parse)
    few, listed = readings.first(2, Task()), readings.first(1000, Task())
    assert [(r.bunsetsu, r.heads) for r in listed] == distinct(every_solution(parse))
    assert listed[0].tree == parse.first
    assert readings.first(2, Task()) == few
    assert readings.is_exhausted


@pytest.mark.parametrize(("text", "grammar"), AMBIGUOUS)
def test_a_demand_keeps_just_the_readings_that_meet_it_or_has_a_reason(text, grammar):
    parse = chart_parse(text, grammar=grammar)
    solutions = every_solution(parse)
    words = spans_of(parse.words)
    phrases = [Demand((first[0], last[1])) for first, last in combinations(words, 2)]
    arcs = [Demand(*pair) for pair in permutations(solutions[0].spans, 2)]
    for demand in phrases + arcs:
        meeting = [reading for reading in solutions if reading.meets(demand)]
        assert distinct(Readings(parse, [demand]).first(1000, Task())) == distinct(meeting), demand
        if demand.head is None:
            assert with_demands(parse, [demand], Task()).solutions == len(meeting)
        if not meeting:
            assert str(obstacle(parse, [demand], Task()))


def test_a_reading_says_how_it_differs():
    first, second = Readings(chart_parse(AMBIGUOUS[0][0])).first(5, Task())
    assert second.differences(first) == [("自転車で", "捕まえた", "逃げた")]


@pytest.mark.parametrize(
    ("text", "dependent", "head", "english", "japanese"),
    [
        (
            "私は作った菓子を食べる",
            "私は",
            "作った",
            "“Relative clause”.*size<=small",
            "連体修飾節",
        ),
        ("母が弟が描いた絵を飾った", "母が", "描いた", "“Subject”.*ga=none", "主語"),
        ("本を手紙を書いた人に渡した", "本を", "書いた", "“Object”.*wo=no", "目的語"),
        ("太郎が赤い車を買った", "太郎が", "赤い", "modifying adjective”.*kind=", "形容詞"),
        ("太郎は花子が来ると言った", "太郎は", "来ると", "“Quotation”.*topic", "引用節"),
        ("猫が魚を食べた", "猫が", "魚を", "No rule joins “猫が” .PP.", "猫が"),
        ("猫が魚を食べた", "魚を", "猫が", "on its left", ""),
    ],
)
def test_why_names_the_rule_and_the_feature(text, dependent, head, english, japanese):
    parse = chart_parse(text)
    demand = Demand(*(demand_of_text(own, parse.paths).span for own in (dependent, head)))
    assert Readings(parse, [demand]).first(1, Task()) == []
    assert re.search(english, str(obstacle(parse, [demand], Task())))
    assert japanese in str(obstacle(parse, [demand], Task(), "ja"))


def chart(kozue, *arguments):
    status, output, errors = kozue("chart", *arguments, "--json")
    assert (status, errors) == (0, "")
    return json.loads(output)


@pytest.mark.parametrize("strategy", ["extended", "shieber", "shift-first"])
def test_the_command_s_first_reading_is_its_first_solution(kozue, strategy):
    record = chart(kozue, "今度の学会の予稿", "--readings", 5, "--strategy", strategy)
    readings = record["readings"]
    assert (readings[0]["tree"], readings[0]["words"]) == (record["first"], record["words"])
    assert readings[0]["bunsetsu"] == ["今度の", "学会の", "予稿"]
    assert sorted(reading["heads"] for reading in readings) == [[1, 2, -1], [2, 2, -1]]
    assert "readings" not in chart(kozue, "今度の学会の予稿")


def test_fragments_hang_each_on_the_next(kozue):
    record = chart(kozue, "猫を魚を食べる", "--readings", 3)
    assert not record["complete"]
    assert [(r["tree"], r["heads"]) for r in record["readings"]] == [(record["first"], [2, 2, -1])]


def test_the_command_demands_a_phrase(kozue):
    record = chart(kozue, "今度の学会の予稿", "--phrase", "学会の予稿", "--readings", 5)
    assert (record["first"], record["solutions"]) == ([[0, 1], [[2, 3], 4]], 1)
    assert [reading["heads"] for reading in record["readings"]] == [[2, 2, -1]]
    record = chart(kozue, "私は作った菓子を食べる", "--phrase", "私は作った", "--readings", 5)
    assert (record["complete"], record["readings"]) == (False, [])
    assert "Relative clause" in record["why"]
    assert "inside a word" in chart(kozue, "学会の予稿", "--phrase", "会の")["why"]
    status, _, errors = kozue("chart", "学会の予稿", "--phrase", "猫")
    assert status
    assert "does not have “猫”" in errors


def test_trace_and_export_take_any_reading_of_a_text(qapp, kozue, tmp_path):
    text, figures = "今度の学会の予稿", []
    for number, depth in ((1, 2), (2, 3)):
        flags = "--text", text, "--reading", number
        status, output, _ = kozue("trace", *flags, "--system", "arc-standard", "--json")
        actions = [step["action"] for step in json.loads(output)["steps"]]
        assert (status, actions.count("SHIFT")) == (0, 6)
        assert max(step["depth"] for step in json.loads(output)["steps"]) == depth
        assert kozue("export", *flags, "-o", tmp_path / f"{number}.tex")[0] == 0
        figures.append((tmp_path / f"{number}.tex").read_text("utf-8"))
    assert figures[0] != figures[1]
    assert kozue("trace", "--text", text)[1] == kozue("trace", "--text", text, "--reading", 1)[1]
    status, _, errors = kozue("export", "--text", text, "--reading", 3, "-o", tmp_path / "3.svg")
    assert (status, "the sentence has 2" in errors) == (1, True)
    assert kozue("trace", tmp_path, "--reading", 2)[0] == 2
