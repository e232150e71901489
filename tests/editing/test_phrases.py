"""Phrases are relabelled, grouped, ungrouped and moved, and the file keeps its style."""

import random
import re
import shutil

import pytest

from parser_core.editing.draft import Draft, Splice
from parser_core.editing.phrases.edits import PhraseEditor
from parser_core.editing.phrases.labels import Labels
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support.messages import InputError
from parser_core.support.threads import Task
from parser_core.treebank.source import decode
from parser_core.treebank.treebank import Treebank
from tests.support import treebank_of

PENN = """\
( (S
    (NP-SBJ-1 (DT The) (NN dog) )
    (VP (VBD tried)
      (S
        (NP-SBJ (-NONE- *-1) )
        (VP (TO to)
          (VP (VB eat)
            (NP (DT a) (JJ big) (NN bone) )))))
    (. .) ))
"""
ALIGNED = """\
( (IP-MAT (NP-SBJ *pro*)
          (PP (NP (N 本))
              (P を))
          (NP-OB1 *を*)
          (VB 読む))
  (ID 1_a;JP))
"""


def editor_of(text, shows_empty=False):
    return PhraseEditor(Draft.of(treebank_of(text)), 0, shows_empty)


def edited(text, name, *arguments, shows_empty=False):
    return getattr(editor_of(text, shows_empty), name)(*arguments).block.data.decode()


@pytest.mark.parametrize(
    ("text", "edit", "old", "new"),
    [
        (PENN, ("relabel", 2, "D"), "(DT The)", "(D The)"),
        (
            PENN,
            ("group", 13, 14, "NX"),
            "(DT a) (JJ big) (NN bone) )",
            "(DT a)\n              (NX (JJ big) (NN bone) ))",
        ),
        (
            ALIGNED,
            ("relabel", 1, "PP-OB1"),
            "(PP (NP (N 本))\n              (P",
            "(PP-OB1 (NP (N 本))\n                  (P",
        ),
        (
            ALIGNED,
            ("move", 5, 5, 1),
            "(P を))\n          (NP-OB1 *を*)\n          (VB 読む))",
            "(P を)\n              (VB 読む))\n          (NP-OB1 *を*))",
        ),
        (
            ALIGNED.replace("\n", "\r\n").replace("\n" + " " * 8, "\n\t"),
            ("ungroup", 1),
            "(PP (NP (N 本))\r\n\t      (P を))",
            "(NP (N 本))\r\n\t  (P を)",
        ),
        (
            "(S(NP(D a)(N b))(V c))\n",
            ("group", 0, 0, "TOP"),
            "(S(NP(D a)(N b))(V c))",
            "(TOP(S(NP(D a)(N b))(V c)))",
        ),
        ("7. (S (NP the dog) (VP ran))\n# one\n", ("relabel", 2, "D"), "the", "(D the)"),
        ("((the dog) (ate (a bone)))\n", ("ungroup", 1), "(the dog)", "the dog"),
        ("((the big dog) (ate it))\n", ("group", 3, 4), "big dog", "(big dog)"),
        (
            "(1 S (2 NP (3 D a) (4 N b)) (5 VP (6 V c)))\n",
            ("group", 3, 3, "NX"),
            "(4 N b)",
            "(7 NX (4 N b))",
        ),
        ('1,"(S (NP (D a) (PU "")) (VP (V c)))"\n', ("relabel", 3, "Q"), "(PU", "(Q"),
        (
            "(S (NP (NN (ikan asin))) (VP (VB (enak))))\n",
            ("ungroup", 1),
            "(NP (NN (ikan asin)))",
            "(NN (ikan asin))",
        ),
    ],
)
def test_an_edit_is_written_in_the_file_s_style(text, edit, old, new):
    assert edited(text, *edit) == text.replace(old, new)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (("move", 13, 13, 9), "order of the words"),
        (("move", 4, 4, 9), "into itself"),
        (("move", 3, 3, 5), "cannot be a parent"),
        (("move", 3, 3, 1), "already"),
        (("group", 3, 5, "X"), "cannot cross"),
        (("group", 2, 3, "A B"), "spaces or brackets"),
        (("relabel", 2, ""), "cannot be empty"),
        (("relabel", 2, "-NONE-"), "which leaves are words"),
        (("ungroup", 0), "top phrase"),
        (("ungroup", 2), "word with its tag"),
        (("ungroup", 1), "index is in use"),
        (("move", 2, 3, 4), "index is in use"),
    ],
)
def test_refusals(edit, cause):
    with pytest.raises(InputError, match=cause):
        edited(PENN, *edit)


def test_a_phrase_that_is_left_without_words():
    result = editor_of(ALIGNED).move(3, 3, 0)
    assert "(N 本)\n          (PP (P を))" in result.block.data.decode()
    assert "NP had nothing left" in str(result.notes[0])
    result = editor_of("(S (NP (-NONE- *) (N a)) (VP (V b)))").move(2, 2, 3)
    assert result.block.data == b"(S (NP (-NONE- *)) (VP (N a) (V b)))"
    assert "only empty elements" in str(result.notes[0])


def test_an_empty_element_may_pass_words():
    assert "(P を)\n              (NP-OB1" in edited(ALIGNED, "move", 6, 6, 2, shows_empty=True)
    assert "(NP (NP-SBJ *pro*)" in edited(ALIGNED, "move", 1, 1, 3, shows_empty=True)
    assert "(N 本)\n                  (NP-OB1" in edited(ALIGNED, "move", 6, 6, 3, shows_empty=True)


def test_labels_are_offered_by_context_and_keep_an_index():
    treebank = treebank_of(PENN + "(S (NP-TMP (NN today)) (VP (VB go)))\n")
    labels, tree = Labels.of(treebank, Task()), treebank[0].phrases
    assert labels.for_phrase("", tree, 1)[0] == "NP-SBJ-1"
    assert labels.for_phrase("np", tree, 1) == ["NP-1", "NP-SBJ-1", "NP-TMP-1", "np-1"]
    assert labels.for_phrase("NP-T=2", tree, 1) == ["NP-TMP=2", "NP-T=2"]
    assert labels.for_phrase("n", tree, 3)[0] == "NN"
    assert labels.for_group("", tree, [12, 13, 14])[0] == "NP"


def nested(tree):
    """Returns each phrase as [label, children…], and a leaf as [label, its number]."""
    nodes = [[phrase.label] for phrase in tree.phrases]
    for number, phrase in enumerate(tree.phrases):
        nodes[number] += [nodes[child] for child in tree.children[number]] or [phrase.start]
    return nodes


def leaves_of(node):
    return [node] if isinstance(node, int) else [n for part in node[1:] for n in leaves_of(part)]


def plain_move(tree, phrase, parent):
    """Tries every place in the parent, and returns the tree that keeps the order, if one does."""
    own = tree.phrases[phrase].parent
    for place in range(1, len(tree.children[parent]) + 2):
        nodes = nested(tree)
        if own in (parent, -1) or not tree.children[parent]:
            return None
        nodes[own].remove(nodes[phrase])
        nodes[parent].insert(place, nodes[phrase])
        above = own
        while len(nodes[above]) == 1:
            nodes[tree.phrases[above].parent].remove(nodes[above])
            above = tree.phrases[above].parent
            if above < 0:
                return None
        if leaves_of(nodes[0]) == list(range(len(tree.leaves))):
            return nodes[0]
    return None


def random_edit(editor, rng):
    """Makes an edit, and returns it with the tree that lists give for the same."""
    tree, kind = editor.tree, rng.choice(["relabel", "group", "ungroup", "move", "move"])
    nodes, phrase = nested(tree), rng.randrange(1, len(tree.phrases))
    above, family = nodes[tree.phrases[phrase].parent], tree.children[tree.phrases[phrase].parent]
    place = family.index(phrase) + 1
    if kind == "relabel":
        nodes[phrase][0] = label = "X" * rng.randint(1, 9)
        return editor.relabel(phrase, label), nodes[0]
    if kind == "group":
        end = rng.randint(place, len(family))
        above[place : end + 1] = [["XP", *above[place : end + 1]]]
        return editor.group(phrase, family[end - 1], "XP"), nodes[0]
    if kind == "ungroup":
        above[place : place + 1] = nodes[phrase][1:]
        return editor.ungroup(phrase), nodes[0]
    moves = {n: moved for n in range(len(nodes)) if (moved := plain_move(tree, phrase, n))}
    assert editor.parents_for(phrase, phrase) == list(moves)
    parent = rng.choice(list(moves) or [0])
    return editor.move(phrase, phrase, parent), moves[parent]


def leaf_items(data):
    return sorted(re.findall(rb"[^\s()]+(?=\))", data))


def as_nltk_writes(node, leaves, indent=0):
    if isinstance(node, int):
        return leaves[node]
    flat = f"({node[0]} {' '.join(as_nltk_writes(n, leaves, -(10**6)) for n in node[1:])})"
    if len(flat) + indent < 70 or isinstance(node[1], int):
        return flat
    lines = (f"\n{' ' * (indent + 2)}{as_nltk_writes(n, leaves, indent + 2)}" for n in node[1:])
    return f"({node[0]}{''.join(lines)})"


def is_aligned(text):
    """Tells whether each child but the first starts a line, right under the first."""
    opened = []
    for line in text.splitlines():
        for match in re.finditer("[()]", line):
            if match[0] == ")":
                opened.pop()
                continue
            if opened and opened[-1] is None:
                opened[-1] = match.start()
                if not line[: match.start()].strip():
                    return False
            elif opened and line[: match.start()] != " " * opened[-1]:
                return False
            opened.append(None)
    return True


@pytest.mark.parametrize("name", ["gum", "keyaki"])
def test_random_edits_undo_and_saving_in_a_folder(name, data, tmp_path):
    for path in sorted((data / "brackets" / name).iterdir(), key=lambda p: p.stat().st_size)[:3]:
        shutil.copyfile(path, tmp_path / path.name)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    copy, rng, undoings = WorkingCopy.of_file(tmp_path, None, Task()), random.Random(name), []
    first = copy.draft
    chosen = rng.sample([n for n in range(len(first)) if 5 < len(first[n].words) < 18], 4)
    while len(undoings) < 25:
        number = rng.choice(chosen)
        try:
            result, expected = random_edit(PhraseEditor(copy.draft, number), rng)
        except InputError:
            continue
        undoings.append(copy.apply([Splice(number, 1, (result.block,))]))
        sentence, text = copy.draft[number], result.block.data.decode()
        assert nested(sentence.phrases)[0] == expected
        assert leaf_items(result.block.data) == leaf_items(first.block(number).data)
        if name == "gum":
            leaves = re.findall(r"[^\s()]+(?=\))", text)
            assert text.strip() == as_nltk_writes(expected, leaves)
        else:
            assert is_aligned(text)
    copy.saver()()
    saved = WorkingCopy.of_file(tmp_path, None, Task()).draft
    assert len(saved) == len(first)
    for number in range(len(first)):
        source = copy.draft if number in chosen else first
        assert saved.block(number).data == source.block(number).data
    for undoing in reversed(undoings):
        copy.apply(undoing)
    copy.saver()()
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_broken_tree_and_a_dependency_tree_are_refused():
    for text in (b"(S (NP (N a))\n\n(S (N b))\n", b"1\ta\t_\t_\t_\t_\t0\troot\t_\t_\n"):
        with pytest.raises(InputError):
            PhraseEditor(Draft.of(Treebank(decode(text))), 0)
