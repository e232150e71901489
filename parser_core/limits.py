"""Sizes past which Kozue refuses at once. `docs/formats.md` states each."""

MAX_FILE_BYTES = 2 * 1024**3
MAX_WORDS_SHOWN = 2_000
MAX_WORDS_PARSED = 300
MAX_TYPED_CHARACTERS = 10_000
