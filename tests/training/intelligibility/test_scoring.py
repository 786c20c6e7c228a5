import numpy as np
import pytest

from breathmark.training.intelligibility.scoring import measure, units_of


def test_case_punctuation_and_digits_are_no_errors():
    assert units_of("It's 21 well-made BOATS!", "en") == units_of(
        "it’s twenty-one well made boats", "en"
    )


def test_chinese_is_counted_in_characters():
    assert units_of("你好， 世界。", "zh") == [*"你好世界"]


def test_errors_and_times_add_up_over_sentences():
    heard = iter(["The fog lifted.", "He road a shore."])
    sound = np.repeat(np.array([0, 9000, 0], np.int16), 100), 100
    sentences = ["The fog lifted.", "He rowed ashore."]
    tally = measure(sentences, lambda text: sound, lambda *sound: next(heard), "en")
    assert tally.error_rate == pytest.approx(3 / 6)
    assert (tally.seconds, tally.speech_seconds) == (6, 2)
    assert tally.misheard == [("He rowed ashore.", "He road a shore.")]
