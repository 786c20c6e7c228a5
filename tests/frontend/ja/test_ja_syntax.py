import pytest

from breathmark.frontend.ja.normalizer import normalizer
from breathmark.frontend.ja.parser import find_bunsetsu, parse
from breathmark.frontend.ja.tags import tag


def parsed(text, markup="text"):
    (utterance,) = normalizer().read([text], markup)
    tag([utterance])
    parse([utterance])
    return utterance


def test_tags_are_universal_and_the_finer_ones_are_kept():
    words = parsed("私は東京で勉強した。").words
    assert [word.pos for word in words] == ["PRON", "ADP", "PROPN", "ADP", "VERB", "AUX", "AUX"]
    assert words[3].xpos == "助詞-格助詞"


def test_a_compound_and_its_particles_make_one_bunsetsu():
    units = find_bunsetsu(parsed("音声合成技術には長い歴史がある。"))
    texts = ["".join(word.text for word in unit.words) for unit in units]
    assert texts == ["音声合成技術には", "長い", "歴史が", "ある"]


@pytest.mark.parametrize(
    ("word", "head", "relation"),
    [
        ("姉", "読ん", "nsubj"),
        ("父", "買っ", "nsubj"),
        ("買っ", "本", "acl"),
        ("本", "読ん", "obj"),
        ("を", "本", "case"),
    ],
)
def test_a_topic_reaches_over_a_relative_clause(word, head, relation):
    words = parsed("姉は父が買った本を読んだ。").words
    found = next(each for each in words if each.text == word)
    assert (words[found.head].text, found.relation) == (head, relation)
    assert [each.text for each in words if each.head < 0] == ["読ん"]


def test_words_that_ssml_dictates_get_a_reading():
    ssml = '<speak><say-as interpret-as="characters">B2</say-as></speak>'
    assert [word.reading.replace("'", "") for word in parsed(ssml, "ssml").words] == ["ビー", "ニ"]
