"""Times opening EWT train and counting one request, against Udapi. Each run is a new process."""

import json
import sys
import time
from collections import Counter
from statistics import median

from tests.benchmarks.measure import EWT_TRAIN, in_new_process, report

REQUEST, KEY = "pattern { X [upos=VERB]; X -[nsubj]-> Y }", "Y.upos"


def _kozue():
    import resources
    from parser_core import open_treebank
    from parser_core.search.counting import count_matches
    from parser_core.search.query import search
    from parser_core.support.threads import Task

    # This starts numba and loads the kernels, as importing does for a compiled library.
    open_treebank(resources.SAMPLE_TREEBANK).field("upos", Task())

    def work():
        matches = search(open_treebank(EWT_TRAIN), REQUEST, Task())
        return {values[0]: size for values, size in count_matches(matches, [KEY], Task()).groups}

    return work


def _udapi():
    import udapi

    def work():
        nodes = udapi.Document(str(EWT_TRAIN)).nodes
        return Counter(n.upos for n in nodes if n.deprel == "nsubj" and n.parent.upos == "VERB")

    return work


def run():
    pairs = [[in_new_process(__name__, side) for side in ("udapi", "kozue")] for _ in range(3)]
    assert all(theirs[2] == ours[2] for theirs, ours in pairs)
    for place, what, target in (
        (0, "open EWT train and count a request: over Udapi", 15),
        (1, "the whole processes, with imports and numba's start", None),
    ):
        theirs, ours = (median(pair[side][place] for pair in pairs) for side in (0, 1))
        report(what, theirs / ours, "×", at_least=target, detail=f"{theirs:.3g} s, {ours:.3g} s")


if __name__ == "__main__":
    first_run = _kozue() if sys.argv[1] == "kozue" else _udapi()
    began = time.process_time()
    result = first_run()
    ended = time.process_time()  # Processor time, of all threads, since the process began.
    print(json.dumps([ended - began, ended, result]))
