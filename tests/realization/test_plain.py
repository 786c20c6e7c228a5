import pytest
from hypothesis import given
from hypothesis import strategies as st

from breathmark.core.utterance import Break, Phone, Syllable, Token, Utterance, Word
from breathmark.realization import en, plain
from breathmark.realization.delivery import Delivery
from breathmark.realization.sounds import Manner, manner

phones = st.sampled_from(["a", "ɑ̃", "øː", "aɪ", "ʁ", "m", "l", "t͡s", "kʰ", "ǃ", "s", "?"])


@st.composite
def syllables(draw):
    sounds = draw(st.lists(phones, min_size=1, max_size=5))
    nucleus = draw(st.integers(0, len(sounds) - 1))
    return Syllable([Phone(ipa) for ipa in sounds], nucleus, draw(st.integers(0, 2)))


words = st.builds(
    Word,
    st.just("word"),
    st.just(0),
    st.just(4),
    suffix=st.sampled_from(["", ",", "?", "."]),
    boundary=st.sampled_from(Break),
    syllables=st.lists(syllables(), max_size=3),
)


@pytest.mark.parametrize("language", [plain, en])
@given(st.lists(words, max_size=4))
def test_any_ipa_gets_durations_and_ordered_targets(language, words):
    utterance = Utterance("word", [Token(0, 4, [word]) for word in words])
    language.durations(Delivery())([utterance])
    language.pitch(Delivery())([utterance])
    for word in words:
        assert word.pause >= 0
        assert all(any(phone.pitch for phone in syllable.phones) for syllable in word.syllables)
        for phone in word.phones:
            positions = [0, *(position for position, _ in phone.pitch), 100]
            assert positions == sorted(positions)
            assert 20 < phone.duration < 600


def test_a_length_mark_lengthens():
    short, long, last = (Syllable([Phone(ipa)], stress=1) for ipa in ("ø", "øː", "a"))
    word = Word("word", 0, 4, syllables=[short, long, last])
    plain.durations(Delivery())([Utterance("word", [Token(0, 4, [word])])])
    assert long.phones[0].duration > 1.3 * short.phones[0].duration


@pytest.mark.parametrize(
    ("ipa", "expected"),
    [
        ("ã", Manner.VOWEL),
        ("ɑ̃", Manner.VOWEL),
        ("ç", Manner.FRICATIVE),
        ("t͡ɕʰ", Manner.AFFRICATE),
        ("pʰ", Manner.STOP),
        ("ɴ", Manner.NASAL),
    ],
)
def test_manner(ipa, expected):
    assert manner(ipa) is expected
