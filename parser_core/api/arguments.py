"""Checks the public functions' arguments. Each error names the argument."""

from __future__ import annotations

import math
import os
import reprlib
from collections.abc import Collection, Iterable
from numbers import Integral, Real
from pathlib import Path

from parser_core.support.messages import InputError, Message, excerpt

PathLike = str | os.PathLike[str]


def refusal(name: str, reason: object) -> InputError:
    return InputError(Message("{argument}: {reason}", argument=name, reason=reason))


def is_about(error: InputError, name: str) -> bool:
    return error.cause.values.get("argument") == name


def wrong(name: str, wanted: str, value: object) -> InputError:
    return refusal(name, f"Expected {wanted}, not {excerpt(reprlib.repr(value), 40)}.")


def whole(name: str, value: object, least: int | None = None, most: int = 2**31 - 1) -> int:
    """Returns a whole number. Without `least`, any will do."""
    is_whole = isinstance(value, Integral) and not isinstance(value, bool)
    number = int(value) if isinstance(value, Integral) else 0
    if not is_whole or (least is not None and not least <= number <= most):
        bounds = "" if least is None else f" of {least} or more"
        if least is not None and (most < 2**31 - 1 or number > most):
            bounds = f" from {least} to {most:,}"
        raise wrong(name, f"a whole number{bounds}", value)
    return number


def positive(name: str, value: object) -> int | None:
    """Returns a count that may be left out."""
    return None if value is None else whole(name, value, 1)


def real(name: str, value: object, least: float, most: float = math.inf) -> float:
    number = float(value) if isinstance(value, Real) and not isinstance(value, bool) else math.nan
    if not (math.isfinite(number) and least <= number <= most):
        bounds = f"of {least:g} or more" if most == math.inf else f"from {least:g} to {most:g}"
        raise wrong(name, f"a number {bounds}", value)
    return number


def flags(**values: object) -> None:
    for name, value in values.items():
        if not (isinstance(value, int) or type(value).__name__ == "bool") or value not in (0, 1):
            raise wrong(name, "True or False", value)


def string(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise wrong(name, "a string", value)
    return value


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise wrong(name, f"one of {', '.join(choices)}", value)
    return value


def strings(name: str, value: object) -> list[str]:
    """Returns a list of strings, of which one may be given alone."""
    if isinstance(value, str):
        return [value]
    if not isinstance(value, Iterable):
        raise wrong(name, "a string or a list of strings", value)
    return [string(name, item) for item in value]


def file_name(name: str, value: object) -> str:
    given = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(given, str) or "\0" in given:
        raise wrong(name, "a path", value)
    return given


def path_of(name: str, value: object) -> Path:
    return Path(os.path.expanduser(file_name(name, value)))  # noqa: PTH111 (Path's may raise)


def name_or_file(name: str, value: object) -> str:
    """Returns a bundled name or a file's. A Path is always a file, whatever it is called."""
    given = os.path.expanduser(file_name(name, value))  # noqa: PTH111
    return given if isinstance(value, str) else str(Path(given).absolute())


def output_path(value: object, overwrite: bool) -> Path:
    """Returns a path to write to. It refuses one that holds something, unless told not to."""
    flags(overwrite=overwrite)
    path = path_of("path", value)
    if not overwrite and os.path.isfile(path) and path.stat().st_size:  # noqa: PTH113
        raise InputError(Message("The file exists. Pass overwrite=True to replace it."), path)
    return path
