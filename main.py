"""Kozue's entry point: a subcommand is run; anything else opens the window."""

from __future__ import annotations

import sys

from gui import launch
from gui.drawing import export_command
from parser_core import cli


def main() -> int:
    return cli.run(sys.argv[1:], [*cli.COMMANDS, export_command.COMMAND], launch.open_window)


if __name__ == "__main__":
    sys.exit(main())
