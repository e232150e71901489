"""`python -m tests.benchmarks [NAME…]` prints each figure beside its target."""

import sys
from importlib import import_module

from tests.support import DATA

BENCHMARKS = (
    "opening",
    "api",
    "chart",
    "treebank_grammars",
    "japanese",
    "annotating",
    "slips",
    "tokenizing",
    "comparing",
    "corpus",
    "search",
    "ngram",
    "parsers",
    "top_down",
    "encoder",
    "encoder_large",
    "learning",
    "doubts",
    "induction",
    "derivations",
    "window",
    "figures",
    "endurance",
)

if not DATA.is_dir():
    sys.exit("The benchmarks need the public treebanks; docs/benchmarks.md says where.")
for name in sys.argv[1:] or BENCHMARKS:
    if name not in BENCHMARKS:
        sys.exit(f"Choose among: {', '.join(BENCHMARKS)}")
    print(f"\n{name}")
    import_module(f"tests.benchmarks.{name}").run()
