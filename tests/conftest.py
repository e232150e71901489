import os
import shutil

os.environ["QT_QPA_PLATFORM"] = os.environ.get("KOZUE_TEST_PLATFORM", "offscreen")

import pytest
from hypothesis import settings

from tests.support import DATA, ROOT

settings.register_profile("kozue", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("kozue")


@pytest.fixture(scope="session")
def data():
    if not DATA.is_dir():
        pytest.skip("the public treebanks are not beside the checkout")
    return DATA


@pytest.fixture
def released(tmp_path, monkeypatch):
    """Copies what a release wrote, and works there, because its files name each other so."""

    def copy(commit):
        folder = shutil.copytree(ROOT / "tests" / "releases" / commit, tmp_path / commit)
        monkeypatch.chdir(folder)
        return folder

    return copy


@pytest.fixture
def kozue(capsys, monkeypatch):
    """Runs the command line in this process: (status, standard output, standard error)."""
    import io

    import main

    def run(*arguments, stdin=b""):
        monkeypatch.setattr("sys.argv", ["kozue", *map(str, arguments)])
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            status = main.main()
        except SystemExit as exit_:
            status = exit_.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture(scope="session")
def small_encoder():
    """Names a small real encoder, which it fetches the first time."""
    from parser_core.encoder.fetching import fetch
    from parser_core.support.messages import InputError
    from parser_core.support.threads import Task

    name = "sentence-transformers/all-MiniLM-L6-v2"
    try:
        fetch(name, Task())
    except InputError as error:
        pytest.skip(str(error))
    return name
