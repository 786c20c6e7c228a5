import pytest

from breathmark.lexicon.en.dialects import AMERICAN_PHONES, BRITISH_PHONES
from breathmark.lexicon.inventory import Inventory, NotIpaError


def syllables(inventory, ipa):
    return ".".join("".join(form.phones) for form in inventory.parse(ipa))


@pytest.mark.parametrize(
    "typed", ["/ˈdʒɪɡəl/", "'ʤɪgəl", "[ˈd͡ʒɪɡl̩]", "dʒ ˈɪ ɡ ə l", "ˈdʒɪ.ɡəɫ", "dʒ_ˈɪ_ɡ_əl"]
)
def test_ipa_reads_the_same_however_it_is_typed(typed):
    assert AMERICAN_PHONES.parse(typed) == (
        (("dʒ", "ɪ"), 1, 1, 0),
        (("ɡ", "ə", "l"), 1, 0, 0),
    )


@pytest.mark.parametrize(
    ("ipa", "expected"),
    [
        ("ˈɛkstɹə", "ɛk.stɹə"),
        ("ˈætləs", "æt.ləs"),
        ("ˈsɪŋɚ", "sɪŋ.ɚ"),
        ("mɪsˈteɪk", "mɪs.teɪk"),
        ("mɪstˈeɪk", "mɪ.steɪk"),
        ("ˈnaɪt.ɹeɪt", "naɪt.ɹeɪt"),
        ("pst", "pst"),
    ],
)
def test_syllables_take_the_longest_onset_unless_marked(ipa, expected):
    assert syllables(AMERICAN_PHONES, ipa) == expected


def test_foreign_sounds_become_the_nearest_phones():
    assert syllables(AMERICAN_PHONES, "baːx ʁyː") == "bɑ.kɹu"
    assert syllables(AMERICAN_PHONES, "təˈmɑːtəʊ") == "tə.mɑ.toʊ"
    assert syllables(BRITISH_PHONES, "ˈɡoʊθɪk") == "ɡəʊ.θɪk"


def test_a_symbol_that_is_no_sound_is_an_error_only_when_strict():
    assert syllables(AMERICAN_PHONES, "k4æt") == "kæt"
    with pytest.raises(NotIpaError, match="'4'"):
        AMERICAN_PHONES.parse("k4æt", strict=True)


def test_an_accent_mark_gives_stress_and_tone():
    first, second = Inventory("a ɛ", "n d", accents={"²": 2}).parse("²andɛn")
    assert (first.stress, first.tone, second.stress, second.tone) == (1, 2, 0, 0)
