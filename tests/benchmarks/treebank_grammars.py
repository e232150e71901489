"""Measures how much a grammar from half a treebank covers, and how fast it is read."""

from parser_core.chart.grammar_file import read_grammar
from parser_core.chart.parsing import every_phrase
from parser_core.chart.tagged_words import from_tags
from parser_core.chart.treebank_grammar import grammar_text_of
from parser_core.support.threads import Task
from parser_core.treebank.source import Source
from parser_core.treebank.treebank import Treebank, load_treebank
from tests.benchmarks.measure import EWT_TRAIN, ratio, report
from tests.support import DATA

MOST_WORDS = 30


def coverage(path, most_sentences=None):
    """Returns the per cent of the second half's short sentences that parse, and some counts."""
    whole = load_treebank(path, None, Task())
    middle = len(whole) // 2
    data = whole.source.data[: whole.index.starts[middle]]
    half = Treebank(Source(data, data), dialect=whole.dialect)
    grammar = read_grammar(grammar_text_of(half, path.name, Task(), has_lexicon=False).text)
    short = [n for n in range(middle, len(whole)) if 0 < whole.index.lengths[n] <= MOST_WORDS]
    short = short[:: 1 + len(short) // most_sentences] if most_sentences else short
    forests = (every_phrase(grammar, from_tags(whole[n], grammar), Task()) for n in short)
    parsed = sum(forest.count(grammar.starts[0]) > 0 for forest in forests)
    return 100 * parsed / len(short), f"{parsed} of {len(short)}, {len(grammar.rules)} rules"


def time_reading():
    def opened():
        return load_treebank(EWT_TRAIN, None, Task())

    times, detail = ratio(lambda: grammar_text_of(opened(), "", Task()), opened)
    report("EWT train: open and read a grammar, over open", times, "×", at_most=5, detail=detail)


def run():
    time_reading()
    for path in sorted((DATA / "ud").glob("*.conllu")):
        share, detail = coverage(path)
        report(f"{path.stem}: complete parses", share, "%", at_least=97, detail=detail)
    for name in ("gum", "keyaki"):
        share, detail = coverage(DATA / "brackets" / name)
        report(f"{name}: complete parses", share, "%", detail=detail)
