"""What release 671e37c wrote must open whole. Its trees are model-labelled."""

import doctest
import json
from pathlib import Path

import pytest

from parser_core import open_treebank
from parser_core.storage.recovery import recover
from parser_core.support.threads import Task

RUNS = json.loads((Path(__file__).parent / "671e37c" / "outputs.json").read_text("utf-8"))


@pytest.fixture(autouse=True)
def folder(released):
    return released("671e37c")


@pytest.mark.parametrize("run", RUNS, ids=lambda run: " ".join(run["arguments"]))
def test_a_model_or_grammar_gives_what_it_gave(kozue, run):
    status, output, _ = kozue(*run["arguments"])
    assert status == 0
    if "--json" not in run["arguments"]:
        assert output == run["output"]
        return
    for line, old in zip(output.splitlines(), run["output"].splitlines(), strict=True):
        assert json.loads(old).items() <= json.loads(line).items()


def recovered(name):
    found = recover(Path(name), Task())
    copy = found.copy
    for change in found.changes:
        copy.apply(change)
    return copy


def forms(treebank):
    return [treebank[number].forms[0] for number in range(len(treebank))]


def test_a_file_s_recovery_file():
    copy = recovered("file.journal")
    copy.saver(copy.path, None, False)()
    assert forms(open_treebank("file.conllu")) == ["saved", "猫"]


def test_a_folder_s_recovery_file():
    recovered("folder.journal").saver()()
    assert [forms(open_treebank(f"folder/{n}.conllu")) for n in (1, 2)] == [["b", "犬"], ["d", "e"]]


def test_an_untitled_treebank_s_recovery_file():
    copy = recovered("untitled.journal")
    assert (copy.path, forms(copy.draft)) == (None, ["x", "鳥"])


def test_its_api_page_passes_as_a_doctest(folder):
    page = folder / "api.md"
    result = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 10) == (0, True)
