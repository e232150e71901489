import json
import random
from collections import Counter
from dataclasses import replace

import pytest

from parser_core import open_treebank
from parser_core.comparing.agreement import summarise
from parser_core.comparing.comparison import compare
from parser_core.comparing.deciding import Deciding
from parser_core.comparing.pairing import pair_sentences
from parser_core.editing.draft import Draft
from parser_core.editing.word_edits import split_word
from parser_core.support.threads import Task
from tests.comparing.versions import (
    applied,
    chain,
    differences,
    second_version,
    treebank_of,
    with_cell,
    written,
)


@pytest.fixture(scope="module")
def ewt(data):
    treebank = open_treebank(data / "ud" / "en_ewt-ud-dev.conllu")
    return [treebank[number] for number in range(120)]


def plain_kappa(labels):
    total, (a, b) = len(labels), map(Counter, zip(*labels, strict=True))
    observed = sum(one == other for one, other in labels) / total
    expected = sum(a[label] / total * b[label] / total for label in a)
    return (observed - expected) / (1 - expected)


def taken_singly(a, b, chance, ignored=()):
    """Takes a random difference at a time until none is left."""
    draft = Draft.of(a)
    for _ in range(400):
        comparison = compare(draft.flattened(Task()), b, Task(), ignored)
        if not comparison.differing_pairs:
            return draft.flattened(Task())
        pair = chance.choice(comparison.differing_pairs)
        located = comparison.passage(pair).located
        found = located[0] if located[0].difference.word is None else chance.choice(located)
        draft = draft.apply(Deciding(draft, comparison).take(pair, found))[0]
    raise AssertionError(differences(draft.flattened(Task()), b, ignored))


def test_planted_differences_are_all_found_and_taken(ewt, tmp_path, kozue):
    chance, copy, planted = random.Random(1), list(ewt), set()
    dropped, split = 20, 1
    for number in chance.sample(range(30, len(ewt)), 50):
        position = chance.randrange(len(ewt[number].words))
        word = ewt[number].words[position]
        field = chance.choice(["lemma", "upos", "xpos", "feats", "head", "deprel", "misc"])
        value = {"upos": "NOUN", "deprel": "obj", "head": "0"}.get(field, "Planted=Yes")
        if getattr(word, field) != value:
            copy[number] = with_cell(ewt[number], position, **{field: value})
            planted.add((number + 1, position, field, getattr(word, field), value))
    copy[split] = split_word(ewt[split], "1", ["Presi", "dent"])
    planted |= {(split + 1, 0, "form", "President", "Presi dent")}
    planted |= {(dropped + 1, None, "sentence", ewt[dropped].text, None)}
    shared = [(one.words, other.words) for one, other in zip(ewt, copy, strict=True)]
    shared[split] = ewt[split].words[1:], copy[split].words[2:]
    del copy[dropped], shared[dropped]
    paths = tmp_path / "a.conllu", tmp_path / "b.conllu"
    for path, sentences in zip(paths, (ewt, copy), strict=True):
        path.write_bytes(written(sentences))

    status, out, _ = kozue("compare", *paths, "--json")
    lines = [json.loads(line) for line in out.splitlines()]
    assert (status, list(lines[0])) == (0, ["sentence", "word", "field", "a", "b"])
    assert Counter(tuple(line.values()) for line in lines) == Counter(planted)

    summary = json.loads(kozue("compare", *paths, "--summary", "--json")[1])
    words = [pair for one, other in shared for pair in zip(one, other, strict=True)]
    for field in ("upos", "xpos", "deprel"):
        labels = [(getattr(one, field), getattr(other, field)) for one, other in words]
        confused = Counter(pair for pair in labels if pair[0] != pair[1])
        assert summary["kappa"][field] == pytest.approx(plain_kappa(labels), abs=1e-12)
        assert summary["agreement"][field] == pytest.approx(
            100 - 100 * confused.total() / len(words)
        )
        assert {(c["a"], c["b"]): c["count"] for c in summary["confusions"][field]} == confused

    a, b = treebank_of(ewt), treebank_of(copy)
    change = Deciding(Draft.of(a), compare(a, b, Task())).take_all(Task())
    for result in (applied(a, change), taken_singly(a, b, chance)):
        assert [own.tokens for own in result] == [own.tokens for own in copy]


@pytest.mark.parametrize("seed", range(6))
def test_random_versions_become_the_other_file(ewt, seed):
    chance = random.Random(seed)
    own = chance.sample(ewt, 8)
    a, b = (treebank_of(version) for version in (own, second_version(own, chance))[:: (-1) ** seed])
    comparison = compare(a, b, Task())
    one_by_one = [f.difference for p in comparison.pairs for f in comparison.passage(p).located]
    assert differences(a, b) == one_by_one
    change = Deciding(Draft.of(a), comparison).take_all(Task())
    for result in (applied(a, change), taken_singly(a, b, chance)):
        assert [own.tokens for own in result] == [own.tokens for own in b]


def test_las_is_that_of_eval_across_tokenisations(ewt, tmp_path, kozue):
    copy = [with_cell(own, -1, deprel="dep") for own in ewt[:9]]
    copy[1] = split_word(ewt[1], "2", ["Bu", "sh"])
    paths = tmp_path / "a.conllu", tmp_path / "b.conllu"
    paths[0].write_bytes(written(ewt[:9]))
    paths[1].write_bytes(written([copy[0], with_cell(copy[1], 2, head="2"), *copy[2:]]))
    ours = json.loads(kozue("compare", *paths, "--summary", "--json")[1])
    scores = json.loads(kozue("eval", *paths, "--json")[1])
    assert (ours["uas"], ours["las"]) == pytest.approx((scores["uas"], scores["las"]), abs=1e-3)
    assert ours["las"] < ours["uas"] < 100


def numbered(texts, first):
    return [chain(text, first + n) for n, text in enumerate(texts)]


def named(*entries):
    return [chain(*reversed(entry.split(":"))) for entry in entries]


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        (
            numbered(["a b", "Hi", "Hi", "c"], 1),
            numbered(["a b", "Hi", "Hi", "c"], 0),
            "0=0 1=1 2=2 3=3",
        ),
        (numbered(["a b", "c d", "e f"], 1), numbered(["a b", "e f"], 1), "0=0 1= 2=1"),
        (numbered(["cats sleep"], 1), numbered(["it may rain"], 1), "=0 0="),
        (named("s1:cats sleep"), named("s1:it may rain"), "=0 0="),
        (named("x:a b", "y:Hi"), named("x:a b", "y:Bye"), "0=0 1=1"),
        (named("x:Hi", "y:Hi", "z:c"), named("y:Hi", "z:c"), "0= 1=0 2=1"),
        (named("x:a", "x:b", "x:c"), named("x:a", "x:c"), "0=0 1= 2=1"),
        (named("a", "b", "c"), named("c", "a", "b"), "0=1 1=2 2=0"),
        (named("a", "Hi", "b", "Hi", "c"), named("a", "b", "Hi", "c"), "0=0 1= 2=1 3=2 4=3"),
        (named("x:a b c", "y:d"), named("x:a", "x-2:b c", "y:d"), "0=01 1=2"),
        (named("a b", "c d", "e"), named("a", "b c d", "e"), "01=01 2=2"),
        (named("a", "the cat sleeps well"), named("a", "new", "the cat slept well"), "0=0 =1 1=2"),
        ([], named("a"), "=0"),
    ],
)
def test_sentences_are_paired(a, b, expected):
    pairs = pair_sentences(treebank_of(a), treebank_of(b), Task())
    assert " ".join("=".join("".join(map(str, side)) for side in p) for p in pairs) == expected


def test_the_order_of_features_is_no_difference():
    a, b = (treebank_of([with_cell(chain("a"), 0, feats=f)]) for f in ("A=1|B=2", "B=2|A=1"))
    assert differences(a, b) == []


def test_a_turned_arc_is_taken_without_a_cycle():
    own = chain("a b c")
    turned = with_cell(with_cell(own, 1, head="3"), 2, head="1")
    a, b = treebank_of([own]), treebank_of([turned])
    comparison = compare(a, b, Task())
    first = comparison.passage(comparison.pairs[0]).located[0]
    change = Deciding(Draft.of(a), comparison).take(comparison.pairs[0], first)
    assert applied(a, change)[0].heads == (0, 3, 1)


def test_a_whole_tree_leaves_ignored_columns_and_comments(ewt):
    parsed = split_word(with_cell(ewt[1], 1, head="1", deprel="dep"), "4", ["Tues", "day"])
    tokens = tuple(replace(t, deps="_", lemma="?", misc="start_char=0") for t in parsed.tokens)
    a, b = treebank_of(ewt[1:2]), treebank_of([replace(parsed, tokens=tokens)])
    comparison = compare(a, b, Task(), ("lemma", "deps", "misc"))
    result = applied(a, Deciding(Draft.of(a), comparison).take_all(Task()))[0]
    assert (result.forms, result.heads) == (parsed.forms, parsed.heads)
    assert (result.words[1].lemma, result.words[1].deps) == ("Bush", "1:dep")
    assert result.metadata("sent_id") == ewt[1].metadata("sent_id")
    assert not any("start_char" in word.misc for word in result.words)


def test_a_broken_sentence_is_one_difference_and_can_be_replaced():
    whole = written(named("x:a b", "y:c d")).decode()
    a, b = treebank_of(whole.replace("2\td\t_\t_", "2\td")), treebank_of(whole)
    assert differences(a, a) == []
    assert [found[:3] for found in differences(a, b)] == [(1, None, "sentence")]
    assert list(applied(a, Deciding(Draft.of(a), compare(a, b, Task())).take_all(Task()))) == list(
        b
    )
    deciding = Deciding(Draft.of(b), compare(b, a, Task()))
    assert (deciding.take_all(Task()), len(deciding.notes)) == ([], 1)


def test_a_dropped_sentence_passes_on_its_document():
    first, second = named("x:a b", "y:c d")
    a = treebank_of([replace(first, comments=("# newdoc", *first.comments)), second])
    b = treebank_of([with_cell(second, 0, upos="X")])
    (result,) = applied(a, Deciding(Draft.of(a), compare(a, b, Task())).take_all(Task()))
    assert (result.comments[0], result.tokens) == ("# newdoc", b[0].tokens)


def test_undefined_figures_are_none():
    empty, bare = treebank_of(""), treebank_of([with_cell(chain("a"), 0, head="_")])
    for treebank in (empty, bare):
        summary = summarise(compare(treebank, treebank, Task()), Task())
        assert (summary.las, summary.kappa["upos"], summary.differences) == (None, None, 0)


NOUN = "猫 ねこ 猫 名詞 6 普通名詞 1 * 0 * 0\n"
KNP = f"# S-ID:1\n* {{}}D\n{NOUN}* 2D\n{NOUN}* -1D\n{NOUN}EOS\n"


def test_knp_is_compared_by_bunsetsu():
    a, b = treebank_of(KNP.format(1)), treebank_of(KNP.format(2))
    assert differences(a, b) == [(0, 0, "head", "2", "3")]
    change = Deciding(Draft.of(a), compare(a, b, Task())).take_all(Task())
    for result in (applied(a, change), taken_singly(a, b, random.Random(0))):
        assert result.source.data == b.source.data


def test_the_command_prints_plainly_and_refuses_other_kinds_of_tree(tmp_path, kozue):
    files = {
        "a": written(named("x:a b", "y:c")).decode(),
        "b": written([with_cell(chain("a b", "x"), 1, upos="X"), chain("other", "z")]).decode(),
        "knp": KNP.format(1),
        "ptb": "(S (NN a) (NN b))",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    status, out, _ = kozue("compare", tmp_path / "a", tmp_path / "b")
    assert (status, out.splitlines()[:4]) == (
        0,
        [
            "Sentence 1: a b",
            "  2 b  upos: _ → X",
            "Only in B, as its sentence 2: other",
            "Only in A, as its sentence 2: c",
        ],
    )
    assert "LAS             100.00" in out
    assert kozue("compare", tmp_path / "a", tmp_path / "a", "--json")[:2] == (0, "")
    assert kozue("compare", tmp_path / "a", tmp_path / "a", "--ignore", "form")[0] == 2
    for other in ("knp", "ptb"):
        status, out, error = kozue("compare", tmp_path / "a", tmp_path / other)
        assert (status, out, error.count("\n")) == (1, "", 1)
