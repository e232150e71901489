"""Times `kozue compare` against Udapi's load. Each run is a whole new process."""

import random
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from parser_core import open_treebank
from tests.benchmarks.measure import EWT_TRAIN, report
from tests.comparing.versions import second_version, with_cell, written
from tests.support import ROOT


def _cpu_seconds(*arguments):
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run([sys.executable, *arguments], cwd=ROOT, stdout=subprocess.DEVNULL, check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def _relabelled(sentence, chance):
    own = sentence
    for position in chance.sample(range(len(own.words)), 1 + len(own.words) // 10):
        own = with_cell(own, position, upos="X", deprel="dep")
    return own


def run():
    sentences, chance = list(open_treebank(EWT_TRAIN)), random.Random(0)
    recut = [
        second_version([s], chance, False)[0] if chance.random() < 0.15 else s for s in sentences
    ]
    copies = {
        "a copy": EWT_TRAIN.read_bytes(),
        "all sentences relabelled": written(_relabelled(own, chance) for own in sentences),
        "15% edited, words too": written(recut),
    }
    # Udapi takes long to free a document, which is no part of loading it.
    loading = f"import os, udapi; kept = udapi.Document({str(EWT_TRAIN)!r}); os._exit(0)"
    udapi = median(_cpu_seconds("-c", loading) for _ in range(3))
    with tempfile.TemporaryDirectory() as folder:
        for name, data in copies.items():
            path = Path(folder, "copy.conllu")
            path.write_bytes(data)
            own = median(_cpu_seconds("main.py", "compare", EWT_TRAIN, path) for _ in range(3))
            target, detail = 1 if name == "a copy" else None, f"{own:.3g} s, {udapi:.3g} s"
            report(
                f"EWT train, {name}: over Udapi", own / udapi, "×", at_most=target, detail=detail
            )
