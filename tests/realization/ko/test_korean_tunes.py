import pytest

from breathmark.pipeline import Pipeline
from breathmark.settings import Settings


@pytest.fixture(scope="module")
def tunes():
    """For each word, the pitch targets in order."""
    pipeline = Pipeline(Settings(lang="ko", method="punctuation"))
    return lambda text: [
        [height for phone in word.phones for _, height in phone.pitch]
        for word in next(pipeline.run([text], lean=True)).words
    ]


def test_an_accentual_phrase_goes_low_high_low_high(tunes):
    first, second, third, fourth = tunes("어머니가 오셨다.")[0]
    assert first < second > third < fourth


def test_it_starts_high_after_an_aspirated_consonant(tunes):
    assert tunes("탈이 있다.")[0][0] > tunes("달이 있다.")[0][0] + 3


def test_the_last_syllable_tells_the_kind_of_sentence(tunes):
    told, asked_where, asked = (
        tunes(text)[-1][-1] for text in ("집에 가요.", "어디 가요?", "집에 가요?")
    )
    assert told + 3 < asked_where < asked - 3
