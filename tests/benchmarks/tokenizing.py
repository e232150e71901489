"""Scores New from Text on the second half of UD files, with and without the first half's help."""

from itertools import accumulate, pairwise

from parser_core import open_treebank
from parser_core.scoring.aligning import _aligned, _words_of
from parser_core.support.threads import Task
from parser_core.text.conventions import conventions_of
from parser_core.text.tokenizing import _english_sentences, sentences_of
from tests.benchmarks.measure import report
from tests.support import DATA

TREEBANKS = (
    "ar_pud",
    "cs_pud",
    "de_gsd",
    "el_gdt",
    "es_gsd",
    "fa_seraji",
    "fi_tdt",
    "fr_gsd",
    "he_htb",
    "hu_szeged",
    "id_gsd",
    "it_isdt",
    "sv_talbanken",
    "tr_kenet",
)
SENTENCES_A_LINE = 10


def _f1(right, gold, found):
    return 200 * right / (len(gold) + len(found))


def _extents(sentences):
    sizes = (len("".join(sentence.text_from_tokens().split())) for sentence in sentences)
    return set(pairwise(accumulate(sizes, initial=0)))


def scores(gold, found):
    """Returns the F1 of words and of sentences, aligned as in the CoNLL 2018 shared task."""
    (mine, _), (theirs, _) = _words_of(gold), _words_of(found)
    sentences = len(_extents(gold) & _extents(found))
    return _f1(len(_aligned(mine, theirs)), mine, theirs), _f1(sentences, gold, found)


def run():
    for name in TREEBANKS:
        sentences = list(open_treebank(next((DATA / "ud").glob(f"{name}-ud-*.conllu"))))
        known, gold = sentences[: len(sentences) // 2], sentences[len(sentences) // 2 :]
        lines = [
            " ".join(s.text_from_tokens() for s in gold[start : start + SENTENCES_A_LINE])
            for start in range(0, len(gold), SENTENCES_A_LINE)
        ]
        text = "\n".join(lines)
        for way, found in (
            ("English rules", [s for line in lines for s in _english_sentences(line)]),
            ("no treebank", sentences_of(text)),
            ("its first half", sentences_of(text, conventions_of(known, Task()))),
        ):
            words, whole = scores(gold, list(found))
            report(f"{name}, {way}: word F1", words, "%", detail=f"sentence F1 {whole:.1f}")
