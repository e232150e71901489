"""The trained parsers against UDPipe 1, from CoNLL-U in memory to CoNLL-U, labels included.

Every timed run reads and parses the text anew. Only the model stays loaded, as UDPipe's does.
"""

import json
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from parser_core.parsers.conllu_output import written
from parser_core.parsers.features.word_table import Text
from parser_core.parsers.model import PARSERS, load_model
from parser_core.parsers.parsing import Search, parse
from parser_core.scoring.aligning import mark_sentences
from parser_core.support.threads import Task
from tests.benchmarks.measure import ratio, report
from tests.support import DATA, ROOT, treebank_of

LANGUAGES = {"en": ("en_ewt-ud", "en_ewt"), "ja": ("ja_gsd-r2.9", "ja_gsd-r2.9")}


def parsed(model, content, threads=1):
    treebank = treebank_of(content)
    text = Text.of_treebank(treebank, Task())
    return b"".join(written(treebank, text, parse(model, text, Search(), Task(), threads)))


def scores(gold, content):
    return mark_sentences(gold, list(treebank_of(content)), 10**9, False).scores()


def kozue(*arguments):
    command = [sys.executable, ROOT / "main.py", *arguments]
    return subprocess.run(command, capture_output=True, check=True).stdout


def from_raw_text(name, gold_file):
    """Returns the scores that a user gets by parsing the gold texts, one per line."""
    lines = "\n".join(sentence.text for sentence in treebank_of(gold_file.read_bytes()))
    with tempfile.TemporaryDirectory() as folder:
        raw, predicted = Path(folder, "raw.txt"), Path(folder, "predicted.conllu")
        raw.write_text(lines, encoding="utf-8")
        kozue("parse", raw, "--model", name, "-o", predicted)
        return json.loads(kozue("eval", gold_file, predicted, "--json"))


def run():
    from ufal.udpipe import Model, Pipeline

    for language, (file, peer_file) in LANGUAGES.items():
        path = DATA / "ud" / f"{file}-dev.conllu"
        content = path.read_text(encoding="utf-8")
        gold = list(treebank_of(content))
        peer_model = Model.load(str(DATA / "peers" / f"{peer_file}.udpipe"))
        pipeline = Pipeline(peer_model, "conllu", Pipeline.NONE, Pipeline.DEFAULT, "conllu")
        peer = partial(pipeline.process, content)
        rival = scores(gold, peer())
        report(f"{language} UDPipe: LAS", rival.las, "%", detail=f"UAS {rival.uas:.2f}")
        for parser in reversed(PARSERS):
            name, is_top_down = f"{language}-{parser}", parser == "top-down"
            work = partial(parsed, load_model(name), content)
            own = scores(gold, work())
            detail = ", ".join(f"{key} {value:.2f}" for key, value in own._asdict().items())
            if is_top_down:
                report(f"{name}: UAS", own.uas, "%", at_least=rival.uas - 0.5, detail=detail)
            else:
                report(f"{name}: LAS", own.las, "%", at_least=rival.las, detail=detail)
            rival, from_text = own, from_raw_text(name, path)
            report(
                f"{name}: LAS from raw text",
                from_text["las"],
                "%",
                detail=f"UAS {from_text['uas']:.2f}",
            )
            speed, times = ratio(peer, work, 3)
            report(f"{name}: speed over UDPipe", speed, "×", 1 if is_top_down else 5, detail=times)
            speed, times = ratio(work, partial(work, threads=2), 5 if is_top_down else 15)
            report(f"{name}: two threads over one", speed, "×", at_least=1.7, detail=times)
