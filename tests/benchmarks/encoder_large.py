"""The encoder trained on the bundled parsers' own files, beside them. It takes about an hour."""

import tempfile
from pathlib import Path

from parser_core.analysis.tree_models import load_parser
from tests.benchmarks import parsers
from tests.benchmarks.encoder import examples_of, marked, share_in_doubted_tenth
from tests.benchmarks.measure import report
from tests.support import DATA


def run():
    for language, (file, _) in parsers.LANGUAGES.items():
        train, dev = (DATA / "ud" / f"{file}-{part}.conllu" for part in ("train", "dev"))
        with tempfile.TemporaryDirectory() as folder:
            trained = str(Path(folder, "trained.npz"))
            parsers.kozue("train", "encoder", train, "-o", trained)
            for name in (
                trained,
                "multilingual",
                f"{language}-top-down",
                f"{language}-shift-reduce",
            ):
                marking, doubts = marked(load_parser(name), examples_of([dev.read_bytes()]))
                scores, raw = marking.scores(), parsers.from_raw_text(name, dev)
                what, target = (
                    f"{language}, {Path(name).stem}",
                    90 * (name == trained and language == "en"),
                )
                report(
                    f"{what}: LAS, gold words",
                    scores.las,
                    "%",
                    target,
                    detail=f"UAS {scores.uas:.2f}",
                )
                report(f"{what}: LAS, raw text", raw["las"], "%", detail=f"UAS {raw['uas']:.2f}")
                if doubts is not None:
                    share = share_in_doubted_tenth(~(marking.has_head & marking.has_label), doubts)
                    report(f"{what}: wrong arcs in the most doubted tenth", share, "%", 100 / 3)
