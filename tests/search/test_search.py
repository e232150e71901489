import json
import random
import re
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from parser_core import InputError
from parser_core.editing.draft import Draft
from parser_core.search import conditions, matching
from parser_core.search.pattern import PatternError
from parser_core.search.query import search
from parser_core.search.replacing import plan_replacing
from parser_core.support.threads import Task
from parser_core.treebank.tree import analyse
from tests.support import conllu, crosses, random_tree, treebank_of
from tests.treebank.formats.file_forms import FORMS, SAMPLE
from tests.treebank.samples import ENHANCED


def found(treebank, query):
    return list(search(treebank, query, Task()))


def random_treebank(rng):
    text = ""
    for _ in range(25):
        separator = rng.choice(["\t"] * 5 + ["  "])  # Some are for the Python reader.
        for number, head in enumerate(random_tree(rng, rng.randint(1, 6)), 1):
            feats = rng.choice(["_", "Case=Nom", "Case=Acc|Number=Sing", "Number=Plur"])
            form, tag, label = (
                rng.choice(["a", "ab", "B", "猫"]),
                rng.choice("NV"),
                rng.choice(["obj", "obl", "obl:in"]),
            )
            text += (
                separator.join(
                    map(str, (number, form, form, tag, "_", feats, head, label, "_", "_"))
                )
                + "\n"
            )
        text += "\n"
    return treebank_of(text)


def feature(word, name):
    return dict(entry.split("=") for entry in word.feats.split("|") if entry != "_").get(name)


def dominates(sentence, above, below):
    head = sentence.heads[below]
    return head > 0 and (head - 1 == above or dominates(sentence, above, head - 1))


ONE = {
    "{} [upos=N]": lambda w: w.upos == "N",
    '{} [form=a|"猫", upos<>N]': lambda w: w.form in ("a", "猫") and w.upos != "N",
    '{}[lemma=re"a.*"]': lambda w: re.fullmatch("a.*", w.lemma),
    "{} [form=/b/i]": lambda w: w.form == "B",
    "{} [Case]": lambda w: feature(w, "Case"),
    "{} [!Number]": lambda w: not feature(w, "Number"),
    "{}.Case <> Nom": lambda w: feature(w, "Case") not in (None, "Nom"),
    "{} []": lambda w: True,
}
TWO = {
    "{} -> {}": lambda s, a, b: s.heads[b] == a + 1,
    "{} -[obj|obl]-> {}": lambda s, a, b: (
        s.heads[b] == a + 1 and s.words[b].deprel in ("obj", "obl")
    ),
    "{} -[^obj]-> {}": lambda s, a, b: s.heads[b] == a + 1 and s.words[b].deprel != "obj",
    "{} -[1=obl]-> {}": lambda s, a, b: s.heads[b] == a + 1 and s.words[b].deprel.startswith("obl"),
    "{} ->> {}": dominates,
    "{} < {}": lambda s, a, b: a + 1 == b,
    "{} >> {}": lambda s, a, b: a > b,
    "{}.Case = {}.Case": lambda s, a, b: (
        feature(s.words[a], "Case") and feature(s.words[a], "Case") == feature(s.words[b], "Case")
    ),
}
WHOLE = {
    "length >= 4": lambda s: len(s.words) >= 4,
    "depth = 2": lambda s: analyse(s).embedding_depth == 2,
    "non_projective": lambda s: crosses(s.heads),
    "is_projective": lambda s: not crosses(s.heads),
}


def random_clause(rng, names):
    """Its text, the names that it uses, and a test of a sentence and a binding."""
    texts, used, checks = [], {}, []
    for _ in range(rng.randint(1, 3)):
        (a, b), kind = rng.sample(names, 2), rng.random()
        if kind < 0.35:
            text, check = rng.choice(list(ONE.items()))
            checks.append(lambda s, at, a=a, check=check: check(s.words[at[a]]))
        elif kind < 0.9:
            text, check = rng.choice(list(TWO.items()))
            checks.append(lambda s, at, a=a, b=b, check=check: check(s, at[a], at[b]))
        else:
            text = "{} -> *"
            checks.append(lambda s, at, a=a: at[a] + 1 in s.heads)
        texts.append(text.format(a, b))
        used |= dict.fromkeys([a, b][: text.count("{}")])
    return "; ".join(texts), list(used), lambda s, at: all(check(s, at) for check in checks)


def bindings(sentence, names, bound):
    free = [name for name in names if name not in bound]
    places = [place for place in range(len(sentence.words)) if place not in bound.values()]
    return (
        bound | dict(zip(free, chosen, strict=True)) for chosen in permutations(places, len(free))
    )


def test_search_equals_a_plain_scan_on_random_patterns(monkeypatch):
    monkeypatch.setattr(matching, "_PIECE_ROWS", 40)
    rng, nonempty = random.Random(10), 0
    for _ in range(30):
        treebank = random_treebank(rng)
        sentences = list(treebank)
        for _ in range(20):
            text, names, holds = random_clause(rng, "ABC")
            query = rng.choice([text, f"pattern {{ {text} }}"])
            withouts = [random_clause(rng, "ABD") for _ in range(rng.choice([0, 0, 1, 2]))]
            wholes = rng.sample(list(WHOLE), rng.choice([0, 0, 1]))
            query += "".join(f" without {{ {w[0]} }}" for w in withouts) + "".join(
                f" global {{ {w} }}" for w in wholes
            )
            expected = [
                (number, [at[name] for name in names])
                for number, s in enumerate(sentences)
                if all(WHOLE[whole](s) for whole in wholes)
                for at in bindings(s, names, {})
                if holds(s, at)
                and not any(
                    bad(s, more) for _, others, bad in withouts for more in bindings(s, others, at)
                )
            ]
            assert found(treebank, query) == sorted(expected), query
            nonempty += bool(expected)
    assert nonempty > 250


@pytest.mark.parametrize("form", ["crlf", "no final newline", "spreadsheet", "shift_jis"])
def test_whole_columns_equal_the_sentences(form):
    treebank = treebank_of(FORMS[form](SAMPLE))
    for name in ("form", "deprel", "misc"):
        ids, values = treebank.field(name, Task())
        assert [values[n] for n in ids] == [
            getattr(word, name) for s in treebank for word in s.words
        ]


def test_a_plain_word_just_works():
    treebank = treebank_of(SAMPLE + conllu([0, 1, 1], ["cats", "->", "["]))
    assert found(treebank, "CAT") == [(16, [3]), (17, [10])]
    assert found(treebank, '"cat"') == [(16, [3]), (17, [10]), (30, [0])]
    assert found(treebank, "a girl") == [(15, [2, 3])]
    assert found(treebank, "3軒目") == [(1, [2, 3, 4])]
    assert (found(treebank, "["), found(treebank, '"->"')) == ([(30, [2])], [(30, [1])])


def test_sentence_measures_alone():
    treebank = treebank_of(conllu([0, 1]) + conllu([2, 1]) + conllu([0, 0, 1]))
    assert found(treebank, "has_problems") == [(1, []), (2, [])]
    assert found(treebank, "length = 2 without { A ->> B }") == [(1, [])]


@pytest.mark.parametrize(
    ("query", "column", "cause"),
    [
        ("V [upos=VERB", 13, "“,” or “]”"),
        ("V [pos=VERB]", 4, "“pos” is not one of"),
        ("V -[nsubj-> S", 13, "“]->”"),
        ('V [form=re"("]', 9, "regular expression"),
        ('V [form=re"(a{999}){999}"]', 9, "repeats too much"),
        ("V -> ", 5, "a word's name"),
        ("length > x", 10, "a number"),
    ],
)
def test_a_bad_pattern_is_pointed_at(query, column, cause):
    with pytest.raises(PatternError, match=f"column {column}, .*{re.escape(cause)}"):
        found(treebank_of(SAMPLE), query)


_PIECES = [
    "A",
    "B",
    "*",
    " ",
    "[",
    "]",
    "upos",
    "=",
    "X",
    "->",
    "-[",
    "]->",
    "<",
    ";",
    "{",
    "}",
    "without",
    're"',
    '"',
    ".",
    "!",
    "|",
    "depth",
    "/",
    *("e:", "e", "$", "%", "\n", "with", "global", "meta.", "length(", ",", ")", "1", "><", "E:"),
]
_SMALL = treebank_of(conllu([2, 0, 2]) + conllu([2, 1]))


@given(st.lists(st.sampled_from(_PIECES), min_size=1, max_size=12).map("".join))
def test_any_text_gives_matches_or_a_message(query):
    try:
        assert all(0 <= number < 2 for number, _ in found(_SMALL, query))
    except InputError as error:
        assert "column" in str(error)


def test_a_runaway_expression_and_a_runaway_pattern_end(monkeypatch):
    monkeypatch.setattr(conditions, "_SECONDS_PER_VALUE", 0.02)
    with pytest.raises(InputError, match="takes too long"):
        found(treebank_of(conllu([0], ["a" * 60 + "!"])), 'W [form=re"(a|aa)+(a|aa)+b?$"]')
    monkeypatch.setattr(matching, "_MOST_MATCHES", 100_000)
    with pytest.raises(InputError, match="over 100,000 matches"):
        found(treebank_of(conllu(range(100))), "A[]; B[]; C[]; D[]; E[]; F[]")


def test_replacing_changes_the_matched_words_and_what_depends_on_them():
    draft = Draft.of(treebank_of(ENHANCED + SAMPLE))

    def replaced(query, *arguments):
        plan = plan_replacing(draft, search(draft.base, query, Task()), *arguments, Task())
        return b"".join(draft.apply(plan.change)[0].chunks()).decode()

    expected = ENHANCED.replace("obl\t2:dep|4:obl:in", "nmod\t2:dep|4:nmod:in") + SAMPLE
    assert replaced("V [lemma=sit]; V -[obl]-> O", 1, "deprel", "nmod") == expected
    assert (
        replaced("sit", None, "Mood", "Ind")
        == ENHANCED.replace("VERB\t_\t_", "VERB\t_\tMood=Ind") + SAMPLE
    )


def test_the_command(kozue, tmp_path):
    (tmp_path / "a").write_text(ENHANCED)
    assert json.loads(kozue("search", tmp_path / "a", "V -[nsubj]-> S", "--json")[1]) == {
        "sentence": 1,
        "words": [3, 0],
    }
    assert kozue("search", tmp_path / "a", "sit")[1] == "1\tWe do n't [sit] in it .\n"
    status, _, errors = kozue("search", tmp_path / "a", "V [upos")
    assert (status, errors.count("\n"), "V [upos▸" in errors) == (1, 1, True)
