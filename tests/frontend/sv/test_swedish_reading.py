import pytest
from hypothesis import given
from hypothesis import strategies as st

from breathmark.frontend.sv.normalizer import normalizer


def spoken(text, markup="text"):
    return " ".join(word.text for each in normalizer().read([text], markup) for word in each.words)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("41 000", "fyrtioettusen"),
        ("3 000 017", "tre miljoner sjutton"),
        ("1 bil och 1 hus", "en bil och ett hus"),
        ("0,05", "noll komma noll fem"),
        ("det är -4 °C", "det är minus fyra grader Celsius"),
        ("2–3 dl", "två till tre deciliter"),
        ("vann med 3–1", "vann med tre ett"),
        ("1 h", "en timme"),
        ("90 km/h", "nittio kilometer i timmen"),
        ("12 %", "tolv procent"),
        ("1¾", "ett och tre fjärdedelar"),
        ("för 42:a gången", "för fyrtioandra gången"),
        ("en 7-åring", "en sjuåring"),
        ("Det kostar 12,50 kr.", "Det kostar tolv kronor femtio öre"),
        ("99:-", "nittionio kronor"),
        ("45 kr/kg", "fyrtiofem kronor per kilogram"),
        ("€3 miljoner", "tre miljoner euro"),
        ("4 mdkr", "fyra miljarder kronor"),
        ("den 6 juni 1523", "den sjätte juni femtonhundratjugotre"),
        ("2024-12-24", "tjugofjärde december tjugotjugofyra"),
        ("den 3–5 okt.", "den tredje till femte oktober"),
        ("den 9/4", "den nionde april"),
        ("År 2005 kom 2005 personer", "År tjugohundrafem kom tvåtusen fem personer"),
        ("på 1800-talet", "på artonhundratalet"),
        ("kl. 9.05", "klockan nio noll fem"),
        ("kl 8.00–17.00", "klockan åtta till sjutton"),
        ("070-123 45 67", "noll sjuttio hundratjugotre fyrtiofem sextiosju"),
        ("anna@skolan.se", "anna snabel a skolan punkt S E"),
        ("bl.a. te, t ex grönt m.m.", "bland annat te till exempel grönt med mera"),
        ("Han var tom.", "Han var tom"),
        ("EU:s och NATO:s möte", "E U's och NATOs möte"),
        ("tv:n", "T V en"),
        ("Karl XII i kapitel IV", "Karl den tolfte i kapitel fyra"),
        ("en ö i en å", "en ö i en å"),
        ("§ 3 & 4", "paragraf tre och fyra"),
    ],
)
def test_reading(text, expected):
    assert spoken(text) == expected


def test_an_abbreviation_ends_a_sentence_only_before_a_new_one():
    text = "Vi såg bl.a. Anna och dr Ek. De köpte te m.m. Sedan gick A. Berg hem."
    assert [each.text.split()[0] for each in normalizer().read([text])] == ["Vi", "De", "Sedan"]


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [("ordinal", "3", "tredje"), ("characters", "ö2", "Ö två"), ("date", "1/5", "första maj")],
)
def test_say_as(kind, text, expected):
    ssml = f'<speak><say-as interpret-as="{kind}">{text}</say-as></speak>'
    assert spoken(ssml, "ssml") == expected


PIECES = [
    *"0129 .,:-–/+%$½§@åXI",
    "kr",
    "kl ",
    " maj",
    "000",
    "talet",
    ":e",
    "t.ex.",
    "www.",
    "tel ",
]


@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(max_size=40))
def test_any_text_is_kept_whole_and_no_digit_is_left(text):
    utterances = list(normalizer().read([text]))
    assert "".join(each.text for each in utterances) == text
    assert set("0123456789").isdisjoint(spoken(text))
