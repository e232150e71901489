import shutil

from gui import settings


def test_the_settings_of_671e37c_open_whole(released, launch):
    folder, file = released("671e37c"), settings._store().fileName()
    settings.remember("theme", "light")
    settings._store().sync()
    shutil.copy(folder / "kozue.ini", file)
    assert settings.problem() is None
    assert [tuple(entry)[:3] for entry in settings.recent_files()] == [
        ("sentences.conllu", 4, None),
        ("file.conllu", 1, "cp932"),
    ]
    stored = {
        "language": "en",
        "theme": "dark",
        "chart/draft": "S -> N V  # 下書き",
        "chart/grammar files": ["grammar.cfg"],
        "chart/grammar/ja": "grammar.cfg",
        "export/folder": "figures",
        "export/format": ".svg",
        "export/scale": 3.0,
        "export/transparent": True,
        "tree/drawing/gold": "tree",
        "tree/shown": ["lemma", "upos", "enhanced", "embedded"],
    }
    assert {key: settings.recall(key, type(value)()) for key, value in stored.items()} == stored
    user = launch()
    assert user.document.treebank.path == folder / "sentences.conllu"
    assert user.chart.strategy.currentData() == "shieber"
    assert user.transitions.legend.system == "arc-eager"
    assert user.problems.isHidden() and not user.tree.isHidden()
    assert user.window.page.layout_name == "compare" and user.sentences.width() <= 320
    user.press("Ctrl+8")
    assert user.problems.is_in_view
    user.press("Ctrl+5")
    assert user.problems.isHidden()
