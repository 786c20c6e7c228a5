import pytest

from breathmark.core.utterance import Ending, Utterance
from breathmark.realization import en
from breathmark.realization.delivery import Delivery, Pauses


@pytest.fixture(params=[False, True], ids=["rules", "learned"])
def timed(request, english):
    def time(text, markup="marked", dialect="us", **wishes):
        utterances = english(text, markup, dialect)
        en.durations(Delivery(**wishes), learned=request.param)(utterances)
        return [word for utterance in utterances for word in utterance.words]

    return time


def length(phones):
    return sum(phone.duration for phone in phones)


@pytest.mark.parametrize("noun", ["keeper", "man", "cat", "university", "crew"])
def test_the_last_rhyme_is_longest_before_a_weak_boundary(timed, noun):
    def rhyme(mark):
        last = timed(f"The old {noun}{mark} went home.")[2].syllables[-1]
        return length(last.phones[last.nucleus :])

    assert rhyme("|") > rhyme("||") > 1.1 * rhyme("")


def test_silences_grow_with_the_boundary(timed):
    words = timed("So one| two|| three. Four.\n\nFive.")
    none, weak, strong, sentence, paragraph, _ = (word.pause for word in words)
    assert 0 == none < weak < strong < sentence < paragraph


def test_set_silences_are_exact_at_any_rate_and_may_be_zero(timed):
    words = timed("One| two|| three. Four.\n\nFive.", rate=2, pauses=Pauses(0, 222, 333, 0))
    assert [word.pause for word in words[:4]] == [0, 222, 333, 0]


def test_a_boundary_with_no_silence_keeps_its_lengthening(timed):
    silent, plain = (timed("One| two.", pauses=pauses)[0] for pauses in (Pauses(weak=0), Pauses()))
    assert length(silent.phones) == length(plain.phones)


def test_rate_scales_phones_and_natural_pauses(timed):
    normal, fast = (timed("One| two.", rate=rate)[0] for rate in (1, 2))
    assert length(fast.phones) == pytest.approx(length(normal.phones) / 2)
    assert fast.pause == pytest.approx(normal.pause / 2)


def test_an_ssml_pause_overrules_rate_and_settings(timed):
    text = '<speak>One <break time="1234ms"/> two.</speak>'
    assert timed(text, "ssml", rate=2, pauses=Pauses(1, 2, 3, 4))[0].pause == 1234


@pytest.mark.parametrize("tag", ['prosody rate="50%"', 'emphasis level="strong"'])
def test_ssml_stretches_only_its_own_words(timed, tag):
    plain = timed("A big dog.")
    styled = timed(f"<speak>A <{tag}>big</{tag.split()[0]}> dog.</speak>", "ssml")
    assert length(styled[1].phones) > 1.2 * length(plain[1].phones)
    assert length(styled[2].phones) == pytest.approx(length(plain[2].phones))


def test_a_vowel_is_longer_before_a_voiced_consonant(timed):
    bead, beat = (timed(f"Say {word}.")[1].phones[1].duration for word in ("bead", "beat"))
    assert bead > 1.15 * beat


def test_british_vowels_keep_their_length(timed):
    cart, cot = (timed(f"A {word} fell.", dialect="gb")[1].phones[1] for word in ("cart", "cot"))
    assert cart.duration > 1.15 * cot.duration


def test_a_sentence_is_timed_alike_alone_and_among_others(timed):
    alone = timed("The fog lifted.")
    among = timed("It was late. The fog lifted. We rowed.")[3:6]
    assert [length(w.phones) for w in among] == pytest.approx([length(w.phones) for w in alone])


@pytest.mark.parametrize("learned", [False, True])
def test_words_without_syllables_and_utterances_without_words(english, learned):
    partly, wholly = english("The fog lifted. Gone.")
    partly.words[-1].syllables = []
    wholly.words[0].syllables = []
    for batch in ([], [wholly], [Utterance("\n", []), partly]):
        en.durations(Delivery(), learned)(batch)
        en.pitch(Delivery(), learned)(batch)
    fog = partly.words[1].phones[1]
    assert fog.duration > 100
    assert fog.pitch[-1][1] < fog.pitch[0][1]
    assert partly.words[-1].pause > 0


def test_a_sentence_that_goes_on_gets_only_its_boundary_pause(english):
    (utterance,) = english("The fog lifted")
    utterance.ending = Ending.CONTINUED
    en.durations(Delivery(pauses=Pauses(1, 2, 3, 4)))([utterance])
    assert utterance.words[-1].pause == 2
