"""Kozue's own rules name each problem with its line, and pass released treebanks."""

import json

import pytest

from tests.treebank.samples import ENHANCED


def test_the_validator_s_own_cases(kozue, data):
    for path in sorted((data / "conllu-cases").glob("*/*")):
        status, output, _ = kozue("validate", path, "--json")
        assert status == (path.parent.name != "valid") == bool(output), (path.name, output)


@pytest.mark.parametrize(
    "name", ["en_ewt-ud-dev", "ja_gsd-ud-dev", "cs_pud-ud-test", "he_htb-ud-dev"]
)
def test_released_treebanks_have_no_problems(kozue, data, name):
    assert kozue("validate", data / "ud" / f"{name}.conllu", "--json")[:2] == (0, "")


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("0\troot\t0:root", "5\tdep\t5:dep", 7, "cycle"),
        ("4\tpunct", "0\troot", 10, "further root"),
        ("4\tpunct", "9\tpunct", 10, "HEAD is 9"),
        ("4\tpunct", "_\t_", 10, "has no head"),
        ("VERB\t_\t_", "VERB\t_\tmood=ind", 7, "FEATS"),
        ("VERB\t_\t_", "VERB\t_\tTense=Pres|Mood=Ind", 7, "alphabetical"),
        ("6:case", "8:case", 8, "DEPS names 8"),
        ("2:dep|4:obl:in", "4:obl:in|2:dep", 9, "DEPS is not in order"),
        ("sit in it.", "sat in it.", 2, "where the word is “sit”"),
        ("|SpaceAfter=No", "", 2, "SpaceAfter disagree"),
    ],
)
def test_validate_names_line_and_cause(kozue, tmp_path, old, new, line, cause):
    (tmp_path / "a").write_text(ENHANCED.replace(old, new))
    status, output, _ = kozue("validate", tmp_path / "a", "--json")
    (problem,) = map(json.loads, output.splitlines())
    assert (status, problem["line"], problem["sentence"], cause in problem["message"]) == (
        1,
        line,
        1,
        True,
    )
