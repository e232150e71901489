"""Unsaved edits come back from a journal, whatever became of the file."""

import pytest

from parser_core import InputError, open_treebank
from parser_core.editing.draft import Draft, Splice
from parser_core.storage.journal import Journal, State
from parser_core.storage.recovery import recover
from parser_core.storage.saving import ChangedOnDisk, digest_of
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support.threads import Task
from tests.editing.drafts import edit
from tests.support import conllu, treebank_of


@pytest.fixture
def journalled(tmp_path):
    file = tmp_path / "a.conllu"
    file.write_text(conllu([0, 1]) * 3)
    draft = Draft.of(open_treebank(file))
    journal = Journal(
        tmp_path / "j", State(str(file), "utf-8", digest_of([file.read_bytes()]), 0, 3)
    )
    for number in (0, 2):
        journal.record(change := edit(draft, number, "form", f"語{number}"))
        draft = draft.apply(change)[0]
    journal.close()
    return file, journal.path


def test_a_journal_cut_off_anywhere_gives_the_edits_before_the_cut(journalled):
    _, path = journalled
    content = path.read_bytes()
    for length in range(len(content) + 1):
        path.write_bytes(content[:length])
        found = recover(path, Task())
        assert (len(found.changes) if found else 0) == max(0, content[:length].count(b"\n") - 2)


def test_edits_to_a_file_that_has_changed_are_offered_alone(journalled):
    file, path = journalled
    file.write_text(conllu([0]))
    found = recover(path, Task())
    draft = found.copy.draft.apply(found.changes[0])[0]
    assert (found.copy.path, [draft[n].forms[0] for n in range(len(draft))]) == (
        None,
        ["語0", "語2"],
    )


def test_a_file_that_was_put_back_is_not_replaced_unasked(tmp_path):
    (file := tmp_path / "a.conllu").write_text(original := conllu([0]) * 2)
    copy = WorkingCopy.of_file(file, None, Task())
    copy.start_journal(tmp_path / "j")
    copy.apply(edit(copy.draft, 0, "form", "saved"))
    copy.saver()()
    copy.apply(edit(copy.draft, 1, "form", "unsaved"))
    copy.journal.close()
    file.write_text(original)
    found = recover(tmp_path / "j", Task())
    assert len(found.changes) == 2
    with pytest.raises(ChangedOnDisk):
        found.copy.saver()()


def test_alone_every_unsaved_new_sentence_comes_back_and_no_saved_one(tmp_path):
    (file := tmp_path / "a.conllu").write_text(conllu([0]) * 2)
    copy = WorkingCopy.of_file(file, None, Task())
    copy.start_journal(tmp_path / "j")
    for form in ("saved", "first", "second"):
        copy.apply([Splice(1, 0, (copy.draft.written(treebank_of(conllu([0], [form]))[0]),))])
        if form == "saved":
            copy.saver(file, "utf-8", False)()
    copy.journal.close()
    file.write_text("")
    (change,) = recover(tmp_path / "j", Task()).changes
    assert [copy.draft.read(block).forms for block in change[0].blocks] == [("second",), ("first",)]


@pytest.mark.parametrize(
    "content", [b"junk\n", b"[]\n", b'{"kind": "kozue-journal", "format": 99}\n']
)
def test_a_foreign_journal_gets_a_message(tmp_path, content):
    (tmp_path / "j").write_bytes(content)
    with pytest.raises(InputError, match="recovery file"):
        recover(tmp_path / "j", Task())
