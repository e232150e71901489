import pytest
from hypothesis import given
from hypothesis import strategies as st

from parser_core import InputError, open_treebank
from parser_core.editing.draft import Draft
from parser_core.treebank.structure import Shape
from tests.support import treebank_of
from tests.treebank.formats.file_forms import FORMS
from tests.treebank.samples import PENN


@pytest.mark.parametrize(
    ("text", "trees"),
    [
        (PENN, ["[[Go [( * )]] !]", "[[梢 を] 見る]"]),
        (
            "(S (NP I) (VP saw (NP the dog)))(NP (N a\\(b) (X \\)) (N c\u3000d))",
            ["[I [saw [the dog]]]", "[a(b ) c\u3000d]"],
        ),
        ("((((太郎)(の))(服))(は))\n", ["[[[太郎 の] 服] は]"]),
        ("((the dog) (saw (a cat)))\n((I) (ran))", ["[[the dog] [saw [a cat]]]", "[I ran]"]),
        ("# a note (kept)\n(A (B b) (C c))\n# more (text)\n(A (B d) (C e))\n", ["[b c]", "[d e]"]),
    ],
)
def test_what_is_a_word_and_what_a_phrase(text, trees):
    assert [sentence.phrases.bracketed() for sentence in treebank_of(text)] == trees


@pytest.mark.parametrize("form", [form for form in FORMS if form not in ("spaces", "spreadsheet")])
def test_an_ordinary_file_reads_as_a_clean_one(tmp_path, form):
    (tmp_path / "a").write_bytes(FORMS[form](PENN))
    assert list(open_treebank(tmp_path / "a")) == list(treebank_of(PENN))


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        ("(A (B b)", "missing: 1"),
        ("(A (B b)))", "outside"),
        ("(A (-NONE- *))", "no words"),
        ("(A " * 2001 + "a" + ")" * 2001, "2,000 deep"),
    ],
)
def test_a_broken_tree_is_marked_and_the_rest_opens(broken, cause):
    treebank = treebank_of(f"(A (B b))\n{broken}\n(A (B c))\n")
    assert treebank.index.shapes.tolist() == [Shape.BRACKETED, Shape.BROKEN, Shape.BRACKETED]
    assert (treebank[1].problem.line, cause in str(treebank[1].problem.cause)) == (2, True)


def test_nesting_of_2000_needs_no_recursion():
    sentence = treebank_of("(A (B b) " * 1999 + "(B b)" + ")" * 1999)[0]
    assert len(sentence.phrases.splits()) == 1999


@given(
    st.lists(
        st.tuples(
            st.integers(0, len(PENN)),
            st.integers(0, 3),
            st.sampled_from(["", "(", ")", "\n", " ", "\\", "*", "ID"]),
        ),
        max_size=8,
    )
)
def test_any_mutation_gives_sentences_or_a_message_and_keeps_its_bytes(edits):
    text = PENN
    for place, removed, piece in edits:
        text = text[:place] + piece + text[place + removed :]
    try:
        treebank = treebank_of(text)
    except InputError as error:
        assert error.line
        return
    assert all(
        sentence.problem or sentence.phrases.leaves == sentence.forms for sentence in treebank
    )
    assert b"".join(Draft.of(treebank).chunks()) == text.encode()


def test_keyaki_and_gum_open_whole_and_save_byte_identical(kozue, data, tmp_path):
    for path in sorted((data / "brackets").glob("*/*"))[::8]:  # `test_folders.py` saves them all.
        treebank = open_treebank(path)
        assert set(treebank.index.shapes.tolist()) == {Shape.BRACKETED}
        assert b"".join(Draft.of(treebank).chunks()) == path.read_bytes()
    assert kozue("convert", path, tmp_path / "a.ptb")[0] == 0
    assert (tmp_path / "a.ptb").read_bytes() == path.read_bytes()
