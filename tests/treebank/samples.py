"""A small file in each format, with the oddities that real ones have."""
# ruff: noqa: E501


def knp_morpheme(surface, pos="名詞"):
    return f"{surface} よみ {surface} {pos} 6 普通名詞 1 * 0 * 0 NIL\n"


KNP = (
    "# S-ID:k-1 MEMO:\n"
    f'* 2D <主題>\n+ 3D <rel type="ガ"/>\n{knp_morpheme("猫")}{knp_morpheme("は", "助詞")}'
    f"* 2P\n+ 2D\n{knp_morpheme('庭')}+ 3P\n{knp_morpheme('先')}{knp_morpheme('で', '助詞')}"
    f"* -1D\n+ -1D\n{knp_morpheme('寝る', '動詞')}@ {knp_morpheme('寝る', '動詞')}EOS\n"
    "# S-ID:k-2\n"
    f"* 1D\n+ 1D\n{''.join(knp_morpheme(mark, '特殊') for mark in '#*+@')}"
    f"* -1D\n+ -1D\n{knp_morpheme('EOS')}EOS\n"
)
OLD_KNP = "# S-ID:o-1\n* 0 1D\n猫 ねこ * 名詞 普通名詞 * *\n* 1 -1D\n寝る ねる * 動詞 * 母音動詞 基本形\nEOS\n"
CABOCHA = (
    "* 0 2D 0/1 1.23\n猫\t名詞,一般,*,*,*,*,猫,ネコ,ネコ\nは\t助詞,係助詞,*,*,*,*,は,ハ,ワ\n"
    "* 1 2D 1/2 0.5\n庭\t名詞,一般,*,*,*,*,*\n先\t名詞,接尾,*,*,*,*,先,サキ,サキ\tO\n"
    "で\t助詞,格助詞,一般,*,*,*,で,デ,デ\n* 2 -1D\n寝る\t動詞,自立,*,*,一段,基本形,寝る,ネル,ネル\nEOS\n"
    "EOS\n* 0 1D\n*\t記号,一般,*,*,*,*,*\n#\t記号,一般,*,*,*,*,*\n* 1 -1D\nEOS\t名詞,一般,*,*,*,*,*\nEOS\n"
)
CONLLU = (
    "# sent_id = 1\n# text = Don't 猫\n1-2\tDon't\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "1\tDo\tdo\tAUX\tVB\t_\t3\taux\t3:aux\t_\n2\tn't\tnot\tPART\tRB\t_\t3\tadvmod\t_\t_\n"
    "2.1\tx\t_\t_\t_\t_\t_\t_\t3:dep\t_\n3\t猫\t猫\tVERB\tVB\tA=B\t0\troot\t0:root\tSpaceAfter=No\n\n"
    "1\ta\ta\tDET\tDT\t_\t2\tdet\t_\t_\n2\tb\tb\tNOUN\tNN\t_\t0\troot\t_\t_\n\n"
)
PLUS = "# global.columns = ID FORM UPOS HEAD DEPREL MY:NE\n1\ta\tDET\t2\tdet\t*\n2\tb\tNOUN\t0\troot\tB\n\n"
CONLL_X = "1\ta\ta\tD\tDT\t_\t2\tNMOD\n2\tb\tb\tN\tNN\t_\t0\tROOT\n\n1\tc\tc\tV\tVB\t_\t0\tROOT\n\n"
BRACKETS = "( (S (NP (DT a) (NN -LRB-))\n  (VP (VB b) (-NONE- *T*-1)))\n  (ID x))\n\n(S (NN 猫) (VB \\)))\n"
SAMPLES = {
    "conllu": CONLLU,
    "conllup": PLUS,
    "conllx": CONLL_X,
    "knp": KNP,
    "old.knp": OLD_KNP,
    "cabocha": CABOCHA,
    "ptb": BRACKETS,
}


PENN = """( (S (NP-SBJ (-NONE- *T*-1))
     (VP (VB Go) (PRN (-LRB- -LRB-) (SYM *) (-RRB- -RRB-))))
  (. !) )

( (IP (PP (NP (N 梢)) (P を)) (NP-OB1 *を*) (NP-SBJ *pro*) (VB 見る))
  (ID 7_x;JP))
"""


ENHANCED = (
    "# sent_id = a\n# text = We don't sit in it.\n"
    "1\tWe\twe\tPRON\t_\t_\t4\tnsubj\t4:nsubj\t_\n"
    "2-3\tdon't\t_\t_\t_\t_\t_\t_\t_\t_\n"
    "2\tdo\tdo\tAUX\t_\t_\t4\taux\t4:aux\t_\n"
    "3\tn't\tnot\tPART\t_\t_\t4\tadvmod\t4:advmod\t_\n"
    "4\tsit\tsit\tVERB\t_\t_\t0\troot\t0:root\t_\n"
    "5\tin\tin\tADP\t_\t_\t6\tcase\t6:case\t_\n"
    "6\tit\tit\tPRON\t_\t_\t4\tobl\t2:dep|4:obl:in\tG=|G=|SpaceAfter=No\n"
    "7\t.\t.\tPUNCT\t_\t_\t4\tpunct\t4:punct\t_\n\n"
)
