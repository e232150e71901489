import gc
import os
import shutil

os.environ["QT_QPA_PLATFORM"] = os.environ.get("KOZUE_TEST_PLATFORM", "offscreen")
# The tests already fill the cores, and these libraries' idle threads spin.
os.environ.setdefault("OMP_NUM_THREADS", "1")

import pytest
from hypothesis import settings

from tests.support import DATA, ROOT

settings.register_profile("kozue", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("kozue")


def pytest_collection_finish():
    gc.freeze()  # Otherwise every full collection walks all that has been imported.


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
    from parser_core.encoder.fetching import download_size, fetch, local_folder
    from parser_core.support.messages import InputError
    from parser_core.support.threads import Task

    name = "sentence-transformers/all-MiniLM-L6-v2"
    try:
        if local_folder(name) is None:
            download_size(name)
    except InputError as error:
        pytest.skip(str(error))
    fetch(name, Task())  # The hub answers, so a failure from here on is Kozue's.
    return name
