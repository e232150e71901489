"""UD's own validator adds its checks, and its failures are reported."""

import json

import pytest

from parser_core.editing.draft import Draft
from parser_core.support.threads import Task
from parser_core.validation.checker import Checker
from tests.support import ROOT, treebank_of
from tests.treebank.samples import ENHANCED

pytest.importorskip("udtools")

FAILING = (ROOT / "tests" / "cases" / "editing" / "tenth-empty-node.conllu").read_bytes()
WRONG = b"# sent_id = 2\n# text = Go\n1\tGo\tgo\tVERB\t_\tCase=Ill\t0\troot\t0:root\t_\n\n"


def test_the_command_says_so_for_that_sentence_and_goes_on(kozue, tmp_path):
    (path := tmp_path / "file.conllu").write_bytes(FAILING + WRONG)
    status, output, errors = kozue("validate", path, "--language", "en", "--json")
    failed, wrong = map(json.loads, output.splitlines())
    assert (status, errors, failed["sentence"], wrong["sentence"]) == (1, "", 1, 2)
    assert "validator failed" in failed["message"] and "1.10" in failed["message"]
    assert wrong["message"].startswith("UD: ")


def test_the_window_s_checker_lists_it_as_a_problem():
    draft, checker = Draft.of(treebank_of(FAILING + WRONG)), Checker()
    for number in range(2):
        checker.check_officially(draft, number, "en")
    failed, wrong = checker.problems(draft, Task())
    assert (failed.sentence, wrong.sentence) == (0, 1)
    assert "validator failed" in str(failed.message)


def test_it_is_not_given_other_formats(kozue, tmp_path):
    (path := tmp_path / "file.mrg").write_text("(S (NP (N dogs)) (VP (V bark)))\n")
    status, output, errors = kozue("validate", path, "--language", "en")
    assert status == 0 and "no problems" in output and "only CoNLL-U" in errors


def test_the_official_validator_adds_language_level_checks(kozue, tmp_path):
    (tmp_path / "a").write_text(ENHANCED.replace("do\tAUX", "eat\tAUX"))
    assert kozue("validate", tmp_path / "a")[0] == 0
    assert "no language “zz9”" in kozue("validate", tmp_path / "a", "--language", "zz9")[2]
    status, output, _ = kozue("validate", tmp_path / "a", "--language", "en")
    assert (status, "line 5: UD: 'eat' is not an auxiliary" in output) == (1, True)
