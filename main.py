"""Starts Kozue: it runs a subcommand, and opens the window for anything else."""

from __future__ import annotations

import sys
from pathlib import Path

from gui import launch
from gui.drawing import export_command
from parser_core.cli import dispatch


def main() -> int:
    return dispatch.run(
        sys.argv[1:], [*dispatch.COMMANDS, export_command.COMMAND], launch.open_window
    )


def window() -> int:
    """Opens the window from a launcher. With no console, the window reports a missing file."""
    return launch.open_window(list(map(Path, sys.argv[1:])))


if __name__ == "__main__":
    sys.exit(main())
