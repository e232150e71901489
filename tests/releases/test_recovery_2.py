from parser_core import open_treebank
from tests.releases.test_671e37c import forms, recovered


def test_a_recovery_file_of_version_2(released):
    released("recovery-2")
    recovered("folder.journal").saver()()
    assert [forms(open_treebank(f"folder/{n}.conllu")) for n in (1, 2)] == [["a"], ["b", "犬"]]
