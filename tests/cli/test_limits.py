"""Each limit refuses in a process whose memory and time are capped."""

import gzip
import subprocess
import sys

import pytest

from parser_core.support.limits import MAX_FILE_BYTES
from tests.support import ROOT, conllu

resource = pytest.importorskip("resource")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")
MOST_BYTES, MOST_SECONDS = 1 << 30, 40  # Of processor time, which allows for compiling.


def capped(*arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
        resource.setrlimit(resource.RLIMIT_CPU, (MOST_SECONDS, MOST_SECONDS))

    command = [sys.executable, "main.py", *map(str, arguments)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, preexec_fn=cap, check=False)
    output = (done.stdout[:2000] + done.stderr).decode(errors="replace")
    assert "Traceback" not in output and done.returncode >= 0
    return output


@pytest.fixture
def bomb(tmp_path):
    megabytes = gzip.compress(conllu([0]).encode() * (1 << 19))
    (tmp_path / "bomb.gz").write_bytes(megabytes * (2 * MAX_FILE_BYTES // (12 << 20)))
    return tmp_path / "bomb.gz"


def test_large_files(tmp_path, bomb):
    with (tmp_path / "large").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    for path in (bomb, tmp_path / "large"):
        assert "more than 2 GB" in capped("trace", path)
        assert "more than 2 MB" in capped("chart", "猫", "--grammar", path)
        assert "not a model" in capped("parse", "--text", "a", "--model", path)


def test_long_sentences_and_deep_brackets(tmp_path):
    (path := tmp_path / "file").write_text(conllu([0, *range(1, 20_000)]))
    assert "the limit is 2,000" in capped("trace", path)
    assert "the parsers take 300" in capped("parse", path, "--model", "ja-shift-reduce")
    path.write_text("(S " * 300_000 + "a" + ")" * 300_000)
    assert "more than 2,000 deep" in capped("validate", path)
    assert "300" in capped("chart", "N P " * 2000, "--categories")
    assert "10,000" in capped("segment", "猫" * 10_001)
    path.write_text("".join(f"S -> A{n} B\n" for n in range(6000)))
    assert "5,000" in capped("chart", "N", "--categories", "--grammar", path)
