"""Lists the tags and relations of Universal Dependencies 2, the commoner ones first."""

TAGS = "NOUN VERB PUNCT ADP DET ADJ PRON ADV PROPN AUX CCONJ PART NUM SCONJ SYM INTJ X"
RELATIONS = (
    "punct case nsubj det obj obl nmod advmod amod conj mark cc aux compound cop advcl "
    "acl xcomp nummod ccomp flat appos parataxis iobj fixed expl discourse csubj vocative clf "
    "list orphan dislocated goeswith reparandum dep root"
)
