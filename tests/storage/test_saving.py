import os
import sys

import pytest

from parser_core import InputError, open_treebank
from parser_core.editing.draft import Draft
from parser_core.storage.saving import Unencodable, encoded, save
from tests.editing.drafts import edit, saved
from tests.support import conllu, treebank_of
from tests.treebank.formats.file_forms import FORMS, SAMPLE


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
