import pytest

from parser_core import open_treebank
from resources import SAMPLE_TREEBANK


@pytest.fixture(scope="session")
def sample():
    return open_treebank(SAMPLE_TREEBANK)
