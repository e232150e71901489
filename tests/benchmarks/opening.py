"""Times the opening of a treebank against Udapi. Each run opens the file anew."""

import sys
import tempfile
from pathlib import Path

import resources
from parser_core import open_treebank
from tests.benchmarks.measure import EWT_TRAIN, in_new_process, peak_memory_added, ratio, report


def run():
    import udapi

    speed = ratio(lambda: udapi.Document(str(EWT_TRAIN)), lambda: open_treebank(EWT_TRAIN))
    report("open EWT train: times as fast as Udapi", speed[0], "×", at_least=20, detail=speed[1])
    added = in_new_process(__name__, EWT_TRAIN)
    report(
        "peak memory added, over the file's size", added / EWT_TRAIN.stat().st_size, "×", at_most=4
    )
    with tempfile.TemporaryDirectory() as folder:
        large = Path(folder, "large.conllu")
        large.write_bytes(EWT_TRAIN.read_bytes() * 10)
        growth = ratio(lambda: open_treebank(large), lambda: open_treebank(EWT_TRAIN), 9)
        report("ten times the file: times as long", growth[0], "×", at_most=12, detail=growth[1])


if __name__ == "__main__":
    open_treebank(resources.SAMPLE_TREEBANK)  # Loads the kernels.
    print(peak_memory_added(lambda: open_treebank(sys.argv[1])))
