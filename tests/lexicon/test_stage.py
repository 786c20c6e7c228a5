import logging

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from breathmark.core.errors import BreathmarkError
from breathmark.core.utterance import Token, Utterance, Word
from breathmark.lexicon import en, plain, sv

LEXICONS = {"us": en.lexicon("us"), "gb": en.lexicon("gb"), "sv": sv.lexicon()}
TEXTS = st.text(max_size=30) | st.text("aeinrstdy'é-.1åöß", max_size=200)


@pytest.mark.parametrize("name", LEXICONS)
@settings(max_examples=150)
@given(text=TEXTS, given_ipa=st.just("") | st.text(max_size=8), spelled=st.booleans())
def test_any_word_gives_phones_of_the_inventory_or_a_warning(name, text, given_ipa, spelled):
    word = Word(text, 0, len(text), spelled=spelled, given_ipa=given_ipa)
    warnings = []
    logger = logging.getLogger("breathmark")
    logger.addFilter(warnings.append)
    try:
        LEXICONS[name]([Utterance(text, [Token(0, len(text), [word])])])
    finally:
        logger.removeFilter(warnings.append)
    assert word.phones or warnings
    assert {phone.ipa for phone in word.phones} <= LEXICONS[name].inventory.phones
    assert all(syllable.nucleus < len(syllable.phones) for syllable in word.syllables)


def test_a_word_with_no_phones_is_named_with_its_line(american, ipa, caplog):
    assert ipa(american, "see\nМосква") == "ˈsi "
    assert caplog.messages == ["line 2: cannot pronounce 'Москва'"]


def test_a_very_long_word_is_said_to_its_end(american, ipa):
    assert ipa(american, "blorf" * 400).count("b") == 400


def test_given_ipa_overrules_the_dictionary(american, ipa):
    assert ipa(american, "tomato", given_ipa="təˈmɑːtəʊ") == "təˈmɑtoʊ"


def test_bad_given_ipa_is_a_warning_and_the_word_is_still_said(american, ipa, caplog):
    assert ipa(american, "cat", given_ipa="k@t") == "ˈkæt"
    assert "'@' is not an IPA symbol" in caplog.text


def test_words_do_not_share_their_phones(american, utterance):
    sentence = utterance("very very")
    american([sentence])
    sentence.words[0].phones[0].duration = 80
    assert sentence.words[1].phones[0].duration == 0


def test_a_plain_language_keeps_its_own_sounds_and_reads_digits(ipa):
    assert ipa(plain.lexicon("de"), "Pferd 12") == "ˈpfeːɾt ˈtsvœlf"
    assert ipa(plain.lexicon("fr"), "bonjour") == "bɔ̃ˈʒuʁ"


def test_languages_can_take_turns(american, ipa):
    french = plain.lexicon("fr")
    assert [ipa(american, "zoncher"), ipa(french, "zoncher")] == ["ˈzɑntʃɚ", "zɔ̃ˈʃe"]


@pytest.mark.parametrize("language", ["xx", "../en", ""])
def test_an_unknown_plain_language_is_an_error(language):
    with pytest.raises(BreathmarkError, match="no language"):
        plain.lexicon(language)
