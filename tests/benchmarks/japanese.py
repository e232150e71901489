"""How well, and how fast, the grammar `japanese` reads raw text."""

from statistics import median
from time import perf_counter

from parser_core import InputError, chart_parse, open_treebank
from parser_core.analysis.studied_reading import StudiedReading
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.chart.grammar_file import load_grammar
from parser_core.chart.parsing import Setup
from parser_core.chart.readings import Readings, reading_of
from parser_core.japanese.morphemes import tokenize
from parser_core.support.threads import Task
from parser_core.treebank.spans import spans_of
from tests.benchmarks.bunsetsu_scores import aligned_heads, of_table, of_treebank
from tests.benchmarks.measure import report
from tests.support import DATA, ROOT

GSD_DEV = DATA / "ud" / "ja_gsd-ud-dev.conllu"
WIKIPEDIA_DEV = DATA / "knp" / "wac-dev.knp"


def rank_of_intended(case, most=5):
    """Returns the place of the gold reading in the list, or one more than `most`."""
    readings = Readings(chart_parse(case.text)).first(most, Task())
    is_gold = [aligned_heads(case, r.bunsetsu, r.heads) == case.heads[:-1] for r in readings]
    return is_gold.index(True) + 1 if any(is_gold) else most + 1


def bunsetsu_scores(sentences):
    """A sentence that is refused has no head right."""
    right = right_by_end = following = total = 0
    complete = []
    for gold in sentences:
        heads = gold.heads[:-1]
        total += len(heads)
        following += sum(head == number + 1 for number, head in enumerate(heads))
        try:
            parse = StudiedSentence.of_typed(gold.text, "ja").parse(_setup(), Task())
        except InputError:
            continue
        reading = reading_of(parse.chart_words, parse.first)
        complete += [gold] * parse.complete
        right += _matches(heads, aligned_heads(gold, reading.bunsetsu, reading.heads))
        right_by_end += _matches(heads, aligned_heads(gold, reading.bunsetsu, reading.heads, True))
    return {
        "heads": 100 * right / total,
        "by end": 100 * right_by_end / total,
        "next": 100 * following / total,
        "complete": 100 * len(complete) / len(sentences),
        "complete of two": 100 * _count_with_arcs(complete) / _count_with_arcs(sentences),
    }


def _count_with_arcs(sentences):
    return sum(len(gold.bunsetsu) > 1 for gold in sentences)


def _setup():
    return Setup(load_grammar("japanese"))


def _matches(one, other):
    return sum(own == theirs for own, theirs in zip(one, other, strict=True))


def _arcs(sentence):
    spans = [None, *spans_of(sentence.forms)]
    pairs = zip(spans[1:], sentence.heads, sentence.words, strict=True)
    return {(span, spans[head], word.deprel.partition(":")[0]) for span, head, word in pairs}


def _f1(pairs, fields):
    pairs = [[{arc[:fields] for arc in arcs} for arcs in pair] for pair in pairs]
    return 200 * sum(len(a & b) for a, b in pairs) / sum(len(a) + len(b) for a, b in pairs)


def _first_tree(text):
    typed = StudiedSentence.of_typed(text, "ja")
    return StudiedReading.first_of(typed, typed.parse(_setup(), Task())).plain_tree


def _milliseconds(work, texts):
    times = []
    for text in texts:
        start = perf_counter()
        work(text)
        times.append(1000 * (perf_counter() - start))
    return median(times), f"{len(times)} sentences; the slowest {max(times):.0f} ms"


def _report_cases():
    cases = of_table(ROOT / "tests" / "cases" / "japanese.tsv")
    ranks = {case.text: rank_of_intended(case) for case in cases}
    firsts = [ranks[case.text] == 1 for case in cases if case.kind == "syntax"]
    report("cases that syntax decides: first", 100 * sum(firsts) / len(firsts), "%", at_least=95)
    listed = sum(rank <= 5 for rank in ranks.values())
    report("all cases: among the first five", 100 * listed / len(ranks), "%", at_least=98)


def _report_waits(texts):
    """Each sentence is parsed here for the first time."""
    sizes = {text: len(_words(text)) for text in texts}
    wait, detail = _milliseconds(_first_tree, [t for t in texts if 28 <= sizes[t] <= 32])
    report("30 words: the first reading", wait, "ms", at_most=50, detail=detail)
    parses = [chart_parse(text) for text in texts if 50 <= sizes[text] <= 70]
    wait, detail = _milliseconds(lambda parse: Readings(parse).first(20, Task()), parses)
    report("60 words: twenty readings, once parsed", wait, "ms", detail=detail)


def _words(text):
    return StudiedSentence.of_typed(text, "ja").paths(load_grammar("japanese"))[0]


def run():
    _report_cases()
    treebank = list(open_treebank(GSD_DEV))
    _report_waits([sentence.text for sentence in treebank])
    for name, path, target in (("GSD", GSD_DEV, 87), ("Wikipedia", WIKIPEDIA_DEV, 88)):
        found = bunsetsu_scores(of_treebank(path))
        detail = f"by the head's end: {found['by end']:.1f}; always the next: {found['next']:.1f}"
        report(f"{name}: bunsetsu heads", found["heads"], "%", at_least=target, detail=detail)
        detail = f"of two or more bunsetsu: {found['complete of two']:.1f}"
        report(f"{name}: complete parses", found["complete"], "%", at_least=98, detail=detail)
    pairs = [(_arcs(_first_tree(gold.text).sentence), _arcs(gold)) for gold in treebank]
    report("GSD: LAS", _f1(pairs, 3), "%", detail=f"UAS {_f1(pairs, 2):.1f}")
    sudachi = [
        ({(span,) for span in spans_of(m.surface for m in tokenize(gold.text))}, _arcs(gold))
        for gold in treebank
    ]
    report("GSD: token F1", _f1(pairs, 1), "%", detail=f"Sudachi alone: {_f1(sudachi, 1):.2f}")
