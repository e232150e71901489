"""Finds the command and runs it. A command's module imports its algorithm only when it runs."""

from __future__ import annotations

import argparse
import difflib
import io
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from parser_core import __version__
from parser_core.api.listening import heard_by
from parser_core.cli import (
    chart,
    compare,
    convert,
    depth,
    evaluate,
    grammar,
    parse,
    search,
    segment,
    trace,
    train,
    validate,
)
from parser_core.cli.command import Command, Terminal, UsageError
from parser_core.support.messages import InputError, Message

_INTERRUPTED = 130  # A shell's status for a command that Ctrl+C ended.
COMMANDS = [
    trace.COMMAND,
    depth.COMMAND,
    chart.COMMAND,
    grammar.COMMAND,
    segment.COMMAND,
    train.COMMAND,
    parse.COMMAND,
    evaluate.COMMAND,
    compare.COMMAND,
    search.COMMAND,
    validate.COMMAND,
    convert.COMMAND,
]


def run(
    arguments: Sequence[str], commands: Sequence[Command], open_window: Callable[[list[Path]], int]
) -> int:
    """Runs the command that the arguments name, or else the window, and returns the exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    command = next((c for c in commands if arguments and c.name == arguments[0]), None)
    parser = _command_parser(command) if command else _window_parser(commands)
    try:
        if command:
            with heard_by(Terminal()):
                status = command.run(parser.parse_args(arguments[1:]))
            sys.stdout.flush()
            return status
        _refuse_near_miss(arguments, commands)
        return open_window(_existing(parser.parse_args(arguments).files))
    except UsageError as error:
        parser.error(str(error))
    except InputError as error:
        print(f"kozue: {error}", file=sys.stderr)
        return 1
    except MemoryError:
        print("kozue: There is not enough memory for this.", file=sys.stderr)
        return 1
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python must not flush again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return _INTERRUPTED


def _command_parser(command: Command) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"kozue {command.name}", description=command.summary)
    command.add_arguments(parser)
    return parser


def _window_parser(commands: Sequence[Command]) -> argparse.ArgumentParser:
    listing = "\n".join(f"  {command.name:10}{command.summary}" for command in commands)
    parser = argparse.ArgumentParser(
        prog="kozue",
        usage="kozue [FILE ...]\n       kozue COMMAND ...",
        description="A workbench for syntax. Without a command, it opens the window.",
        epilog=f"commands (each has its own --help):\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="a treebank to open")
    parser.add_argument("--version", action="version", version=f"kozue {__version__}")
    return parser


def _refuse_near_miss(arguments: Sequence[str], commands: Sequence[Command]) -> None:
    """Refuses a first argument that looks like a misspelt command."""
    if arguments and arguments[0].isalpha() and not os.path.lexists(arguments[0]):
        close = difflib.get_close_matches(arguments[0], [command.name for command in commands], 1)
        hint = f"; did you mean “{close[0]}”?" if close else ""
        raise UsageError(f"“{arguments[0]}” is neither a command nor a file{hint}")


def _existing(files: list[Path]) -> list[Path]:
    for file in files:
        if not os.path.exists(file):  # noqa: PTH110 (Path.exists raises on an overlong name)
            raise InputError(Message("No such file or directory"), file)
    return files
