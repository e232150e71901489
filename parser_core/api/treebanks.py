"""Opens treebanks for callers in Python."""

from __future__ import annotations

import os
from collections.abc import Mapping
from pathlib import Path

from parser_core.support.threads import Task
from parser_core.treebank.formats.choices import NO_CHOICES
from parser_core.treebank.treebank import Treebank, load_treebank


def open_treebank(
    path: str | os.PathLike[str],
    encoding: str | None = None,
    *,
    choices: Mapping[str, str] = NO_CHOICES,
) -> Treebank:
    """Opens a file or a folder, in any format. What is not given is detected."""
    return load_treebank(Path(path), encoding, Task(), choices=choices)
