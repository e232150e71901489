import gzip

import pytest

from parser_core import InputError, open_treebank
from parser_core.editing import fields
from parser_core.editing.draft import Splice
from parser_core.editing.layers.carrying import Layers
from parser_core.editing.sentence_edits import move
from parser_core.storage.recovery import recover
from parser_core.storage.saving import ChangedOnDisk, Unencodable
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support.threads import Task
from tests.support import conllu
from tests.treebank.samples import SAMPLES


def contents(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


@pytest.fixture
def folder(tmp_path):
    path = tmp_path / "木 bank"
    (path / "sub").mkdir(parents=True)
    (path / "a.conllu").write_bytes(
        ("A title\n" + conllu([0], ["あ"]) + conllu([0], ["い"])).rstrip().encode("cp932")
    )
    (path / "b.txt").write_bytes(
        ("\ufeff" + conllu([0, 1], ["う", "え"])).replace("\n", "\r\n").encode()
    )
    (path / "sub" / "c.gz").write_bytes(
        gzip.compress((conllu([0], ["お"]) + conllu([5])).encode(), mtime=0)
    )
    (path / "README").write_text("Some words.")
    (path / ".hidden").write_text(conllu([0]))
    return path


def rename(copy, number, form):
    new = fields.set_field(copy.draft[number], "1", "form", form)
    copy.apply([Splice(number, 1, (copy.draft.revised(number, new),))])


def test_a_folder_is_one_treebank(kozue, folder):
    treebank = open_treebank(folder)
    assert [s.forms[0] for s in treebank] == ["あ", "い", "う", "お", "w1"]
    assert treebank.field("form", Task()).listed(0, 6) == ["あ", "い", "う", "え", "お", "w1"]
    assert (treebank[4].problem.line, str(treebank[4].problem.cause)[-9:]) == (3, "(in c.gz)")
    status, out, err = kozue("validate", folder)
    assert status == 1 and "line 3: HEAD is 5" in out and "README" in err and "Shift_JIS" in err
    with pytest.raises(InputError, match="no treebank"):
        (folder / "empty").mkdir()
        open_treebank(folder / "empty")


def test_each_edit_goes_back_into_its_file(folder):
    before, copy = contents(folder), WorkingCopy.of_file(folder, None, Task())
    copy.saver(folder, None, False)()
    assert contents(folder) == before
    rename(copy, 1, "犬")
    rename(copy, 2, "猫")
    copy.saver(folder, None, False)()
    assert contents(folder) == before | {
        "a.conllu": before["a.conllu"].replace("い".encode("cp932"), "犬".encode("cp932")),
        "b.txt": before["b.txt"].replace("う".encode(), "猫".encode()),
    }
    rename(copy, 1, "い")
    rename(copy, 2, "う")
    copy.saver(folder, None, False)()
    assert contents(folder) == before

    draft = copy.draft
    copy.apply(
        [Splice(1, 2, (draft.block(2), draft.block(1))), Splice(5, 0, (draft.written(draft[0]),))]
    )
    copy.saver(folder, None, False)()
    assert [s.forms[0] for s in open_treebank(folder)] == ["あ", "う", "い", "お", "w1", "あ"]


def test_nothing_is_written_if_one_file_cannot_be(folder):
    before, copy = contents(folder), WorkingCopy.of_file(folder, None, Task())
    rename(copy, 2, "猫")
    rename(copy, 0, "😀")
    with pytest.raises(Unencodable, match=r"a\.conllu"):
        copy.saver(folder, None, False)()
    assert contents(folder) == before
    copy.saver(folder, "utf-8", False)()
    copy.saver(folder, None, False)()
    assert open_treebank(folder)[0].forms == ("😀",)
    (folder / "b.txt").write_text(conllu([0]))
    rename(copy, 0, "鳥")
    copy.saver()()  # The other file is left as it is, and is still known to have changed.
    assert (folder / "b.txt").read_text() == conllu([0])
    rename(copy, 2, "犬")
    with pytest.raises(ChangedOnDisk, match=r"b\.txt"):
        copy.saver(folder, None, False)()


def test_edits_to_a_folder_are_recovered(folder, tmp_path):
    copy = WorkingCopy.of_file(folder, None, Task())
    copy.start_journal(tmp_path / "journal")
    rename(copy, 0, "犬")
    copy.saver(folder, None, False)()
    rename(copy, 3, "猫")
    copy.journal.close()
    found = recover(tmp_path / "journal", Task())
    again = found.copy
    for change in found.changes:
        again.apply(change)
    assert [again.draft[n].forms[0] for n in range(4)] == ["犬", "い", "う", "猫"]


@pytest.mark.parametrize("ending", SAMPLES)
def test_a_folder_in_any_format_is_copied_or_joined(kozue, tmp_path, ending):
    (folder := tmp_path / "in").mkdir()
    for name in "ab":
        (folder / f"{name}.{ending}").write_bytes(SAMPLES[ending].rstrip().encode())
    assert kozue("convert", folder, tmp_path / "out")[0] == 0
    assert contents(tmp_path / "out") == contents(folder)
    assert kozue("convert", folder, tmp_path / f"all.{ending}")[0] == 0
    expected = [s.tokens for s in open_treebank(folder / f"a.{ending}")] * 2
    for path in (folder, tmp_path / f"all.{ending}"):
        assert [s.tokens for s in open_treebank(path)] == expected


def test_the_bracketed_corpora_save_as_they_are(kozue, tmp_path, data):
    assert kozue("convert", data / "brackets", tmp_path / "out")[0] == 0
    assert contents(tmp_path / "out") == contents(data / "brackets")


def test_only_the_sentence_that_is_moved_changes_its_file(folder):
    copy, layers = WorkingCopy.of_file(folder, None, Task()), Layers()
    undoing = copy.apply(move(copy.draft, 2, True, layers))
    copy.saver()()
    assert [s.forms[0] for s in open_treebank(folder / "a.conllu")] == ["あ", "う", "い"]
    assert b"\r" not in (folder / "a.conllu").read_bytes()
    assert "now in a.conllu" in str(layers.notes)
    copy.apply(undoing)
    assert copy.draft.is_unchanged
