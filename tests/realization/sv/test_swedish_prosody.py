import pytest

from breathmark.pipeline import Pipeline
from breathmark.settings import Settings


@pytest.fixture(scope="module")
def word():
    """The last but `back` words of a marked text, with durations and pitch."""
    pipeline = Pipeline(Settings(lang="sv", method="punctuation"))

    def realize(text, back=0):
        (sentence,) = pipeline.run([text], markup="marked")
        return sentence.words[-1 - back]

    return realize


def heights(syllable):
    return [height for phone in syllable.phones for _, height in phone.pitch]


def test_a_long_vowel_takes_a_short_consonant_and_the_reverse(word):
    (_, long_vowel, short_k), (_, short_vowel, long_k) = (
        word(f"Ett {noun} till.", back=1).phones for noun in ("tak", "tack")
    )
    assert long_vowel.duration > short_k.duration
    assert long_k.duration > short_vowel.duration


@pytest.mark.parametrize(
    ("noun", "vowel", "consonant"),
    [("tak", 24, 16), ("tack", 11, 23), ("halmtak", 18, 26), ("halmhatt", 6, 37)],
)
def test_final_lengthening_is_shared_as_in_the_thesis(noun, vowel, consonant, word):
    plain, final = (word(f"Ett {noun}{mark} föll.", back=1).phones[-2:] for mark in ("", "|"))
    growth = [long.duration / short.duration - 1 for short, long in zip(plain, final, strict=True)]
    assert growth[0] / growth[1] == pytest.approx(vowel / consonant)


def test_accent_1_rises_in_the_stressed_syllable(word):
    stressed = heights(word("Jag ser bilen.").syllables[0])
    assert stressed[-1] > stressed[0] + 3


def test_accent_2_falls_there_and_peaks_again(word):
    stressed, following = map(heights, word("Jag ser bilar.").syllables)
    assert stressed[0] > stressed[-1] + 3
    assert max(following) > stressed[-1] + 3


def test_a_compound_has_its_second_peak_on_its_last_stress(word):
    peaks = [max(heights(syllable)) for syllable in word("Vår sommarstuga.").syllables]
    assert peaks[0] > peaks[1] < peaks[2] > peaks[3]


def test_only_a_yes_no_question_ends_high(word):
    statement, question, wh_question = (
        heights(word(text).syllables[-1])[-1]
        for text in ("Han kommer.", "Kommer han?", "När kommer han?")
    )
    assert question > max(statement, wh_question) + 5
