"""Turns words into vectors with a frozen encoder.

Stored models depend on every number made here, so a change needs a new format version.
"""

from __future__ import annotations

import platform
import threading
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import regex
import torch
import transformers
from cachetools import LRUCache
from torch import Tensor, nn

from parser_core.support.threads import Task, word_chunks

Forms = tuple[str, ...]
_SAFELY: dict[str, Any] = {"local_files_only": True, "trust_remote_code": False}
_OTHER_LOADERS = ("quantization_config", "transformers_weights")
_PROBE = ("The", "cat", "sleeps", ",", "猫", "が", "寝る", ".")
_KEPT_WORDS = 100_000
_MOST_WINDOW = 512
_BATCH_PIECES = 768
_CHUNK_WORDS = 2000
_FEW_ROWS = 96
_WORD_ENDS = 6  # Of a long word, such as a URL, only so many pieces at each end are read.
# No space stands before these in real text, so the encoder should not see one.
_UNSPACED = regex.compile(r"[\p{P}\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}]")


class _Window(NamedTuple):
    """A window is a run of a sentence's pieces, of which the middle ones are kept."""

    sentence: int
    pieces: list[int]
    kept: slice
    start: int  # Of the kept pieces, in the sentence.


def _windows(sentence: int, pieces: list[int], size: int) -> Iterator[_Window]:
    """Cuts a long sentence into windows that overlap, so that each piece has context."""
    margin, done = size // 4, 0
    while done < len(pieces):
        first = max(0, min(done - margin, len(pieces) - size))
        end = len(pieces) if first + size >= len(pieces) else first + size - margin
        yield _Window(
            sentence, pieces[first : first + size], slice(done - first, end - first), done
        )
        done = end


class _QuickLinear(nn.Linear):
    """Multiplies through oneDNN, since PyTorch's usual library is slow on AMD's CPUs."""

    def forward(self, input: Tensor) -> Tensor:
        rows = input.reshape(1, -1, 1, self.in_features).permute(0, 3, 1, 2)
        if rows.shape[2] < _FEW_ROWS:
            return super().forward(input)
        kernel = self.weight[..., None, None]
        result = torch.mkldnn_convolution(rows, kernel, self.bias, (0, 0), (1, 1), (1, 1), 1)
        return result.permute(0, 2, 3, 1).reshape(*input.shape[:-1], -1)


def _quicken(network: nn.Module) -> None:
    has_library = torch.backends.mkldnn.is_available()  # type: ignore[no-untyped-call]
    if has_library and platform.machine() in ("x86_64", "AMD64"):
        for module in network.modules():
            if type(module) is nn.Linear:
                module.__class__ = _QuickLinear


class Encoder:
    """Holds a pretrained encoder, without the upper layers, which know less of syntax."""

    def __init__(self, folder: Path) -> None:
        transformers.logging.set_verbosity_error()
        transformers.logging.disable_progress_bar()
        config = transformers.AutoConfig.from_pretrained(folder, **_SAFELY)
        if any(hasattr(config, key) for key in _OTHER_LOADERS):
            raise ValueError("it asks for a loader of its own")
        self._depth = config.num_hidden_layers = max(1, round(config.num_hidden_layers * 3 / 4))
        self._tokenizer = transformers.AutoTokenizer.from_pretrained(folder, **_SAFELY)
        self._network, report = transformers.AutoModel.from_pretrained(
            folder,
            config=config,
            use_safetensors=True,
            dtype=torch.float32,
            attn_implementation="eager",  # Otherwise its settings could name code on the hub.
            output_loading_info=True,
            **_SAFELY,
        )
        if any(not key.startswith("pooler.") for key in report["missing_keys"]):
            raise ValueError("some of its weights are missing")
        _quicken(self._network)
        self._opening, self._closing = self._tokenizer("")["input_ids"]
        self._space = self._tokenizer.get_vocab().get("▁")
        self._window = min(_MOST_WINDOW, config.max_position_embeddings - 2) - 2
        self._lock = threading.Lock()  # Neither the tokenizer nor the cache takes two threads.
        self.width = 2 * config.hidden_size
        self._kept: LRUCache[Forms, Tensor] = LRUCache(_KEPT_WORDS, len)
        self.fingerprint = self.encode([_PROBE], Task())[0][:, ::8].float().numpy()

    def unread_words(self, sentences: Sequence[Forms]) -> int:
        return sum(len(forms) for forms in sentences if forms not in self._kept)

    def vectors(self, sentences: Sequence[Forms], task: Task) -> list[Tensor]:
        """Encodes only those sentences that it has not seen of late."""
        with self._lock:
            found = {forms: self._kept[forms] for forms in sentences if forms in self._kept}
        new = sorted({*sentences} - found.keys(), key=lambda forms: (len(forms), forms))
        chunks = word_chunks(np.array([len(forms) for forms in new]), _CHUNK_WORDS)
        for done, chunk in enumerate(chunks):  # A cancelled task keeps the chunks that it finished.
            stage = task.stage(done / len(chunks), (done + 1) / len(chunks))
            encoded = dict(zip(new[chunk], self.encode(new[chunk], stage), strict=True))
            found |= encoded
            with self._lock:
                self._kept.update(encoded)
        return [found[forms] for forms in sentences]

    def _pieces(self, sentences: Sequence[Forms]) -> dict[str, list[int]]:
        forms = list({form: None for sentence in sentences for form in sentence})
        texts = [" " + form.encode("utf-8", "replace").decode() for form in forms]
        with self._lock:
            cut = self._tokenizer(texts, add_special_tokens=False, split_special_tokens=True)
        found = {}
        for form, pieces in zip(forms, cut["input_ids"], strict=True):
            is_spare = len(pieces) > 1 and pieces[0] == self._space and _UNSPACED.match(form)
            own = pieces[bool(is_spare) :] or [self._tokenizer.unk_token_id or 0]
            found[form] = own[:_WORD_ENDS] + own[_WORD_ENDS:][-_WORD_ENDS:]
        return found

    def _run(self, windows: Sequence[_Window]) -> Tensor:
        """Returns each piece's upper and lower layers, each averaged."""
        rows = [torch.tensor([self._opening, *w.pieces, self._closing]) for w in windows]
        padding = self._tokenizer.pad_token_id or 0
        ids = nn.utils.rnn.pad_sequence(rows, batch_first=True, padding_value=padding)
        mask = torch.arange(ids.shape[1]) < torch.tensor([len(row) for row in rows])[:, None]
        output = self._network(input_ids=ids, attention_mask=mask.long(), output_hidden_states=True)
        layers, third = torch.stack(output.hidden_states), -(-self._depth // 3)
        lower, upper = layers[-2 * third : -third].mean(0), layers[-third:].mean(0)
        return torch.cat([upper, lower], -1)[:, 1:]

    @torch.no_grad()
    def encode(self, sentences: Sequence[Forms], task: Task) -> list[Tensor]:
        """Returns for each sentence one row per word, the mean of its pieces."""
        if not sentences:
            return []
        pieces_of = self._pieces(sentences)
        pieces = [[piece for form in forms for piece in pieces_of[form]] for forms in sentences]
        order = sorted(range(len(pieces)), key=lambda number: -len(pieces[number]))
        windows = [w for n in order for w in _windows(n, pieces[n], self._window)]
        parts: dict[int, list[Tensor]] = {}
        results, done, total = {}, 0, sum(len(window.pieces) for window in windows)
        while windows:
            task.report(done / total)
            count = max(1, _BATCH_PIECES // (len(windows[0].pieces) + 2))
            batch, windows = windows[:count], windows[count:]
            for window, rows in zip(batch, self._run(batch), strict=True):
                number, done = window.sentence, done + len(window.pieces)
                parts.setdefault(number, []).append(rows[window.kept])
                if sum(map(len, parts[number])) == len(pieces[number]):
                    sizes = torch.tensor([len(pieces_of[form]) for form in sentences[number]])
                    whole = torch.cat(parts.pop(number))
                    results[number] = torch.segment_reduce(whole, "mean", lengths=sizes).half()
        return [results[number] for number in range(len(sentences))]
