import pytest

from breathmark.voices.allophones import Speller, line_up
from breathmark.voices.tables import phones_in, rules_in

PHONES = {name: name for name in "aəstln"} | {"aɪ": {"say": "a j", "shares": [3, 1]}}


def speller(*rules):
    return Speller(phones_in({"phones": PHONES}), rules_in({"rules": rules}), "_")


@pytest.mark.parametrize(
    ("conditions", "expected"),
    [
        ({}, "XaXə sXaX aX"),
        ({"after": "vowel", "before": "vowel"}, "taXə staX at"),
        ({"after": "pause"}, "Xatə stat at"),
        ({"before": "pause"}, "tatə stat aX"),
        ({"not_after": "fricative a"}, "Xatə stat at"),
        ({"place": "coda"}, "tatə staX aX"),
        ({"place": "syllable-initial", "stress": [1, 2]}, "Xatə stat at"),
        ({"place": "onset", "not_place": "word-initial"}, "taXə sXat at"),
        ({"next_stress": 0, "before": "vowel"}, "taXə staX at"),
        ({"tone": 2}, "tatə stat at"),
    ],
)
def test_a_rule_looks_at_the_context(utterance, conditions, expected):
    words = utterance("t ˈa . t ə", "s t ˈa t", "a t").words
    spelled = speller({"phone": "t", "say": "X", **conditions}).spell_words(words)
    assert [symbol for (symbol,) in spelled] == list(expected.replace(" ", ""))


def test_the_first_rule_that_fits_wins(utterance):
    rules = {"phone": "t", "place": "coda", "say": "1"}, {"phone": "stop", "say": "2"}
    assert speller(*rules).spell_words(utterance("t a t").words) == [["2"], ["a"], ["1"]]


def test_symbols_share_the_time_of_their_phone(utterance):
    row = line_up(utterance("aɪ ts", 100).words)
    assert speller().spell(row) == [
        (("a", 0.75), ("j", 1)),
        (("t", 0.5), ("s", 1)),
        (("_", 1),),
    ]
