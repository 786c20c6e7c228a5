import pytest

import breathmark
from breathmark.frontend.syntax.model import shipped_syntax
from breathmark.training.treebank import read_conllu, score_syntax


def parsed(text):
    [utterance] = breathmark.analyze(text, until="parse")
    words = utterance.words
    return {w.text: (w.pos, w.relation, words[w.head].text if w.head >= 0 else None) for w in words}


@pytest.mark.parametrize(
    "text", ["The old man, sadly, sold a boat.", "the old man sadly sold a boat"]
)
def test_a_sentence_is_parsed_with_or_without_punctuation(text):
    words = parsed(text)
    assert words["old"] == ("ADJ", "amod", "man")
    assert words["man"] == ("NOUN", "nsubj", "sold")
    assert words["sold"] == ("VERB", "root", None)
    assert words["boat"] == ("NOUN", "obj", "sold")


def test_a_contraction_stays_one_word_with_its_stems_tag():
    words = parsed("Anna's brother doesn't swim.")
    assert words["Anna's"] == ("PROPN", "nmod:poss", "brother")
    assert words["doesn't"] == ("AUX", "aux", "swim")


def test_a_sentence_is_parsed_alike_alone_and_among_others():
    text = "They watch the ships that leave at dawn. "
    crowd = list(
        breathmark.analyze("Go. It rained all day long on the hills. " * 3 + text, until="parse")
    )
    [alone] = breathmark.analyze(text, until="parse")
    assert crowd[-1].words == alone.words


def test_scoring_counts_a_wrong_head_and_a_wrong_tag():
    rows = [
        "1 Dogs _ NOUN NNS _ 2 nsubj",
        "2 bark _ VERB VBP _ 0 root",
        "3 loudly _ ADJ RB _ 1 advmod",
        "4 . _ PUNCT . _ 2 punct",
    ]
    trees = read_conllu("# a comment\n" + "\n".join(row.replace(" ", "\t") for row in rows))
    assert score_syntax(shipped_syntax("en"), trees) == {"UPOS": 75, "UAS": 75, "LAS": 75}
