import pytest

from breathmark.pipeline import Pipeline
from breathmark.settings import Settings


@pytest.fixture(scope="module")
def syllables():
    pipeline = Pipeline(Settings(lang="zh", method="punctuation"))

    def of(text):
        (utterance,) = pipeline.run([text], lean=True)
        return [each for word in utterance.words for each in word.syllables]

    return of


def heights(syllable):
    return [height for phone in syllable.phones for _, height in phone.pitch]


def test_the_four_tones_are_level_rising_low_and_falling(syllables):
    first, second, third, fourth = (heights(syllables(f"{each}。")[0]) for each in "妈麻马骂")
    assert max(first) - min(first) < 1
    assert second[-1] - second[0] > 3
    assert max(third) < min(first) - 3
    assert fourth[0] - fourth[-1] > 6


def test_sandhi_reaches_the_pitch(syllables):
    raised, plain = heights(syllables("你好。")[0]), heights(syllables("你说。")[0])
    assert raised[-1] > raised[0]
    assert plain[-1] < plain[0]


def test_a_neutral_tone_is_short_and_follows_the_tone_before(syllables):
    after_third, after_fourth = syllables("我的书。")[1], syllables("大的书。")[1]
    assert heights(after_third)[-1] > heights(after_fourth)[-1] + 3
    full, neutral, _ = syllables("妈妈说。")
    assert neutral.phones[-1].duration < 0.8 * full.phones[-1].duration


def test_a_question_ends_higher_and_keeps_its_tone(syllables):
    asked, told = heights(syllables("他去？")[-1]), heights(syllables("他去。")[-1])
    assert asked[0] > told[0] + 2
    assert asked[0] > asked[-1]
