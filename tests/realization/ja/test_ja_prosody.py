from statistics import fmean

import pytest

from breathmark.pipeline import Pipeline
from breathmark.settings import Settings


def syllables_of(text, prosody="rules"):
    pipeline = Pipeline(Settings(lang="ja", method="punctuation", prosody=prosody))
    return [each for one in pipeline.run([text]) for word in one.words for each in word.syllables]


def targets(syllable):
    return [height for phone in syllable.phones for _, height in phone.pitch]


def heights(text):
    return [fmean(targets(syllable)) for syllable in syllables_of(text)]


def test_the_three_accents_of_hashi():
    chopsticks, bridge, edge = (heights(f"{word}が見える。") for word in ("箸", "橋", "ハシゴ"))
    assert chopsticks[0] > chopsticks[1] + 2
    assert bridge[0] + 2 < bridge[1] > bridge[2] + 2
    assert edge[0] + 2 < edge[1] == pytest.approx(edge[2], abs=0.5)


def test_peaks_step_down_until_a_boundary():
    first, second, after_comma, _ = (
        max(targets(each)) for each in syllables_of("兄の猫が、雨を見る。") if each.stress
    )
    assert first > second + 1
    assert after_comma > second


def test_a_question_rises_and_a_statement_falls():
    question, statement = (targets(syllables_of(f"行くの{mark}")[-1]) for mark in "？。")
    assert question[-1] > question[0] + 4
    assert statement[-1] < statement[0]


@pytest.mark.parametrize("prosody", ["rules", "learned"])
def test_length_tells_words_apart(prosody):
    def duration(text, phone):
        return syllables_of(text, prosody)[1].phones[phone].duration

    assert duration("おばあさんだ。", 1) > 1.5 * duration("おばさんだ。", 1)
    assert duration("切手だ。", 0) > 1.5 * duration("来てだ。", 0)
