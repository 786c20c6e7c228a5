from hypothesis import given
from hypothesis import strategies as st

from breathmark.core.utterance import Break
from breathmark.frontend.chunks.constituents import Constituents
from breathmark.frontend.chunks.features import FEATURES, word_features
from breathmark.frontend.chunks.tree import Tree


def tags(utterance):
    return ["_".join(word.chunks) or "O" for word in utterance.words]


def test_table_3_6_of_the_thesis(sentence):
    utterance = sentence(
        "USA/PROPN/2/nsubj tänker/VERB/0/root öka/VERB/2/xcomp pressen/NOUN/3/obj på/ADP/6/case "
        "Iran/PROPN/4/nmod i/ADP/8/case kampen/NOUN/3/obl mot/ADP/10/case terrorismen./NOUN/8/nmod"
    )
    assert tags(utterance) == [
        "NPB",
        "VCB",
        "VCI",
        "NPB_NPMAXB",
        "PPB_NPMAXI",
        "NPB_PPI_NPMAXE",
        "PPB",
        "NPB_NPMAXB_PPI",
        "PPB_NPMAXI_PPI",
        "NPB_PPI_NPMAXE_PPE",
    ]


def test_depths_of_figure_3_2(sentence):
    words = sentence(
        "Pilgers/PROPN/6/nmod:poss mycket/ADV/3/advmod intressanta/ADJ/6/amod och/CCONJ/5/cc "
        "trevliga/ADJ/3/conj bok/NOUN/9/nsubj om/ADP/8/case politik/NOUN/6/nmod ligger/VERB/0/root"
    ).words
    assert words[0].chunks == ("NPB", "NPB", "NPMAXB")
    assert words[4].chunks == ("APB", "APMAXE", "NPI", "NPMAXI")


def test_features_of_table_3_13(thesis_example):
    thesis_example.words[5].boundary = Break.WEAK
    rows = word_features(thesis_example)
    assert [row["phrase-depth"] for row in rows] == [2, 2, 3, 3, 3, 3, 1, 0, 1, 1]
    assert "".join(row["content/function"] for row in rows) == "FCFFCCCFCC"
    assert " ".join(row["phrase-depth-0R"] for row in rows) == "22 23 33 33 33 30 10 01 11 10"
    assert [row["phrase-depth-diff"] for row in rows] == [0, -1, 0, 0, 0, 3, 1, -1, 0, 1]
    assert (rows[5]["pos-L0R"], rows[6]["pos-L0R"]) == ("AUX-ADJ-FI", "FI-AUX-ADV")
    assert rows[5]["phrase_firstlast"] == "APB_NPMAXE"
    assert (rows[7]["last_any_boundary"], rows[7]["last_strong_boundary"]) == (2, 8)
    assert len(FEATURES) == len(rows[0]) == 15


def test_verb_cluster_infinitive_and_number(sentence):
    utterance = sentence(
        "they/PRON/4/nsubj should/AUX/4/aux have/AUX/4/aux tried/VERB/0/root to/PART/6/mark "
        "give/VERB/4/xcomp up/ADP/6/compound:prt two/NUM/9/compound hundred/NUM/10/nummod "
        "ships/NOUN/6/obj"
    )
    assert tags(utterance)[1:] == [
        *("VCB", "VCI", "VCE", "INFPB", "INFPI", "INFPE"),
        *("NUMPB_NPB", "NUMPI_NPI", "NPE"),
    ]


def test_a_subject_meets_the_whole_predicate(sentence):
    words = sentence(
        "the/DET/2/det keeper/NOUN/4/nsubj has/AUX/4/aux rowed/VERB/0/root us/PRON/4/obj "
        "to/ADP/7/case land/NOUN/4/obl"
    ).words
    around = Constituents(Tree(words)).around
    assert around(1) == ("S", ("NP", "subject", "nsubj", 0, 1), ("VP", "predicate", "aux", 2, 6))
    assert around(4) == ("S", ("NP", "object", "obj", 4, 4), ("PP", "adverbial", "obl", 5, 6))


@given(st.data())
def test_any_parse_can_be_read_even_with_cycles(sentence, data):
    length = data.draw(st.integers(1, 9))
    word = st.builds(
        "w/{}/{}/{}".format,
        st.sampled_from(["NOUN", "VERB", "ADJ", "ADP", "PART", "AUX", "NUM", "ADV"]),
        st.integers(0, length),
        st.sampled_from(["nmod", "case", "mark", "aux", "acl:relcl", "conj", "amod", "xcomp"]),
    )
    utterance = sentence(" ".join(data.draw(word) for _ in range(length)))
    assert len(word_features(utterance)) == length
    for site in range(length - 1):
        _, left, right = Constituents(Tree(utterance.words)).around(site)
        assert left.first <= site <= left.last
        assert right.first <= site + 1 <= right.last
