import random
from functools import cache
from itertools import combinations, pairwise, product

import pytest

from parser_core import InputError, chart_parse
from parser_core.chart.derivation import derive
from parser_core.chart.grammar_file import read_grammar
from parser_core.chart.parsing import STRATEGIES, Setup, parse_paths
from parser_core.support.threads import Task
from tests.chart import plain
from tests.chart.test_strategies import random_words

SCALES = {"f": ["0", "1", "2"], "g": ["no", "yes"]}
HEADER = "%format 2\n%start S\n%feature f = 0 1 2\n%feature g = no yes\n"
# So that each label carries both features.
BASE = "S[f=0, g=no] -> a\nA[f=1, g=no] -> a\nB[f=0, g=yes] -> b\n"


def random_grammar(rng):
    def child():
        label = rng.choice("SSABab")
        tests = ["f=1", "f!=0", "f<=1", "f>=1", "+g", "-g", "f=0|2", "f=?x"] * label.isupper()
        chosen = rng.choice([*tests, "lemma=x", "lemma!=x", *[""] * 8])
        return label + f"[{chosen}]" * bool(chosen)

    while True:
        lines = []
        for _ in range(rng.randint(4, 9)):
            right = [child() for _ in range(rng.choice([1, 2, 2, 2, 2, 3]))]
            right[rng.randrange(len(right))] += "*"
            settings = ["", "", "[f=2]", "[f>=1]", "[+g]", "[f=0, -g]"]
            left = rng.choice("SSAB") + rng.choice(settings + ["[f=?x]"] * ("?x" in "".join(right)))
            lines.append(f"{left} -> {' '.join(right)}")
        try:
            return read_grammar(HEADER + BASE + "\n".join(lines))
        except InputError as error:
            assert "unary cycle" in str(error)


def passes(term, value):
    if term.operator in ("<=", ">="):
        return value <= term.values[0] if term.operator == "<=" else value >= term.values[0]
    return bool(term.variable) or (value in term.values) == (term.operator == "=")


def features_made(schema, children):
    """Returns the parent's features as the manual defines them, or None if a test fails."""
    tests = [
        (t, own[t.feature]) for p, own in zip(schema.right, children, strict=True) for t in p.terms
    ]
    bound = {value for term, value in tests if term.variable}
    if len(bound) > 1 or not all(passes(*test) for test in tests):
        return None
    made = {"f": "0", "g": "no"} | children[schema.head or 0]
    for term in schema.left.terms:
        value = next(iter(bound)) if term.variable else term.values[0]
        made[term.feature] = max(value, made[term.feature]) if term.operator == ">=" else value
    return made


def all_trees(grammar, words):
    """Enumerates (tree, features) from the rules as they are written."""

    @cache
    def trees(label, start, end):
        is_word = end == start + 1 and label in words[start].categories
        found = [((label, start, end, ()), {})] * is_word
        for schema in (s for s in grammar.schemata if s.left.label == label):
            for cuts in combinations(range(start + 1, end), len(schema.right) - 1):
                placed = list(zip(schema.right, pairwise((start, *cuts, end)), strict=True))
                if all(plain.holds(c, words[s[1] - 1]) for p, s in placed for c in p.conditions):
                    for parts in product(*(trees(p.label, *span) for p, span in placed)):
                        children, features = zip(*parts, strict=True)
                        if made := features_made(schema, features):
                            found.append(((label, start, end, children), made))
        return found

    return [tree for tree, _ in trees("S", 0, len(words))]


def has_unary_loop(grammar):
    """Features can make such a loop finite, but the enumeration above would not end."""
    steps = {(s.left.label, s.right[0].label) for s in grammar.schemata if len(s.right) == 1}
    for _ in "SAB":
        steps |= {(a, d) for a, b in steps for c, d in steps if b == c}
    return any(a == b for a, b in steps)


def test_random_grammars_with_features_equal_enumeration():
    rng, counts = random.Random(15), []
    while len(counts) < 400:
        grammar, words = random_grammar(rng), random_words(rng, ["a", "b"], 5)
        if has_unary_loop(grammar):
            continue
        trees = all_trees(grammar, words)
        counts.append(len(trees))
        for strategy in STRATEGIES:
            parse = parse_paths([words], Setup(grammar, strategy), Task())
            assert parse.solutions == len(trees), grammar.text
            if not trees:
                continue
            first = plain.as_tuples(derive(grammar, words, parse.first).tree)
            assert first in trees
            assert strategy != "extended" or plain.splits(first) == max(map(plain.splits, trees))
        if 0 < len(trees) <= 40:
            listed = [derive(grammar, *parse.solution(n)).tree for n in range(len(trees))]
            assert sorted(map(plain.as_tuples, listed)) == sorted(trees)
    assert sum(count > 1 for count in counts) > 30


AGREEMENT = """
% start S
S -> NP[NUM=?n] VP[NUM=?n]
NP[NUM=?n] -> Det[NUM=?n] N[NUM=?n]
NP[NUM=pl] -> N[NUM=pl]
VP[TENSE=?t, NUM=?n] -> IV[TENSE=?t, NUM=?n] | TV[TENSE=?t, NUM=?n] NP
Det[NUM=sg] -> 'this'
Det[NUM='pl'] -> 'these'
Det -> 'the'
N[NUM=sg] -> 'dog'
N[NUM=pl] -> 'dogs'
IV[TENSE=pres, NUM=sg] -> 'walks'
TV[TENSE=pres, NUM=pl] -> 'see'
IV[TENSE=past] -> 'walked'
"""


@pytest.mark.parametrize(
    ("text", "solutions"),
    [
        ("this dog walks", 1),
        ("the dog walked", 1),
        ("the dogs walked", 1),
        ("dogs see this dog", 1),
        ("these dog walked", 0),
        ("dogs walks", 0),
        ("the dog see dogs", 0),
        ("dogs see dog", 0),
    ],
)
def test_nltk_s_feature_notation(tmp_path, text, solutions):
    (tmp_path / "g.fcfg").write_text(AGREEMENT)
    assert chart_parse(text, grammar=tmp_path / "g.fcfg").solutions == solutions


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("S -> A[colour=red]", "No rule sets the feature “colour”"),
        ("S[f=3] -> A", "f is one of 0, 1, 2"),
        ("S[f=0|1] -> A", "gets one value"),
        ("S[comma=yes] -> A", "can only be tested"),
        ("S[h=a] -> A[h<=a]", "Only a feature from"),
        ("S -> A[class=odd]", "No %class above"),
        ("%class odd = 猫", "list of conditions"),
        ("S[agr=[num=sg]] -> A", "within structures"),
        ("S[f=?x] -> A[g=?x]", "different values"),
    ],
)
def test_errors_name_their_line(text, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_grammar(HEADER + text)
    assert caught.value.line == 5


def test_format_1_refuses_what_is_new_by_name():
    for line in ("S[f=1] -> A", "S -> A:obj B", "%feature f = a b", "%rule Name: Text."):
        with pytest.raises(InputError, match="%format 2"):
            read_grammar("%format 1\n" + line)


def test_too_many_combinations_of_values_are_refused():
    rules = "".join(f"S[+f{n}] -> S* a{n}\n" for n in range(16))
    with pytest.raises(InputError, match="more than 20,000 rules"):
        read_grammar("%format 2\nS -> b\n" + rules)
