"""Times a full chart parse, log and count included, against NLTK.

Both sides prepare their grammar before the timing, and fill a new chart in each run.
"""

from parser_core import chart_parse
from parser_core.chart.grammar_file import load_grammar
from tests.benchmarks.measure import ratio, report


def phrases(words):
    return "N P " * ((words - 1) // 2) + "V" + " AUX" * (1 - words % 2)


def parser(words, strategy):
    return lambda: chart_parse(phrases(words), strategy=strategy, categories=True)


def run():
    import nltk

    grammar = load_grammar("paper")
    rules = [f"{rule.left} -> {' '.join(rule.right)}" for rule in grammar.rules]
    rules += [f"{category} -> '{category}'" for category in grammar.categories]
    peer = nltk.TopDownChartParser(nltk.CFG.fromstring(rules))
    for strategy in ("extended", "generation-order"):
        speed, times = ratio(lambda: peer.chart_parse(phrases(67).split()), parser(67, strategy))
        report(
            f"{strategy}, 67 words: times as fast as NLTK", speed, "×", at_least=50, detail=times
        )
        growth, times = ratio(parser(300, strategy), parser(30, strategy))
        report(
            f"{strategy}: 300 words over 30 (n³ is 1000)", growth, "×", at_most=1000, detail=times
        )
