"""Knows where a treebank belongs on disk and what Kozue last saw there, and saves to it."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from parser_core.editing.draft import Draft
from parser_core.storage.folders import parts_of
from parser_core.storage.saving import (
    ChangedOnDisk,
    Chunks,
    Stamp,
    Unencodable,
    digest_of,
    encoded,
    packed,
    stamp_of,
)
from parser_core.support.files import files_in, is_folder, is_same_file, staged
from parser_core.support.messages import InputError, Message
from parser_core.treebank.treebank import Treebank


class KnownFile(NamedTuple):
    """Describes a file as Kozue last read or wrote it."""

    path: Path
    encoding: str
    digest: str
    sentences: int
    is_compressed: bool = False
    stamp: Stamp = None


@dataclass(frozen=True)
class Home:
    """A treebank's home is the file or the folder that it was last read from or written to."""

    origin: Path | None = None  # The file or folder that was last read or written.
    files: tuple[KnownFile, ...] = ()
    is_folder: bool = False
    is_template: bool = False  # The origin is only where an untitled treebank came from.
    is_encoding_chosen: bool = False  # By the user, who need not be asked again.

    @staticmethod
    def of(treebank: Treebank, origin: Path, stamps: Mapping[Path, Stamp]) -> Home:
        parts = {member.path: member.treebank for member in treebank.members} or {origin: treebank}
        files = tuple(
            KnownFile(
                path,
                own.encoding,
                digest_of(own.originals),
                len(own),
                own.source.is_compressed,
                stamps.get(path),
            )
            for path, own in parts.items()
        )
        return Home(origin, files, bool(treebank.members))

    @property
    def path(self) -> Path | None:
        """Returns where Save writes, or None while the treebank is untitled."""
        return None if self.is_template else self.origin

    @property
    def encodings(self) -> list[str]:
        return sorted({file.encoding for file in self.files}) or ["utf-8"]

    @property
    def encoding(self) -> str:
        """Returns the encoding in which the whole treebank is written to a single file."""
        return "utf-8" if self.is_folder else self.encodings[0]

    @property
    def chosen_encoding(self) -> str | None:
        return self.encodings[0] if self.is_encoding_chosen and len(self.encodings) == 1 else None

    def holds(self, path: Path) -> bool:
        """Tells whether `path` is this file or folder, or one of the folder's files."""
        own = [self.path, *(file.path for file in self.files if self.is_folder)]
        return self.path is not None and any(p and is_same_file(p, path) for p in own)


def stamps_under(path: Path) -> dict[Path, Stamp]:
    """Stamps each file. Call it before reading, so that a change during the reading is noticed."""
    with contextlib.suppress(InputError):  # The reading reports it.
        return {file: stamp_of(file) for file in (files_in(path) if is_folder(path) else [path])}
    return {}


class Save:
    """Plans one save, from the home as it is to the home as it will be, and then writes it."""

    def __init__(
        self, draft: Draft, home: Home, path: Path | None, encoding: str | None, may_overwrite: bool
    ) -> None:
        """The save goes to `path`, or else to the home.

        Without `encoding`, each file keeps its own.
        """
        self._before, self._may_overwrite = home, may_overwrite
        self._contents: dict[int, Chunks] = {}  # By place among the files; only those to write.
        path = path or home.path
        assert path is not None
        self._is_own = home.path is not None and is_same_file(path, home.path)
        if self._is_own and home.is_folder:
            parts = enumerate(parts_of(draft))
            self.planned = replace(home, files=tuple(self._plan(*p, encoding) for p in parts))
        else:
            codec = encoding or home.encoding
            chunks = self._contents[0] = encoded(draft, codec)
            packs = home.files[0].is_compressed if self._is_own else path.suffix.lower() == ".gz"
            file = KnownFile(path, codec, digest_of(chunks), len(draft), packs)
            self.planned = Home(path, (file,), is_encoding_chosen=home.is_encoding_chosen)
        self._check()

    def _plan(self, place: int, part: Draft, fallback: str | None) -> KnownFile:
        """Plans a folder's file, which is written only if it differs, and recoded only at need."""
        known = self._before.files[place]
        try:
            try:
                codec, chunks = known.encoding, encoded(part, known.encoding)
            except Unencodable:
                if fallback is None:
                    raise
                codec, chunks = fallback, encoded(part, fallback)
        except InputError as error:
            raise type(error)(error.cause, known.path, error.line) from None
        if (digest := digest_of(chunks)) != known.digest or stamp_of(known.path) is None:
            self._contents[place] = chunks
        return known._replace(encoding=codec, digest=digest, sentences=len(part))

    def _check(self) -> None:
        """Refuses to replace a file that someone else has written since it was read."""
        for place in self._contents if self._is_own and not self._may_overwrite else ():
            known = self._before.files[place]
            if stamp_of(known.path) not in (known.stamp, None):
                cause = Message("It has changed on disk since it was opened.")
                raise ChangedOnDisk(cause, known.path)

    def write(self, reached: Callable[[Home], None]) -> None:
        """Writes all files before it replaces any, and calls `reached` after each replacement."""
        planned = self.planned
        files = list((self._before if planned.is_folder else planned).files)
        with contextlib.ExitStack() as stack:
            steps = {}
            for place, chunks in self._contents.items():
                file = planned.files[place]
                if planned.is_folder:
                    with contextlib.suppress(OSError):  # The writing reports it.
                        file.path.parent.mkdir(parents=True, exist_ok=True)
                content = packed(chunks, file.is_compressed)
                steps[place] = stack.enter_context(staged(file.path, content))
            self._check()
            for place, put_in_place in steps.items():
                put_in_place()
                file = planned.files[place]
                files[place] = file._replace(stamp=stamp_of(file.path))
                reached(replace(planned, files=tuple(files)))
