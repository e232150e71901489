"""Keeps the user's recent requests and named requests between runs."""

from __future__ import annotations

from typing import Any

from gui import settings

_MOST_RECENT = 30


def recent_requests() -> list[str]:
    """Returns the requests that were used last, the latest first."""
    return [text for text in settings.recall("search/recent", list[Any]()) if isinstance(text, str)]


def remember_request(text: str) -> None:
    known = recent_requests()
    if (text := text.strip()) and known[:1] != [text]:
        others = [other for other in known if other != text]
        settings.remember("search/recent", [text, *others][:_MOST_RECENT])


def forget_recent_requests() -> None:
    settings.remember("search/recent", [])


def named_requests() -> dict[str, str]:
    """Returns each name's request, in the order of the names."""
    stored = settings.recall("search/named", dict[str, Any]())
    names = sorted(stored, key=str.casefold)
    return {name: stored[name] for name in names if isinstance(stored[name], str)}


def name_request(name: str, text: str | None) -> None:
    """Stores a request under a name, or forgets the name for None."""
    others = {other: own for other, own in named_requests().items() if other != name}
    settings.remember("search/named", others if text is None else others | {name: text})
