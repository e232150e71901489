"""`python -m tests.encoder.rebuild [OUT]` trains the bundled head, `multilingual`, afresh."""

import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import torch

from parser_core.encoder.fetching import fetch
from parser_core.encoder.fitting import Pace, batches, fit, new_head
from parser_core.encoder.lessons import family, lessons_of
from parser_core.encoder.loading import load_encoder
from parser_core.encoder.model import DEFAULT_ENCODER, EncoderModel, save_model, trees_to_learn
from parser_core.parsers.training.examples import Examples
from parser_core.support.bundled import MODELS
from parser_core.support.threads import Task
from parser_core.treebank.formats.conll_fields import Field
from parser_core.treebank.treebank import load_treebank
from tests.support import DATA

# Those under CC BY-SA, without Finnish, Irish and Indonesian, which are kept for measuring.
TREEBANKS = {
    "Arabic PUD": "ar_pud-ud-test",
    "Chinese GSD": "zh_gsd-ud-dev",
    "Croatian SET": "hr_set-ud-dev",
    "Czech PUD": "cs_pud-ud-test",
    "Danish DDT": "da_ddt-ud-dev",
    "English EWT": "en_ewt-ud-train",
    "French GSD": "fr_gsd-ud-dev",
    "German GSD": "de_gsd-ud-dev",
    "Japanese GSD": "ja_gsd-r2.9-train",
    "Korean GSD": "ko_gsd-ud-dev",
    "Persian Seraji": "fa_seraji-ud-dev",
    "Spanish GSD": "es_gsd-ud-dev",
    "Swedish Talbanken": "sv_talbanken-ud-dev",
    "Turkish Kenet": "tr_kenet-ud-dev",
}
WORDS = 2_400_000  # Repeats included.
LEVELLING = 0.35  # A treebank's share of them is its size to this power.
PACE = Pace(batch_words=600, rate=2e-3, dropout=0.25, decay=0.05)
COMMON_FEATURE = 3  # A feature's value is learnt if so many treebanks have it.


def universal(examples, treebanks):
    """Leaves out what is one treebank's own: XPOS, subtypes and rare features."""
    relations, fields = examples.relations, examples.text.fields
    each = [{f for v in t.field("feats", Task()).values for f in v.split("|")} for t in treebanks]
    common = {f for f in set().union(*each) if sum(f in own for own in each) >= COMMON_FEATURE}
    feats = [
        "|".join(f for f in v.split("|") if f in common) or "_" for v in fields["feats"].values
    ]
    text = examples.text.without(["xpos"])
    text = replace(text, fields=text.fields | {"feats": Field(fields["feats"].ids, feats)})
    families = Field(relations.ids, [family(label) for label in relations.values])
    return replace(examples, text=text, relations=families)


def plan_of(numbers, lengths, ends, random):
    parts = np.split(numbers, numbers.searchsorted(ends[:-1]))
    sizes = np.array([lengths[part].sum() for part in parts])
    repeats = WORDS * sizes**LEVELLING / (sizes**LEVELLING).sum() / sizes
    streams = [
        np.concatenate([random.permutation(part) for _ in range(int(times) + 1)])[
            : int(times * len(part))
        ]
        for part, times in zip(parts, repeats, strict=True)
    ]
    rounds = zip(*(np.array_split(stream, 20) for stream in streams), strict=True)
    return [
        b for r in rounds for b in batches(np.concatenate(r), lengths, PACE.batch_words, random)
    ]


def rebuild(path):
    fetch(DEFAULT_ENCODER, Task())
    files = [DATA / "ud" / f"{name}.conllu" for name in TREEBANKS.values()]
    treebanks = [load_treebank(file, None, Task()) for file in files]
    examples, encoder = (
        universal(Examples.of(treebanks, Task()), treebanks),
        load_encoder(DEFAULT_ENCODER),
    )
    text, numbers = examples.text, trees_to_learn(examples)
    lessons, random = lessons_of(examples, numbers), np.random.default_rng(0)
    vectors = dict(zip(numbers.tolist(), encoder.vectors(text.forms(numbers), Task()), strict=True))
    plan = plan_of(numbers, text.lengths, np.cumsum([len(t) for t in treebanks]), random)
    torch.manual_seed(0)
    head = new_head(lessons.classes, [vectors[n] for n in np.concatenate(plan).tolist()])
    fit(head, vectors, text, lessons, plan, PACE, Task())
    credit = f"Universal Dependencies: {', '.join(TREEBANKS)}, by their annotators. CC BY-SA 4.0."
    card = {"credit": credit, "sentences": str(len(numbers)), "common_words": ""}
    weights = head.weights()
    save_model(
        EncoderModel(DEFAULT_ENCODER, encoder.fingerprint, weights, lessons.classes, (), card), path
    )


if __name__ == "__main__":
    rebuild(Path(sys.argv[1]) if sys.argv[1:] else MODELS / "multilingual.npz")
