import pytest

from breathmark.voices.phonetics import classes, nearest
from breathmark.voices.xsampa import to_ipa

SMALL_LANGUAGE = ["p", "b", "t", "d", "k", "ɡ", "f", "s", "ʃ", "m", "n", "l", "r", "j", *"ieaou"]


@pytest.mark.parametrize(
    ("phone", "stand_in"),
    [
        ("tʰ", "t"),
        ("ɪ", "i"),
        ("ʊ", "u"),
        ("ɑː", "a"),
        ("ʈ", "t"),
        ("ɕ", "ʃ"),
        ("ŋ", "n"),
        ("ʁ", "r"),
        ("ɔ̃", "o"),
        ("g", "ɡ"),
        ("z", "s"),
        ("β", "b"),
        ("ð", "d"),
        ("ɣ", "ɡ"),
        ("aɪ", "a i"),
        ("t͡ʃ", "t ʃ"),
    ],
)
def test_nearest_phone(phone, stand_in):
    assert nearest(phone, SMALL_LANGUAGE) == tuple(stand_in.split())


def test_a_near_diphthong_is_not_split():
    assert nearest("ɛɪ", ["ɛ", "ɪ", "ɛi"]) == ("ɛi",)


def test_classes():
    assert classes("dʒ") == {"consonant", "affricate", "voiced"}
    assert classes("aʊ") == {"vowel", "voiced"}
    assert classes("%") == set()


@pytest.mark.parametrize(
    ("symbol", "ipa"),
    [("tS", "tʃ"), ("2:", "øː"), ("9~", "œ̃"), ("ts\\_h", "tɕʰ"), ("a_loud", ""), ("_", "")],
)
def test_xsampa(symbol, ipa):
    assert to_ipa(symbol) == ipa
