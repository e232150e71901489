"""A line a word, in columns other than CoNLL-U's."""

from pathlib import Path

import pytest

from parser_core import InputError
from parser_core.editing import fields
from parser_core.editing.draft import Draft, Splice
from parser_core.storage.converting import converted
from parser_core.support.threads import Task
from parser_core.treebank.formats.rewriting import blocks_of
from tests.support import conllu, split_at, treebank_of

SENTENCES = [
    [("Dogs", "dog", "NNS", 2, "SBJ"), ("cost", "cost", "VBP", 0, "ROOT"),
     ("#", "#", "#", 2, "OBJ"), ("1", "1", "CD", 3, "NUM"),
     ("(", "(", "-LRB-", 2, "P"), ("3.5", "3.5", "CD", 2, "ADV")],
    [("1", "1", "CD", 2, "NMOD"), ("cat", "cat", "NN", 3, "SBJ"),
     ("sat", "sit", "VBD", 0, "ROOT")],
]  # fmt: skip
CONLL_2009 = "{n} {form} {lemma} {lemma} {tag} {tag} _ _ {head} {head} {rel} {rel} _ _{arguments}"
LAYOUTS = [
    CONLL_2009,
    "7_{n} {form} {lemma} _ {tag} _ _ _ {head} _ {rel} _ _ _",
    "{n} {form} _ {lemma} _ {tag} _ _ -1 {head} _ {rel} _ _",
    "{n} {form} {lemma} {tag} PERSON {head} {rel}",
    "{n} {form} {lemma} _ {tag} _ _ _ {head} _ {rel} _ _ _",
    "{n} {form} _ {lemma} _ {tag} _ a=b _ {head} _ {rel} _ _",
    "{n} {form} {lemma} {lemma} {tag} {tag} _ _ {head} 0 {rel} DEP",
    "{n} {form} {lemma} {tag} {tag} {form} {lemma} {tag} {head} {rel} _{arguments}",
    "{n} {form} {lemma} {tag} _ {head} {rel} _ _{arguments}",
    "{n} {form} {lemma} {tag} O {head} {rel}",
    "{n} {form} {lemma} X {tag} {head} {rel}",
    "{n} {form} {lemma} X {tag} _ {head}",
    "{n} {form} {lemma} X {tag} _ {head} {rel} _",
    "{n} {form} {lemma} {tag} {head} {rel}",
    "{n} {form} {tag} {head} {rel}",
    "{n} {form} {tag} {rel} {head}",
    "{n} {form} {head} {rel}",
    "{n} {form} {head}",
    "{form} {tag} {head} {rel}",
    "{form} {tag} {head}",
    "{form} {lemma} {tag} {head} {rel}",
    "{form} {lemma} {tag} {n} {head} {rel}",
    "{form} {head} {rel} {tag}",
    "doc7 {n} {form} {tag} {head} {rel}",
]


def table(layout, gap="\t"):
    return "".join(
        "".join(
            layout.replace(" ", gap).format(
                n=n,
                form=form,
                lemma=lemma,
                tag=tag,
                head=head,
                rel=rel,
                arguments=f"{gap}A0" * count,
            )
            + "\n"
            for n, (form, lemma, tag, head, rel) in enumerate(rows, 1)
        )
        + "\n"
        for count, rows in zip((2, 1), SENTENCES, strict=True)
    )


def saved(draft):
    return b"".join(draft.chunks()).decode()


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    ("title", "gap", "end"), [("", "\t", "\n"), ("Part 2 of 3\n\n", "\t", "\r\n"), ("", "  ", "\n")]
)
def test_the_columns_are_found(layout, title, gap, end):
    text = (title + table(layout, gap)).replace("\n", end)
    treebank = treebank_of(text)
    assert [sentence.problem for sentence in treebank] == [None, None]
    names = {"form": "form", "lemma": "lemma", "tag": "xpos", "head": "head", "rel": "deprel"}
    for place, (key, name) in enumerate(names.items()):
        expected = [str(row[place]) if key in layout else "_" for rows in SENTENCES for row in rows]
        assert [getattr(word, name) for s in treebank for word in s.words] == expected, name
        assert treebank.field(name, Task()).listed(0, 9) == expected
    assert treebank.heads(1) == [2, 3, 0]
    assert saved(Draft.of(treebank)) == text


@pytest.mark.parametrize("layout", LAYOUTS)
def test_edits_keep_the_layout(layout):
    draft = Draft.of(treebank_of(table(layout)))
    split = fields.attach(split_at(draft[0], "1", 3), "2", "1")
    text = saved(draft.apply([Splice(0, 1, (draft.revised(0, split),))])[0])
    first, second = treebank_of(text)
    assert (first.forms, first.heads, second) == (split.forms, split.heads, draft[1])
    assert len({line.count("\t") for line in text.split("\n")[:7]}) == 1
    retyped = blocks_of(table(layout), draft.base.dialect, b"\n")
    assert retyped == [draft.block(0).data, draft.block(1).data]


@pytest.mark.parametrize("layout", [CONLL_2009, "{form} {tag} {head} {rel}"])
def test_quoted_cells_and_stray_lines_do_not_hide_the_heads(layout):
    quoted = " ".join(f'"{cell}"' for cell in layout.replace("{arguments}", "").split())
    assert treebank_of(table(quoted)).heads(1) == [2, 3, 0]
    fenced = treebank_of(f"```\n{table(layout)}```\n")
    assert (fenced.heads(1), fenced[2].problem.line) == ([2, 3, 0], 13)


def test_a_comment_as_wide_as_a_word_stays_a_comment():
    treebank = treebank_of("# text = 3 cats\n" + table("{form} {lemma} {tag} {head} {rel}"))
    assert (treebank[0].text, len(treebank[0].words)) == ("3 cats", 6)


def test_other_columns_move_into_misc():
    draft, remark = converted(Draft.of(treebank_of(table(CONLL_2009))), Path("a"), Path("a.conllu"))
    assert draft[0].words[0].misc == "PLEMMA=dog|PPOS=NNS|PHEAD=2|PDEPREL=SBJ|APRED1=A0|APRED2=A0"
    assert "PRED, APRED1, APRED2" in str(remark)


def test_conll_2009_that_is_not_yet_parsed_takes_its_heads_in_their_column():
    draft = Draft.of(treebank_of(table("{n} {form} {lemma} {lemma} {tag} {tag} _ _ _ _ _ _ _ _")))
    line = draft.revised(1, fields.attach(draft[1], "1", "2", "X")).data.split(b"\n")[0]
    assert line == b"1\t1\t1\t1\tCD\tCD\t_\t_\t2\t_\tX\t_\t_\t_"


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [("Dogs\tNNS\t2\tSBJ", "Dogs\tNNS", 1, "found 2"), ("#\t#\t2", "#\t#\t9", 3, "HEAD is 9")],
)
def test_a_damaged_line_is_a_problem(old, new, line, cause):
    first, second = treebank_of(table("{form} {tag} {head} {rel}").replace(old, new))
    assert (first.problem.line, cause in str(first.problem.cause)) == (line, True)
    assert second.heads == (2, 3, 0)


@pytest.mark.parametrize(
    "text",
    [
        "Ann\t31\tOslo\nBob\t45\tRome\n",
        "The\tDT\tB-NP\ndog\tNN\tI-NP\n",
        "We scored 0\n",
        "Chapter 1 (draft)\nIt began (or so they say) in May.\n",
    ],
)
def test_other_tables_and_prose_are_refused(text):
    with pytest.raises(InputError, match="This is not"):
        treebank_of(text)


@pytest.mark.parametrize(
    ("misc", "text"),
    [
        ("SpaceAfter=No", "w1w2"),
        ("A=B|SpaceAfter=No|C=D", "w1w2"),
        ("CorrectSpaceAfter=No", "w1 w2"),
        ("SpaceAfter=None", "w1 w2"),
        ("Note=SpaceAfter=No", "w1 w2"),
    ],
)
def test_the_index_reads_misc_by_whole_entries(misc, text):
    assert treebank_of(conllu([2, 0]).replace("_\n", f"{misc}\n", 1)).texts(0, 1) == [text]
