import json

import pytest

from parser_core import open_treebank
from parser_core.editing.draft import Draft, Splice
from parser_core.editing.fields import set_field
from parser_core.support.threads import Task
from parser_core.validation.checker import Checker
from parser_core.validation.ud_lists import lists_of
from tests.support import conllu, treebank_of


def flat(labels):
    return conllu([0] + [1] * len(labels.split()), labels=["root", *labels.split()])


def flagged(draft, checker=None):
    draft = Draft.of(treebank_of(draft)) if isinstance(draft, str) else draft
    return [str(problem.message) for problem in (checker or Checker()).problems(draft, Task())]


def test_slips_are_flagged_in_a_file_of_two_words():
    assert flagged(flat("detx").replace("\tX\t", "\tNUON\t", 1)) == [
        "“NUON” is not one of UD's tags. Did you mean NOUN?",
        "“detx” is not one of UD's relations. Did you mean det?",
    ]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        (flat("nmod:poss obl:anything"), []),
        (flat("subj det comp:obj punct"), []),
        (flat("nsubj det dobj prep det pobj punct") * 30, []),
        (flat("nsubj det dobj neg punct") * 30, []),
        (flat("nsubj det dobj neg punct") * 30 + flat("detx"), ["detx"]),
        (flat("nsubj obj obl") + flat("dobj"), ["dobj"]),
        (flat("SBJ OBJ NMOD P") * 2, []),
        (flat("nsubj det obj amod case punct").replace("root", "ROOT") * 30, []),
        (flat("nsubj det obj") * 50 + flat("detx") * 12, ["detx"] * 12),
        (flat("subj comp:obj").replace("\tX\t", "\tNUON\t", 1), ["NUON"]),
        (flat("nsubj det").replace("\tX\t", "\tNN\t"), []),
        (flat("nsubj").replace("nsubj\t_", "nsubj\t1:nsubjj|1:ref"), ["nsubjj"]),
    ],
)
def test_only_a_file_that_keeps_to_the_lists_is_held_to_them(text, values):
    assert [message.split("”")[0][1:] for message in flagged(text)] == values


def test_the_verdict_follows_the_edits():
    draft, checker = Draft.of(treebank_of(flat("subj det") + flat("mod det"))), Checker()
    assert flagged(draft, checker) == []
    mended = draft.revised(0, set_field(draft[0], "2", "deprel", "nsubj"))
    assert len(flagged(draft.apply([Splice(0, 1, (mended,))])[0], checker)) == 1
    assert flagged(draft, checker) == []


@pytest.mark.parametrize("name", ["ud/cs_pud-ud-test", "ud-1.2/ga-ud-dev", "ud-1.2/hu-ud-dev"])
def test_released_treebanks_keep_to_their_lists(data, name):
    treebank = open_treebank(data / f"{name}.conllu")
    tags, relations = lists_of(Draft.of(treebank), Task())
    assert set(treebank.field("upos", Task()).values) <= tags
    assert {v.partition(":")[0] for v in treebank.field("deprel", Task()).values} <= relations


def test_the_commands_report_a_slip(kozue, tmp_path):
    path = tmp_path / "a.conllu"
    path.write_text(flat("det") + flat("detx"))
    status, output, _ = kozue("validate", path, "--json")
    assert (status, json.loads(output)["line"]) == (1, 5)
    assert kozue("search", path, "has_problems", "--json")[1].count("\n") == 1
