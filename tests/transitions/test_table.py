import csv
import io
import random
import re

from parser_core import trace
from parser_core.transitions.catalogue import SYSTEMS
from parser_core.transitions.table import step_rows
from parser_core.treebank.structure import lift
from tests.support import conllu, random_tree, treebank_of

SAW = conllu([2, 0, 4, 2], ["I", "saw", "a", "cat"], ["nsubj", "root", "det", "obj"])
CROSSING = conllu([3, 0, 2, 2])


def table(kozue, tmp_path, text, *flags):
    (tmp_path / "in.conllu").write_text(text, encoding="utf-8")
    return kozue("trace", tmp_path / "in.conllu", "--table", *flags)


def test_each_arc_is_made_once_and_no_word_is_lost_on_the_way():
    rng = random.Random(5)
    for _ in range(60):
        heads = lift(random_tree(rng, rng.randint(1, 12)))
        sentence = treebank_of(conllu(heads))[0]
        names = ["ROOT", *sentence.forms]
        for system in SYSTEMS:
            found, made = trace(heads, system), []
            rows = list(step_rows(found, sentence))
            assert [(row.action, row.depth) for row in rows[1:]] == found.steps
            for row in rows:
                made += [arc[:2] for arc in row.arcs]
                held = [w for spine in row.stack for w in (*spine.words, *(spine.waiting or ()))]
                assert {*held, *row.buffer, *(word for _, word in made)} == set(names)
            assert sorted(made) == sorted((names[h], names[w]) for w, h in enumerate(heads, 1))


def test_the_left_corner_table_writes_spines_as_the_paper_does(kozue, tmp_path):
    status, out, _ = table(kozue, tmp_path, SAW, "csv")
    rows = list(csv.reader(io.StringIO(out)))
    assert (status, rows[0]) == (0, ["step", "action", "stack", "buffer", "new arc", "depth"])
    assert rows[1] == ["0", "", "", "I saw a cat ROOT", "", "0"]
    assert rows[4] == ["3", "INSERT", "saw", "a cat ROOT", "saw → I (nsubj)", "1"]
    assert rows[7] == ["6", "LEFT-COMP", "⟨saw, x(a)⟩", "cat ROOT", "", "1"]


def test_markup_in_a_word_does_not_break_a_row(kozue, tmp_path):
    text = conllu([2, 0, 2], ["a|b", "&", "[%"])
    lines = table(kozue, tmp_path, text, "markdown")[1].splitlines()
    assert {len(re.findall(r"(?<!\\)\|", line)) for line in lines} == {7}
    lines = table(kozue, tmp_path, text, "latex")[1].splitlines()
    assert {len(re.findall(r"(?<!\\)&", line)) for line in lines if line.endswith("\\\\")} == {5}


def test_several_sentences_are_numbered_and_skipped_ones_stay_out_of_the_table(kozue, tmp_path):
    status, out, errors = table(kozue, tmp_path, SAW + CROSSING + SAW, "csv")
    assert {row["sentence"] for row in csv.DictReader(io.StringIO(out))} == {"1", "3"}
    assert (status, "sentence 2: skipped" in errors) == (0, True)
    assert table(kozue, tmp_path, CROSSING, "latex")[:2] == (1, "")
    assert table(kozue, tmp_path, CROSSING, "csv", "--lift")[0] == 0
    assert table(kozue, tmp_path, SAW, "html")[0] == 2
    assert table(kozue, tmp_path, SAW, "csv", "--json")[0] == 2
