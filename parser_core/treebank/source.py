"""Turns a file of any format into UTF-8 bytes, whatever its compression, encoding and line ends."""

from __future__ import annotations

import codecs
import gzip
import io
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Protocol

from parser_core.support.limits import MAX_FILE_BYTES
from parser_core.support.messages import InputError, Message, os_failure
from parser_core.support.threads import Task

# Codec → the name that users know.
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16 LE",
    "utf-16-be": "UTF-16 BE",
    "cp932": "Shift_JIS",
    "euc_jp": "EUC-JP",
    "cp1252": "Windows-1252",
}
BAD_BYTES = Message("Some bytes are not valid in the file's encoding.")
_LEGACY = ("cp932", "euc_jp", "cp1252")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_GZIP_MARK = b"\x1f\x8b"
_CHUNK_BYTES = 1 << 22
_UNMEASURED_CHUNKS = 40
_SAMPLE_BYTES = 1 << 18
_NUL_BYTES, _UTF16_BYTES = 64, 4096  # So much is looked at, for a binary file and for UTF-16.
# The share of non-ASCII characters that may be undecodable, in UTF-8 and in a guessed encoding.
_MOST_UTF8_DAMAGE, _MOST_LEGACY_DAMAGE = 0.2, 0.01
_KANA = re.compile("[ぁ-ヿ]")


@dataclass(frozen=True)
class Source:
    """A source holds a file's text as UTF-8, and what is needed to write it back as it was."""

    data: bytes  # As UTF-8, with the file's own line ends, except that a lone CR becomes LF.
    original: bytes  # As in the file, uncompressed. The same object as `data` for UTF-8.
    encoding: str = "utf-8"
    is_guess: bool = False
    has_bad_bytes: bool = False
    ends_lines_with_cr: bool = False
    is_compressed: bool = False

    @property
    def line_end(self) -> bytes:
        return line_end_of(self.data)

    @property
    def encoding_name(self) -> str:
        return encoding_name(self.encoding)


def line_end_of(data: bytes) -> bytes:
    first = data.find(b"\n")
    return b"\r\n" if first > 0 and data[first - 1] == ord("\r") else b"\n"


def encoding_name(codec: str) -> str:
    return ENCODINGS.get(codec, codec.upper())


class _Stream(Protocol):
    def read(self, size: int, /) -> bytes: ...


def read_source(
    path: Path,
    encoding: str | None = None,
    task: Task | None = None,
    most_bytes: int = MAX_FILE_BYTES,
) -> Source:
    """Reads a file, which may be compressed, in the given encoding or a detected one."""
    task = task or Task()
    try:
        stored = _read_bytes(path, most_bytes, task)
        if not stored.startswith(_GZIP_MARK):
            return decode(stored, encoding, task)
        content = _inflated(stored, most_bytes, task)
        return replace(decode(content, encoding, task), is_compressed=True)
    except InputError as error:
        raise InputError(error.cause, path, error.line) from None
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError(Message("The compressed data is damaged or cut short."), path) from None
    except OSError as error:
        raise os_failure(error, path) from None


def text_of(source: Source, file: object) -> str:
    """Returns the whole text with LF line ends, or refuses one with undecodable bytes."""
    try:
        return source.data.decode("utf-8").replace("\ufeff", "").replace("\r\n", "\n")
    except UnicodeDecodeError as error:
        raise InputError(BAD_BYTES, file, source.data.count(b"\n", 0, error.start) + 1) from None


def read_text(path: Path, encoding: str | None = None) -> str:
    return text_of(read_source(path, encoding), path)


def _read_bytes(path: Path, most_bytes: int, task: Task) -> bytes:
    if path.is_dir():
        raise InputError(Message("This is a folder, and a file is needed."))
    check_size(path.stat().st_size, most_bytes)
    with path.open("rb", buffering=0) as file:
        return file.readall() if path.is_file() else b"".join(_chunks(file, most_bytes, task))


def _chunks(stream: _Stream, most_bytes: int, task: Task) -> Iterator[bytes]:
    size = 0
    while chunk := stream.read(_CHUNK_BYTES):
        task.check()
        size += len(chunk)
        check_size(size, most_bytes)
        yield chunk


def _inflated(stored: bytes, most_bytes: int, task: Task) -> bytes:
    """Decompresses gzip. Large data is measured first, so that a bomb never fills the memory."""
    chunks = _chunks(gzip.GzipFile(fileobj=io.BytesIO(stored)), most_bytes, task)
    kept = list(islice(chunks, _UNMEASURED_CHUNKS))
    if not sum(map(len, chunks)):
        return b"".join(kept)
    del kept
    return b"".join(_chunks(gzip.GzipFile(fileobj=io.BytesIO(stored)), most_bytes, task))


def check_size(size: int, most_bytes: int = MAX_FILE_BYTES) -> None:
    if size > most_bytes:
        limit = f"{most_bytes >> 30} GB" if most_bytes >> 30 else f"{most_bytes >> 20} MB"
        raise InputError(Message("It holds more than {limit}, which is the limit.", limit=limit))


def decode(original: bytes, encoding: str | None = None, task: Task | None = None) -> Source:
    """Makes a source of a file's bytes, and detects the encoding unless it is given."""
    task = task or Task()
    encoding = _codec(encoding, original) if encoding else _marked_encoding(original)
    is_guess = has_bad_bytes = False
    if encoding in (None, "utf-8"):
        bad_byte = _first_bad_utf8(original, task)
        if bad_byte is not None and encoding is None:
            encoding, is_guess = _guess_encoding(original, bad_byte), True
        encoding = encoding or "utf-8"
        has_bad_bytes = bad_byte is not None
    assert encoding is not None
    data = original
    if encoding != "utf-8":
        data, has_bad_bytes = _transcode(original, encoding, task)
    if (nul := data.find(b"\0", 0, _NUL_BYTES)) >= 0:
        raise InputError(Message("This is not a text file."), line=data.count(b"\n", 0, nul) + 1)
    has_lone_cr = b"\n" not in data and b"\r" in data
    data = data.replace(b"\r", b"\n") if has_lone_cr else data
    return Source(data, original, encoding, is_guess, has_bad_bytes, has_lone_cr)


def _codec(name: str, original: bytes) -> str:
    try:
        b"".decode(name)
        codec = codecs.lookup(name).name
        "a".encode(codec)  # Refuses codecs such as base64, which are not text encodings.
    except (LookupError, UnicodeError):
        raise InputError(Message("“{name}” is not a known encoding.", name=name)) from None
    if codec in ("utf-16", "utf-32"):
        marked = _marked_encoding(original) or ""
        return marked if marked.startswith(codec) else f"{codec}-le"
    return {"shift_jis": "cp932", "utf-8-sig": "utf-8"}.get(codec, codec)


def _marked_encoding(original: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if original.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each tab, digit and line end.
    start = original[:_UTF16_BYTES]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 16 + 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _first_bad_utf8(original: bytes, task: Task) -> int | None:
    view, position = memoryview(original), 0
    while position < len(original):
        task.check()
        end = position + _SAMPLE_BYTES
        try:
            position += codecs.utf_8_decode(view[position:end], "strict", end >= len(original))[1]
        except UnicodeDecodeError as error:
            return position + error.start
    return None


def _guess_encoding(original: bytes, bad_byte: int) -> str:
    """Guesses the encoding from the lines around the first byte that is not UTF-8."""
    start = original.rfind(b"\n", 0, max(0, bad_byte - _SAMPLE_BYTES)) + 1
    lines = original[start : bad_byte + _SAMPLE_BYTES].replace(b"\r", b"\n").split(b"\n")
    if bad_byte + _SAMPLE_BYTES < len(original) and len(lines) > 1:
        lines.pop()  # It may end inside a character.
    sample = b"\n".join(line for line in lines if not line.isascii())

    def damage(encoding: str) -> float:
        text = sample.decode(encoding, "replace")
        # Shift_JIS reads much Chinese and Korean as characters for private use.
        damaged = len(re.findall("[\ufffd\ue000-\uf8ff]", text))
        return damaged / max(1, len(text) - len(text.encode("ascii", "ignore")))

    if damage("utf-8") < _MOST_UTF8_DAMAGE:
        return "utf-8"  # With a few damaged bytes, which mark their own sentences.
    candidates = [encoding for encoding in _LEGACY if damage(encoding) < _MOST_LEGACY_DAMAGE]
    for encoding in candidates:
        # Kana do not arise by accident, and a statistical guess is weak on a few lines.
        text = sample.decode(encoding, "replace")
        if 10 * len(_KANA.findall(text)) > sum(not char.isascii() for char in text):
            return encoding
    # Almost any bytes decode as Windows-1252, but its letters seldom stand three in a row.
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample)))
    if 2 * in_runs > len(re.findall(rb"[\x80-\xff]", sample)) and "cp1252" in candidates:
        candidates.remove("cp1252")
    if not candidates:
        cause = Message("Its encoding is none that Kozue recognises. Name it, or save it as UTF-8.")
        raise InputError(cause, line=original.count(b"\n", 0, bad_byte) + 1)
    from charset_normalizer import from_bytes  # Slow to import, and seldom needed.

    best = from_bytes(sample, cp_isolation=candidates).best() if len(candidates) > 1 else None
    return best.encoding if best else candidates[-1]


def _transcode(original: bytes, encoding: str, task: Task) -> tuple[bytes, bool]:
    """Returns the text as UTF-8, and whether any of it could not be decoded.

    Such places get byte FF, which UTF-8 never uses.
    """
    decoder = codecs.getincrementaldecoder(encoding)("kozue-mark")
    chunks = []
    for start in range(0, len(original), _CHUNK_BYTES):
        task.check()
        text = decoder.decode(
            original[start : start + _CHUNK_BYTES], start + _CHUNK_BYTES >= len(original)
        )
        chunks.append(text.encode("utf-8", "surrogateescape"))
    return b"".join(chunks), any(b"\xff" in chunk for chunk in chunks)


def _mark_undecodable(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return "\udcff", error.end


codecs.register_error("kozue-mark", _mark_undecodable)
