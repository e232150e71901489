import json
import pickle

import conllu
import pandas
import pytest

import parser_core as k
from resources import SAMPLE_TREEBANK

pytestmark = pytest.mark.filterwarnings("ignore:scored", "ignore:.*another language")


@pytest.fixture
def records(kozue):
    return lambda *words: [json.loads(line) for line in kozue(*words, "--json")[1].splitlines()]


def test_results_equal_the_commands(sample, kozue, records):
    load, [depth] = (
        k.memory_load(sample, random=True, seed=3),
        records("depth", SAMPLE_TREEBANK, "--random", "--seed", 3),
    )
    assert (load.counts, load.used) == (depth["counts"], depth["used"])
    matches, pattern = k.search(SAMPLE_TREEBANK, "* -[root]-> X"), "* -[root]-> X"
    assert len(matches) == len(sample) and matches[-1].forms[0] in sample[-1].forms
    found = [{"sentence": match.sentence + 1, "words": match.words} for match in matches]
    assert found == records("search", SAMPLE_TREEBANK, pattern)
    groups = records("search", SAMPLE_TREEBANK, pattern, "--count", "X.upos")
    assert matches.counts("X.upos") == [
        {"X.upos": g["values"][0], "count": g["count"]} for g in groups
    ]
    [traced] = records("trace", SAMPLE_TREEBANK, "--sentence", 2)
    assert [step._asdict() for step in k.trace(sample[1])] == traced["steps"]
    assert k.trace(sample[1]).embedding_depth == traced["embedding_depth"]
    table = kozue("trace", SAMPLE_TREEBANK, "--sentence", 2, "--table", "csv")[1]
    assert k.trace(sample[1]).table("csv") == table
    parsed = kozue("parse", "--text", "猫が走る。犬も走る。", "--model", "ja-top-down")[1]
    assert list(k.parse("猫が走る。犬も走る。", "ja-top-down")) == list(
        k.Treebank(conllu.parse(parsed))
    )
    assert k.extract_grammar(sample).text == kozue("grammar", SAMPLE_TREEBANK)[1]


@pytest.mark.parametrize(
    ("kind", "options", "flags"),
    [
        ("ngram", {"order": 3}, ["-n", 3]),
        ("top-down", {"epochs": 1, "beam": 2}, ["--epochs", 1, "--beam", 2]),
        ("shift-reduce", {"epochs": 1, "seed": 4}, ["--epochs", 1, "--seed", 4]),
        ("dmv", {"iterations": 1, "depth": None}, ["--iterations", 1, "--depth", "none"]),
    ],
)
def test_each_kind_is_trained_saved_and_loaded(kind, options, flags, sample, tmp_path, records):
    part, file, mine, theirs = sample[:6], *(tmp_path / n for n in ("t.conllu", "a.npz", "b.npz"))
    part.save(file)
    model = k.train(kind, [part[:3], part[3:]], dev=part, **options)
    [printed] = records("train", kind, file, "-o", theirs, "--dev", file, *flags)
    assert model.scores[0] == pytest.approx(printed, abs=1e-4)
    model.save(mine)
    assert (model.kind, model.sentences > 0, k.load_model(mine).kind) == (kind, True, kind)
    scores = k.evaluate(part, model=model)
    for same in (mine, str(theirs), pickle.loads(pickle.dumps(model))):
        assert k.evaluate(file, model=same) == scores


def test_an_encoder_s_model_is_trained_saved_and_loaded(sample, small_encoder, tmp_path):
    part = sample[15:17]
    model = k.train("encoder", part, encoder=small_encoder, epochs=1, dev=part, threads=1)
    model.save(tmp_path / "head.npz")
    loaded = k.load_model(tmp_path / "head.npz")
    assert (loaded.kind, loaded.sentences, model.sentences) == ("encoder", None, 2)
    assert k.evaluate(part, k.parse(part, loaded, threads=1)) == model.scores


def test_tables_go_into_pandas_and_everything_pickles_and_has_a_short_repr(sample):
    matches, chart = k.search(sample, "V -[obj]-> O"), k.chart_parse("角から3軒目に行く")
    parsed, segmented = k.parse(sample[:4], "ja-shift-reduce"), k.segment("猫が走る")
    compared = k.compare(
        sample[:4], k.Treebank([*parsed[:3], *k.Treebank.from_text(sample[3].text)])
    )
    tables = {
        "sentence words forms": matches,
        "O.upos count": matches.counts("O.upos"),
        "sentence sent_id left word right": matches.concordance(),
        "action depth": k.trace(sample[0]),
        "measure depth count coverage": k.memory_load(sample),
        "words tree bunsetsu heads": chart.readings(2),
        "cuts score rule": segmented.candidates,
        "uas las root exact": k.evaluate(sample[:4], parsed),
        "sentence word field a b": compared,
        "field a b count": compared.confusions,
        "line sentence message": k.validate(k.Treebank.from_text("It rains.")),
    }
    for columns, table in tables.items():
        frame = pandas.DataFrame(table)
        assert (list(frame.columns), len(frame)) == (columns.split(), len(table))
        if hasattr(table, "_repr_html_"):
            assert table._repr_html_().count("<tr>") == 1 + min(10, len(table))
        assert repr(list(pickle.loads(pickle.dumps(table)))) == repr(list(table))
    others = [sample, sample[0], sample[0].words[0], chart, chart.first, segmented, matches[:2]]
    others += [k.load_model("ja-ngram"), k.extract_grammar(sample)]
    for result in [*tables.values(), *(next(iter(table)) for table in tables.values()), *others]:
        assert (
            len(repr(result)) <= 110 and "\n" not in repr(result) and " at 0x" not in repr(result)
        )
    assert pickle.loads(pickle.dumps(chart)).readings(2) == chart.readings(2)


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("span_limit", lambda t: k.embedding_depth([0], span_limit=0)),
        ("span_limit", lambda t: k.embedding_depth([0], span_limit="2")),
        ("heads", lambda t: k.lift([1.5, 0])),
        ("heads", k.trace),
        ("system", lambda t: k.trace([0], "lr")),
        ("path", lambda t: k.open_treebank(None)),
        ("choices", lambda t: k.open_treebank("a", choices={"head": 6})),
        ("index", lambda t: t["a"]),
        ("index", lambda t: t[::0]),
        ("name", lambda t: t.column("tag")),
        ("path", lambda t: t.save("a.docx")),
        ("treebank", lambda t: k.search(3, "a")),
        ("pattern", lambda t: k.search(t, " ")),
        ("keys", lambda t: k.search(t, "a").counts()),
        ("systems", lambda t: k.memory_load(t, ["lr"])),
        ("threads", lambda t: k.memory_load(t, threads=0)),
        ("text", lambda t: k.chart_parse(None)),
        ("strategy", lambda t: k.chart_parse("猫", strategy="x")),
        ("count", lambda t: k.chart_parse("猫").readings(-1)),
        ("lexicon", lambda t: k.extract_grammar(t, lexicon="no")),
        ("model", lambda t: k.parse("猫", "ja-ngram")),
        ("model", lambda t: k.segment("猫", k.load_model("ja-top-down"))),
        ("beam", lambda t: k.parse("猫", "ja-top-down", beam=10**6)),
        ("source", lambda t: k.parse(b"a", "ja-top-down")),
        ("encoder", lambda t: k.load_model("ja-ngram", encoder="a")),
        ("kind", lambda t: k.train("crf", t)),
        ("epochs", lambda t: k.train("top-down", t, epochs=0)),
        ("epochs", lambda t: k.train("dmv", t, epochs=2)),
        ("depth", lambda t: k.train("dmv", t, depth="deep")),
        ("order", lambda t: k.train("ngram", t, order=9)),
        ("predicted, model", k.evaluate),
        ("punct", lambda t: k.evaluate(t, model="ja-ngram", punct=False)),
        ("ignore", lambda t: k.compare(t, t, ignore="colour")),
        ("language", lambda t: k.validate(t, language=3)),
        ("subject", lambda t: k.export(t, "a.svg")),
    ],
)
def test_a_bad_argument_is_named(name, call, sample):
    with pytest.raises(k.InputError, match=f"^{name}: [^\n]*$"):
        call(sample)


def test_search_stays_a_function_when_its_package_is_imported():
    __import__("parser_core.search.query")
    assert callable(k.search) and set(k.__all__) <= set(dir(k))


def test_a_sentence_that_gets_no_tree_is_named(sample):
    long = [{"form": "a"} for _ in range(301)]
    with pytest.warns(UserWarning, match="without a new tree"):
        parsed = k.parse(k.Treebank([sample[15], long]), "en-shift-reduce")
    assert (parsed.unparsed, parsed[::-1].unparsed, len(parsed[1].words)) == ((1,), (0,), 301)
