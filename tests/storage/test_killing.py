"""Kill a process that edits and saves, and see what is left."""

import os
import random
import signal
import time

import pytest

from parser_core import open_treebank
from parser_core.editing import fields
from parser_core.editing.draft import Splice
from parser_core.storage.recovery import recover
from parser_core.storage.working_copy import WorkingCopy
from parser_core.support.threads import Task
from tests.support import conllu

SENTENCES = 4000
ONE = conllu(range(12))


def content_after(edits):
    edited = (ONE.replace("w1\t", f"e{number}\t") for number in range(edits))
    return ("".join(edited) + ONE * (SENTENCES - edits)).encode()


def edit_and_save_for_ever(file, journal, pipe, saves_every):
    copy = WorkingCopy.of_file(file, None, Task())
    copy.start_journal(journal)
    for number in range(SENTENCES):
        sentence = fields.set_field(copy.draft[number], "1", "form", f"e{number}")
        copy.apply([Splice(number, 1, (copy.draft.revised(number, sentence),))])
        os.write(pipe, b".")
        if (number + 1) % saves_every == 0:
            copy.saver(file, "utf-8", False)()
    time.sleep(60)


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_50_kills_leave_the_old_or_the_new_file_and_every_edit(tmp_path):
    rng, killed_while_saving = random.Random(8), 0
    for trial in range(50):
        (folder := tmp_path / str(trial)).mkdir()
        file, journal, saves_every = (
            folder / "a.conllu",
            folder / "journal",
            rng.choice([1, 3, 200]),
        )
        file.write_bytes(content_after(0))
        open_treebank(file)  # The child inherits the loaded kernels.
        reading, writing = os.pipe()
        if (child := os.fork()) == 0:
            try:
                edit_and_save_for_ever(file, journal, writing, saves_every)
            finally:
                os._exit(1)
        os.close(writing)
        confirmed = len(os.read(reading, 1))
        time.sleep(rng.uniform(0, 0.06))
        os.kill(child, signal.SIGKILL)
        assert os.waitpid(child, 0)[1] == signal.SIGKILL
        confirmed += len(os.read(reading, 2 * SENTENCES))
        os.close(reading)

        on_disk = file.read_bytes().count(b"\te")
        assert on_disk % saves_every == 0
        assert file.read_bytes() == content_after(on_disk)
        recovered = file.read_bytes()
        if found := recover(journal, Task()):
            copy = found.copy
            for change in found.changes:
                copy.apply(change)
            recovered = b"".join(copy.draft.chunks())
        assert recovered in (content_after(confirmed), content_after(confirmed + 1))
        killed_while_saving += any(folder.glob(".kozue-*"))
    assert 0 < killed_while_saving < 50
