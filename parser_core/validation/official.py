"""Runs the language-level checks of UD's own validator, from the optional extra `ud`."""

from __future__ import annotations

import io
import re
import threading
from functools import lru_cache
from importlib.util import find_spec
from typing import Any

from parser_core.support.messages import InputError, Message, reason_of
from parser_core.validation.rules import Finding

_LOCK = threading.Lock()  # It keeps state in its classes.
_OURS_TOO = re.compile("sent-id|missing-text")  # Optional here, or a matter of the whole file.


def is_installed() -> bool:
    return find_spec("udtools") is not None


def language_of_file(name: str) -> str:
    """Returns the language in a name such as `en_ewt-ud-dev.conllu`, or else an empty text."""
    match = re.match(r"([a-z]{2,3})[_-].*\b(ud|train|dev|test)\b", name)
    return match[1] if match else ""


@lru_cache(maxsize=2)
def _validator(language: str) -> Any:
    try:
        from udtools import Validator

        validator = Validator(lang=language or "ud", level=5 if language else 3, output=None)
        languages = validator.data.deprel
    except Exception as error:
        cause = Message("UD's validator cannot be loaded: {reason}", reason=reason_of(error))
        raise InputError(cause) from error
    if language and language not in languages:
        raise InputError(Message("UD's validator knows no language “{code}”.", code=language))
    return validator


def check_officially(data: bytes, language: str) -> list[Finding]:
    """Checks a sentence in which our own rules find nothing.

    Without a language, it runs levels 1 to 3.
    """
    lines = data.decode("utf-8", "replace").replace("\r\n", "\n")
    with _LOCK:
        validator = _validator(language)
        try:
            state = validator.validate_file_handle(io.StringIO(lines))
        except Exception as error:
            cause = "UD's validator failed on this sentence, which it leaves unchecked: {reason}"
            return [Finding(0, Message(cause, reason=reason_of(error)), None)]
    return [
        Finding(
            max(0, incident.lineno - 1),
            Message("UD: {text}", text=incident.message),
            str(incident.nodeid or "") or None,
        )
        for incident in state.error_tracker
        if incident.is_error() and not _OURS_TOO.search(incident.testid)
    ]
