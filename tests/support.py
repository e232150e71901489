"""Trees and treebanks made for tests."""

from functools import cache
from itertools import product
from pathlib import Path

from parser_core.editing.word_edits import split_word
from parser_core.treebank.source import decode
from parser_core.treebank.treebank import Treebank

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "tests" / "cases"
DATA = ROOT.parent / "shared" / "data"


def conllu(heads, forms=None, labels=None):
    forms = forms or [f"w{i}" for i in range(1, len(heads) + 1)]
    labels = labels or ["root" if head == 0 else "dep" for head in heads]
    rows = zip(forms, heads, labels, strict=True)
    lines = (
        f"{i}\t{f}\t_\tX\t_\t_\t{h}\t{label}\t_\t_\n" for i, (f, h, label) in enumerate(rows, 1)
    )
    return "".join(lines) + "\n"


def split_at(sentence, word_id, offset):
    form = sentence.forms[int(word_id) - 1]
    return split_word(sentence, word_id, [form[:offset], form[offset:]])


def treebank_of(text):
    return Treebank(decode(text if isinstance(text, bytes) else text.encode()))


@cache
def _forests(first, last, head):
    """Every way to cover first…last with projective subtrees that hang on `head`."""
    if first > last:
        return [()]
    return [
        (*left, head, *right, *rest)
        for end in range(first, last + 1)
        for top in range(first, end + 1)
        for left, right, rest in product(
            _forests(first, top - 1, top),
            _forests(top + 1, end, top),
            _forests(end + 1, last, head),
        )
    ]


def projective_trees(count, single_root=True):
    return [heads for heads in _forests(1, count, 0) if heads.count(0) == 1 or not single_root]


def random_tree(rng, count):
    order = rng.sample(range(1, count + 1), count)
    heads = [0] * count
    for place, word in enumerate(order[1:], 1):
        heads[word - 1] = rng.choice(order[:place])
    return heads


def crosses(heads):
    arcs = [sorted((word, head)) for word, head in enumerate(heads, 1)]
    return any(a < c < b < d for a, b in arcs for c, d in arcs)
