"""How well the grammar `japanese` reads UD Japanese GSD dev."""

from itertools import accumulate, pairwise

from parser_core import open_treebank
from parser_core.analysis.studied_sentence import StudiedSentence
from parser_core.chart.grammar_file import load_grammar
from parser_core.chart.parsing import Setup
from parser_core.japanese.morphemes import tokenize
from parser_core.support.threads import Task
from parser_core.treebank.bunsetsu import bunsetsu_arcs, bunsetsu_numbers
from tests.benchmarks.measure import report
from tests.support import DATA

DEV = DATA / "ud" / "ja_gsd-ud-dev.conllu"


def bunsetsu_heads(sentence, setup):
    """(bunsetsu, gold head, found head) for each but the last, on the file's words and bunsetsu."""
    subject = StudiedSentence.of_treebank(sentence)
    subject = StudiedSentence(sentence, "ja", subject.gold)
    tree = subject.first_tree(subject.parse(setup, Task()))
    numbers = bunsetsu_numbers(sentence)
    gold, found = (bunsetsu_arcs(numbers, s.heads) for s in (sentence, tree.sentence))
    return [(n, gold[n][1], found[n][1]) for n in range(1, numbers[-1])]


def _spans(forms):
    return set(
        pairwise(
            accumulate((len("".join(form.split())) for form in forms if form.strip()), initial=0)
        )
    )


def _f1(pairs):
    shared = sum(len(found & gold) for found, gold in pairs)
    return 200 * shared / sum(len(found) + len(gold) for found, gold in pairs)


def scores(path=DEV):
    setup, sentences = Setup(load_grammar("japanese")), list(open_treebank(path))
    readings = [StudiedSentence.of_typed(s.text, "ja").parse(setup, Task()) for s in sentences]
    gold = [_spans(sentence.forms) for sentence in sentences]
    ours = [_spans(m.surface for word in r.chart_words for m in word.morphemes) for r in readings]
    sudachi = [_spans(m.surface for m in tokenize(sentence.text)) for sentence in sentences]
    heads = [head for sentence in sentences for head in bunsetsu_heads(sentence, setup)]
    return {
        "complete": 100 * sum(reading.complete for reading in readings) / len(readings),
        "heads": 100 * sum(gold == found for _, gold, found in heads) / len(heads),
        "next": 100 * sum(gold == number + 1 for number, gold, _ in heads) / len(heads),
        "tokens": _f1(list(zip(ours, gold, strict=True))),
        "sudachi": _f1(list(zip(sudachi, gold, strict=True))),
    }


def run():
    found = scores()
    report("raw text: sentences with a complete parse", found["complete"], "%", at_least=95)
    report(
        "bunsetsu with the right head",
        found["heads"],
        "%",
        at_least=80,
        detail=f"always the next: {found['next']:.1f}",
    )
    report(
        "token F1 of the first solution",
        found["tokens"],
        "%",
        at_least=found["sudachi"],
        detail="the target is Sudachi's best path",
    )
