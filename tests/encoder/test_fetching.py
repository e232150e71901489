"""Downloads from a small hub of the test's own."""

import hashlib
import os
import random
import shutil
import subprocess
import sys
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from parser_core.encoder import fetching
from parser_core.support.messages import InputError
from parser_core.support.threads import Cancelled, Task
from tests.support import ROOT

pytestmark = pytest.mark.skipif(not fetching.is_installed(), reason="it needs the extra `encoder`")
NAME, WEIGHTS = "own/encoder", random.Random(0).randbytes(5 << 20)
FILES = {"model.safetensors": WEIGHTS, "config.json": b"{}", "vocab.txt": b"a", "own.py": b"1"}


class Hub(BaseHTTPRequestHandler):
    def do_HEAD(self):
        content = FILES.get(self.path.removeprefix(f"/{NAME}/resolve/main/"))
        start = int(self.headers.get("Range", "bytes=0-")[6:-1])
        self.send_response(404 if content is None else 206 if start else 200)
        if content or not self.server.is_mirror:
            self.send_header("X-Repo-Commit", "a" * 40)
        if content is None and not self.server.is_mirror:
            self.send_header("X-Error-Code", "EntryNotFound")
        self.send_header("ETag", hashlib.sha256(content or b"").hexdigest())
        self.send_header("Content-Length", str(len(content or b"") - start))
        self.end_headers()
        return content, start

    def do_GET(self):
        content, start = self.do_HEAD()
        if content is WEIGHTS:
            self.server.starts.append(start)
            content = self.server.spoil(content)
        self.wfile.write((content or b"")[start:])
        if content and self.server.stalls and len(content) > 100:
            self.server.ended.wait(30)

    def log_message(self, *_):
        pass


@pytest.fixture
def hub(tmp_path, monkeypatch):
    from huggingface_hub import constants

    server = ThreadingHTTPServer(("127.0.0.1", 0), Hub)
    server.starts, server.spoil, server.stalls, server.ended = [], bytes, False, threading.Event()
    server.is_mirror = False
    server.handle_error = lambda *_: None
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
    address = f"http://127.0.0.1:{server.server_port}"
    for name, value in {"HF_ENDPOINT": address, "HF_HUB_CACHE": str(tmp_path)}.items():
        monkeypatch.setenv(name, value)
        monkeypatch.setattr(constants, name.replace("HF_END", "END"), value)
    template = address + "/{repo_id}/resolve/{revision}/{filename}"
    monkeypatch.setattr(constants, "HUGGINGFACE_CO_URL_TEMPLATE", template)
    monkeypatch.setattr(constants, "HF_HUB_OFFLINE", False)
    yield server
    server.ended.set()
    server.shutdown()
    server.server_close()


def check_fetched_whole(hub):
    hub.spoil, hub.stalls = bytes, False
    assert fetching.local_folder(NAME) is None
    folder = fetching.fetch(NAME, Task())
    assert {file.name: file.read_bytes() for file in folder.iterdir()} == {
        name: content for name, content in FILES.items() if name != "own.py"
    }
    hub.shutdown()
    hub.server_close()
    assert fetching.fetch(NAME, Task()) == folder


def test_a_cancelled_download_goes_on(hub):
    task = Task(lambda fraction: fraction > 0.3 and task.cancel())
    with pytest.raises(Cancelled):
        fetching.fetch(NAME, task)
    check_fetched_whole(hub)
    assert len(hub.starts) == 2 and hub.starts[1] > 0


def test_a_mirror_may_answer_a_bare_404_for_files_that_an_encoder_lacks(hub):
    hub.is_mirror = True
    with pytest.raises(InputError, match="no public encoder"):
        fetching.fetch("own/other", Task())
    check_fetched_whole(hub)


def test_a_killed_download_goes_on(hub, tmp_path):
    hub.spoil, hub.stalls = lambda content: content[: 3 << 20], True
    code = f"from parser_core.encoder.fetching import *; fetch({NAME!r}, Task())"
    with subprocess.Popen([sys.executable, "-c", code], cwd=ROOT, env=os.environ) as child:
        while not any(part.stat().st_size for part in tmp_path.rglob("*.part")):
            assert child.poll() is None
            time.sleep(0.02)
        child.kill()
    check_fetched_whole(hub)
    assert hub.starts[1] > 0


@pytest.mark.parametrize(
    ("spoil", "text"),
    [(lambda content: content[::-1], "damaged"), (lambda content: content[: 2 << 20], "network")],
)
def test_a_broken_download_gets_one_line_and_can_be_repeated(hub, spoil, text):
    hub.spoil = spoil
    with pytest.raises(InputError, match=text):
        fetching.fetch(NAME, Task())
    check_fetched_whole(hub)


def test_a_full_disk_a_wrong_name_and_no_network_get_one_line(hub, kozue, tmp_path, monkeypatch):
    def last_line(name):
        sample, model = ROOT / "resources" / "sample.conllu", tmp_path / "model"
        status, _, errors = kozue("train", "encoder", sample, "-o", model, "--encoder", name)
        assert status == 1 and errors.count("\n") <= 2 and not model.exists()
        return errors

    usage = shutil.disk_usage(tmp_path)._replace(free=1 << 20)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    assert "(5 MB)" in (errors := last_line(NAME)) and "too full" in errors
    assert "no public encoder" in last_line("own/other")
    assert "neither a folder" in last_line("no/such/folder")
    hub.shutdown()
    hub.server_close()
    assert "Check the network" in last_line(NAME)
