import csv
import io
import json
import random
import re
from collections import Counter

import pytest

from parser_core import InputError, open_treebank
from parser_core.editing.draft import Draft
from parser_core.search import matching
from parser_core.search.concordance import concordance
from parser_core.search.counting import count_matches, matches_in_group
from parser_core.search.query import search
from parser_core.search.replacing import plan_replacing
from parser_core.support.threads import Task
from tests.search.plain_matcher import random_request, random_treebank, value
from tests.support import ROOT, conllu, treebank_of

SMALL = """# sent_id = a
# newdoc id = d
1-2\tdu\t_\t_\t_\t_\t_\t_\t_\t_
1\tde\tde\tADP\t_\t_\t3\tcase\t3:case\t_
2\tle\tle\tDET\t_\tCase=Nom\t3\tdet\t3:det\tCase=Acc
3\t5%\t5%\tNOUN\t_\tExtPos=ADV\t0\troot\t0:root\twordform=five
3.1\te\te\tVERB\t_\t_\t_\t_\t3:conj\t_
4\t%\t*\tSYM\t_\t_\t3\tobl:in:x\t3.1:obj\t_

"""


def found(treebank, query):
    return list(search(treebank, query, Task()))


def test_every_count_of_the_cases(data):
    treebank = open_treebank(data / "ud" / "en_ewt-ud-dev.conllu")
    lines = (ROOT / "tests" / "cases" / "search.tsv").read_text(encoding="utf-8").splitlines()
    expected = dict(line.split("\t") for line in lines[1:])
    assert {r: str(len(search(treebank, r, Task()).sentences)) for r in expected} == expected


def test_random_requests_and_their_counts_equal_plain_loops(monkeypatch):
    monkeypatch.setattr(matching, "_PIECE_ROWS", 20)
    rng, nonempty = random.Random(18), 0
    for _ in range(16):
        treebank = random_treebank(rng)
        sentences = list(treebank)
        for _ in range(25):
            request, main, expected = random_request(rng, sentences)
            matches = search(treebank, request, Task())
            words = [(number, [at[name] for name in main.names]) for number, at in expected]
            assert list(matches) == sorted(words), request
            nonempty += bool(expected)

            keys = {"meta.who": lambda s, _: s.metadata("who")}
            for name in main.names:
                keys[f"{name}.Case"] = lambda s, at, n=name: value(s.words[at[n]], "Case")
            for name, (a, b, _) in main.arcs.items():
                keys[f"{name}.label"] = lambda _, at, n=name: at[n][2]
                keys[f"delta({a},{b})"] = lambda _, at, a=a, b=b: at[b] - at[a]
            chosen = rng.sample(list(keys), min(2, len(keys)))
            groups = count_matches(matches, chosen, Task()).groups
            plain = Counter(tuple(keys[k](sentences[n], at) for k in chosen) for n, at in expected)
            assert dict(groups) == plain, (request, chosen)
            for values, size in groups[:1]:
                cell = list(zip(chosen, values, strict=True))
                assert len(list(matches_in_group(matches, cell, Task()))) == size
    assert nonempty > 120


@pytest.mark.parametrize(
    ("request_text", "words"),
    [
        ("X [form=%]", [3]),
        ("X [form=5%|%]", [2, 3]),
        ("X.form = 5%", [2]),
        ("X.upos = DET%comment", [1]),
        ("% X [upos=ADP]\nX [upos=DET | % or\n SYM]", [1, 3]),
        ('X [lemma="*"]', [3]),
        ("X [Case=Acc]", []),
        ("X [__MISC__Case=Acc]", [1]),
        ('X [textform=du|"_"]', [0, 1]),
        ("X [wordform=five|le]", [1, 2]),
        (r'X [form=re"de\|le"]', [0, 1]),
        (r'X [form=re".*\|.*"]', []),
        ('X [form=re"(d|l)e"]', [0, 1]),
        ("* -[1=obl:in]-> X", [3]),
        ("* -[2=in:x]-> X", [3]),
        ("* -[E:obj|E:root]-> X", [2, 3]),
        ("X -[E:conj]-> *", [2]),
        ("* [] -> X", [0, 1, 3]),
        ("X -> * << * [upos=DET]", [2]),
        ("pattern { e.label = det; e: * -> X }", [1]),
        ("pattern { X [upos=SYM] } with { * -[det|E:det]-> *; }", [3]),
        ('X [upos=SYM] global { "newdoc id" = d\n sent_id = * }', [3]),
        ("!X.Case", [0, 2, 3]),
    ],
)
def test_corners_of_the_language(request_text, words):
    for text in (SMALL, SMALL.replace("\n", "\r\n")):
        treebank = treebank_of(text * 2)
        assert found(treebank, request_text) == [(n, [w]) for n in (0, 1) for w in words]


def test_an_arc_that_deps_repeats_is_one_arc():
    assert found(treebank_of(SMALL), "X -[det|E:det]-> Y") == [(0, [2, 1])]


@pytest.mark.parametrize(
    ("request_text", "named"),
    [
        ("pattern { X [] } commands { del_node X }", "“commands” block"),
        ("rule r { pattern { X [] } }", "“rule” block"),
        ("global { planar }", "“planar”"),
        ("global { is_planar }", "“is_planar”"),
        ("pattern { X -[type=m]-> Y }", "“type”"),
        ("pattern { X.lemma = lex.noun }", "“noun”"),
        ("pattern { X [__RAW_MISC__] }", "“__RAW_MISC__”"),
        ("pattern { X -[^E:obj]-> Y }", "“^”"),
        ("pattern { X [lemma=“go”] }", "straight quotes"),
        ("with { X << e } pattern { e: X -> * }", "its arc ends in *"),
        ("pattern { X >< Y }", "two named arcs"),
        ("pattern { e: X -> Y; e << X }", "An arc is placed"),
        ("with { e: X -> Y } without { Z << e }", "“e” names an arc"),
        ("pattern {\n  X []\n  Y [upos=]\n}", "line 3: column 11"),
        ("pattern { X []", "a closing brace"),
    ],
)
def test_what_kozue_lacks_is_refused_by_name(request_text, named):
    with pytest.raises(InputError, match=re.escape(named)):
        found(treebank_of(SMALL), request_text)


def test_other_keys():
    def groups(query, *keys):
        return count_matches(search(treebank_of(SMALL), query, Task()), keys, Task()).groups

    assert groups("X -> Y", "X#Y", "X.ExtPos/upos") == [
        (("Y << X", "ADV"), 2),
        (("X << Y", "ADV"), 1),
    ]
    assert groups("e: X -[1=obl|det]-> Y", "e.2") == [(("in:x",), 1), ((None,), 1)]
    assert groups('"%"', "meta.sent_id") == [(("a",), 2)]
    for key in ("Z.upos", "upos", "X.pos", "X -> Y", ""):
        with pytest.raises(InputError, match="The key"):
            groups("X -> Y", key)


def test_a_concordance_is_sorted_as_plain_lists_are():
    treebank = random_treebank(random.Random(3))
    matches = search(treebank, "A [upos=N]; B []", Task())
    lines = [
        (n, treebank[n].forms, b) for n, (_, b) in sorted(matches, key=lambda m: (m[0], m[1][1]))
    ]
    for order, part in (
        ("left", lambda forms, at: forms[:at][::-1]),
        ("word", lambda forms, at: forms[at : at + 1]),
        ("right", lambda forms, at: forms[at + 1 :]),
    ):
        for is_descending in (False, True):
            expected = sorted(
                lines, key=lambda x, p=part: [f.lower() for f in p(*x[1:])], reverse=is_descending
            )
            made = concordance(matches, Task(), "B", order, is_descending)
            assert [tuple(made[n]) for n in range(len(made))] == [
                (n, at, " ".join(f[:at]), f[at], " ".join(f[at + 1 :])) for n, f, at in expected
            ]


def test_only_the_ticked_replacements_are_made():
    draft = Draft.of(treebank_of(conllu([0, 1]) * 3))
    plan = plan_replacing(draft, search(draft.base, "X []", Task()), None, "upos", "Y", Task())
    changed = draft.apply(plan.only(draft, [True, True, False, False, False, True]))[0]
    assert [word.upos for n in range(3) for word in changed[n].words] == list("YYXXXY")


def test_the_command_counts_and_writes_csv(kozue, tmp_path):
    (path := tmp_path / "a").write_text(SMALL)
    counting = ("search", path, "X -> Y", "--count", "Y.Case", "--count", "delta(X,Y)")
    assert json.loads(kozue(*counting, "--json")[1].splitlines()[1]) == {
        "values": [None, -2],
        "count": 1,
    }
    assert kozue(*counting)[1] == "1\tNom\t-1\n1\t_\t-2\n1\t_\t1\n"
    assert kozue(*counting, "--csv")[1].startswith('Y.Case,"delta(X,Y)",count\nNom,-1,1\n,-2,1\n')
    assert list(csv.reader(io.StringIO(kozue("search", path, "le", "--csv")[1]))) == [
        ["sentence", "sent_id", "left", "word", "right"],
        ["1", "a", "de", "le", "5% %"],
    ]
    assert kozue(*counting, "--csv", "--json")[0] == 2
    status, output, errors = kozue(*counting, "--count", "Z.upos")
    assert (status, output, errors.count("\n"), "“Z”" in errors) == (1, "", 1, True)
