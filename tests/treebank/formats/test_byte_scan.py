from hypothesis import given
from hypothesis import strategies as st

from tests.support import conllu, treebank_of


@given(st.lists(st.lists(st.integers(1, 140), min_size=1, max_size=4), min_size=1, max_size=4))
def test_a_tab_or_line_end_is_found_wherever_it_falls_in_a_block(lengths):
    sentences = [["é" * (n // 2) + "x" * (n % 2) for n in own] for own in lengths]
    treebank = treebank_of("".join(conllu(range(len(s)), s) for s in sentences).rstrip())
    assert not treebank.index.is_odd.any()
    assert treebank.texts(0, len(sentences)) == [" ".join(forms) for forms in sentences]
    assert treebank.index.heads.tolist() == [n for s in sentences for n in range(len(s))]
