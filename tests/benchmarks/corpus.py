"""Times the memory-load experiment and search on a million words, against Udapi."""

import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import resources
from parser_core import open_treebank
from parser_core.search.query import search
from parser_core.support.threads import Task
from parser_core.transitions.memory_load import measure_load
from parser_core.treebank.treebank import Treebank
from tests.benchmarks.measure import EWT_TRAIN, in_new_process, peak_memory_added, ratio, report
from tests.support import ROOT

QUERY = "V [upos=VERB]; S [upos=PRON]; V -[nsubj]-> S"


def oracles(treebank, threads=1):
    return measure_load(treebank, Task(), span_limits=(), threads=threads)


def scan(document):
    return [
        n
        for n in document.nodes
        if n.deprel == "nsubj" and n.upos == "PRON" and n.parent.upos == "VERB"
    ]


def first_search(treebank):
    """Searches the treebank as it is just after opening, when no column has been read."""
    opened = Treebank(treebank.source, dialect=treebank.dialect, index=replace(treebank.index))
    return search(opened, QUERY, Task())


def run():
    import udapi

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "million.conllu")
        path.write_bytes(EWT_TRAIN.read_bytes() * 5)
        command = [sys.executable, "main.py", "depth", str(path), "--json"]
        for what, work, target in (
            ("read and run three oracles, one thread", lambda: oracles(open_treebank(path)), 15),
            (
                "the whole `kozue depth` process",
                lambda: subprocess.run(command, cwd=ROOT, check=True, capture_output=True),
                6,
            ),
        ):
            speed, times = ratio(lambda: udapi.Document(str(path)), work, 1)
            report(f"{what}: over Udapi's load", speed, "×", at_least=target, detail=times)
        treebank = open_treebank(path)
        speed, times = ratio(lambda: oracles(treebank), lambda: oracles(treebank, 2), 21)
        report("three oracles: two threads over one", speed, "×", at_least=1.6, detail=times)

        document = udapi.Document(str(path))
        assert len(scan(document)) == len(search(treebank, QUERY, Task()).sentences)
        speed, times = ratio(lambda: scan(document), lambda: first_search(treebank))
        report("the first search: over a loop in a loaded Udapi", speed, "×", detail=times)
        speed, times = ratio(lambda: scan(document), lambda: search(treebank, QUERY, Task()))
        report(
            "a repeat, its columns already read: the same", speed, "×", at_least=20, detail=times
        )
        growth = in_new_process(__name__, path) / in_new_process(__name__, EWT_TRAIN)
        report("peak memory, five times the input", growth, "×", at_most=5)


def _everything(path):
    treebank = open_treebank(path)
    return measure_load(treebank, Task(), seed=0), search(treebank, QUERY, Task())


if __name__ == "__main__":
    _everything(resources.SAMPLE_TREEBANK)
    print(peak_memory_added(lambda: _everything(sys.argv[1])))
