import gzip
import json
import os
import sys

import pytest

from parser_core import InputError, open_treebank
from parser_core.editing import fields
from parser_core.editing.draft import Draft, Splice
from parser_core.storage.journal import Journal, State
from parser_core.storage.recovery import recover
from parser_core.storage.saving import ChangedOnDisk, Unencodable, digest_of, encoded, save
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support.threads import Task
from parser_core.validation import official
from tests.editing.test_edits import ENHANCED, saved
from tests.support import conllu, treebank_of
from tests.treebank.formats.test_reading import FORMS, SAMPLE


def edit(draft, number, name="head", value="2", word="1"):
    return [
        Splice(
            number, 1, (draft.revised(number, fields.set_field(draft[number], word, name, value)),)
        )
    ]


def test_every_public_file_saves_byte_identical_and_one_head_is_one_line(kozue, data, tmp_path):
    for path in [*(data / "ud").glob("*.conllu"), *(data / "conllu-cases").glob("*/*")]:
        assert kozue("convert", path, tmp_path / "out.conllu")[0] == 0
        original = path.read_bytes()
        assert (tmp_path / "out.conllu").read_bytes() == original, path
        draft = Draft.of(open_treebank(path))
        assert b"".join(draft.chunks()) == original, path
        if path.parent.name == "ud":
            after = saved(draft.apply(edit(draft, 7, value="_"))[0])
            pairs = zip(original.split(b"\n"), after.split(b"\n"), strict=True)
            assert sum(one != other for one, other in pairs) == 1


@pytest.mark.parametrize("form", [form for form in FORMS if form not in ("spaces", "gzip")])
@pytest.mark.parametrize("number", [0, 29])
def test_an_edit_keeps_the_file_s_habits(form, number):
    draft, blocks = Draft.of(treebank_of(FORMS[form](SAMPLE))), SAMPLE.split("\n\n")
    blocks[number] = blocks[number].replace("\tNOUN\t" if number == 0 else "\tSCONJ\t", "\tX\t", 1)
    assert saved(draft.apply(edit(draft, number, "upos", "X"))[0]) == FORMS[form](
        "\n\n".join(blocks)
    )


def test_shift_jis_keeps_its_second_codes_and_refuses_what_it_lacks():
    template = (conllu([0], ["ねこ@"]) * 3).encode("cp932")
    original = template.replace(b"@", b"\xfa\x58", 1).replace(b"@", b"\x87\x8a", 1)  # Both are ㈱.
    draft = Draft.of(treebank_of(original))
    assert saved(draft.apply(edit(draft, 2, "form", "ねこ#"))[0]) == original.replace(b"@", b"#")
    draft = draft.apply(edit(draft, 2, "form", "😀"))[0]
    with pytest.raises(Unencodable, match="line 5: Shift_JIS has no character “😀”"):
        saved(draft)
    assert treebank_of(b"".join(encoded(draft, "utf-8")))[0].forms == ("ねこ㈱",)


@pytest.mark.skipif(sys.platform == "win32", reason="POSIX permissions and links")
def test_saving_follows_a_link_and_keeps_permissions(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    save([b"new"], link, False)
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (
        True,
        "new",
        0o640,
    )
    target.chmod(0o444)
    with pytest.raises(InputError, match="read-only"):
        save([b"newer"], link, False)


def test_a_full_disk_leaves_the_original_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "a").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        save([b"new"], tmp_path / "a", False)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a", "old")]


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


@pytest.mark.skipif(not official.is_installed(), reason="needs the extra ud")
def test_the_official_validator_adds_language_level_checks(kozue, tmp_path):
    (tmp_path / "a").write_text(ENHANCED.replace("do\tAUX", "eat\tAUX"))
    assert kozue("validate", tmp_path / "a")[0] == 0
    assert "no language “zz9”" in kozue("validate", tmp_path / "a", "--language", "zz9")[2]
    status, output, _ = kozue("validate", tmp_path / "a", "--language", "en")
    assert (status, "line 5: UD: 'eat' is not an auxiliary" in output) == (1, True)


def test_convert_between_formats(kozue, tmp_path):
    def convert(source, target, *options):
        assert kozue("convert", tmp_path / source, tmp_path / target, *options)[0] == 0
        return (tmp_path / target).read_bytes()

    (tmp_path / "a.conllu").write_text(ENHANCED)
    assert gzip.decompress(convert("a.conllu", "b.conllu.gz")).decode() == ENHANCED
    assert convert("b.conllu.gz", "c.conllup").startswith(b"# global.columns = ID FORM")
    assert convert("c.conllup", "d.conllu").decode() == ENHANCED
    assert [line.count(b"\t") for line in convert("a.conllu", "e.conllx").splitlines()] == [
        9
    ] * 7 + [0]
    (tmp_path / "x").write_text("1\tGo\t_\tV\tVB\t_\t0\tROOT\t0\tROOT\n\n")
    assert convert("x", "f.conllu").endswith(b"ROOT\t_\tPHead=0|PDeprel=ROOT\n\n")
    (tmp_path / "t.txt").write_text("ねこが走る。", encoding="cp932")
    assert treebank_of(convert("t.txt", "g.conllu", "--from-text"))[0].forms == (
        "ねこ",
        "が",
        "走る",
        "。",
    )
    assert kozue("convert", tmp_path / "x", tmp_path / "y.docx")[0] == 2
