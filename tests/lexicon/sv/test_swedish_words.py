import pytest

from breathmark.core.utterance import Break
from breathmark.lexicon import sv


@pytest.fixture(scope="module")
def swedish():
    return sv.lexicon()


@pytest.mark.parametrize(
    ("word", "expected", "accent"),
    [
        ("tak", "ˈtɑːk", 1),
        ("tack", "ˈtak", 1),
        ("bilen", "ˈbiːlɛn", 1),
        ("bilar", "ˈbiːlar", 2),
        ("flickorna", "ˈflɪkʊɳa", 2),
        ("först", "ˈfœʂʈ", 1),
        ("stationen", "staˈɧuːnɛn", 1),
        ("betalade", "bɛˈtɑːladɛ", 1),
        ("kärlek", "ˈɕɛːˌɭeːk", 2),
        ("bokhandlarna", "ˈbuːkˌhandlaɳa", 2),
        ("Sveriges", "ˈsvɛrjɛs", 1),
        ("tjugotre", "ˌɕʉːɡʊˈtreː", 1),
    ],
)
def test_phones_stress_and_accent(word, expected, accent, swedish, utterance):
    sentence = utterance(word)
    swedish([sentence])
    tones = [syllable.tone for syllable in sentence.words[0].syllables if syllable.tone]
    assert (sentence.words[0].ipa.replace("ˌ", ""), tones) == (expected.replace("ˌ", ""), [accent])


def test_a_compound_has_a_second_stress_on_its_last_part(swedish, utterance):
    sentence = utterance("sommarstuga")
    swedish([sentence])
    assert [syllable.stress for syllable in sentence.words[0].syllables] == [1, 0, 2, 0]


def test_a_long_consonant_closes_its_syllable(swedish, utterance):
    sentence = utterance("vila villa")
    swedish([sentence])
    assert [len(word.syllables[0].phones) for word in sentence.words] == [2, 3]


def test_r_merges_with_the_next_word_inside_a_phrase(swedish, ipa):
    assert ipa(swedish, "för sent") == "ˈføː ˈʂeːnt"
    assert ipa(swedish, "för sent", boundary=Break.WEAK) == "ˈføːr ˈseːnt"


def test_the_tag_chooses_between_homographs(swedish, ipa):
    assert ipa(swedish, "kort/ADJ kort/NOUN") == "ˈkɔʈ ˈkʊʈ"


def test_letters_are_said_by_name(swedish, ipa):
    assert ipa(swedish, "Å U's", spelled=True) == "ˈoː ˈʉːs"


def test_a_user_may_mark_the_accent(user_file, utterance):
    sentence = utterance("tomten")
    sv.lexicon([user_file("tomten\t²tɔmtɛn")])([sentence])
    assert [syllable.tone for syllable in sentence.words[0].syllables] == [2, 0]
