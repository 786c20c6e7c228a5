"""The rules that rewrite what Open JTalk would misread or skip."""

import re
import unicodedata

from breathmark.core.utterance import Token, Word
from breathmark.frontend.ja.numbers import DIGIT_NAMES, JapaneseFigures
from breathmark.frontend.text.latin import LATIN_WORD, address_rule
from breathmark.frontend.text.scanner import Match, Reading, Rule, after, as_written, rule

FIGURES = JapaneseFigures()

_WEEKDAY = r"[(（]([月火水木金土日])[)）]"
_DASH = "[-−－–ー]"
_ERAS = {"M": "明治", "T": "大正", "S": "昭和", "H": "平成", "R": "令和"}
_ABBREVIATIONS = {"(株)": "株式会社", "(有)": "有限会社", "No.": "ナンバー"}
_ADDRESS_SIGNS = FIGURES.signs | {str(digit): name for digit, name in DIGIT_NAMES.items()}
_ADDRESS_SIGNS |= {".": "ドット", "/": "スラッシュ", ":": "コロン", "-": "ハイフン"}
_ADDRESS_SIGNS |= {"_": "アンダーバー", "?": "はてな", "~": "チルダ"}


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def _is_date(month: str, day: str) -> bool:
    return 1 <= int(month) <= 12 and 1 <= int(day) <= 31


@rule("date", "[MTSHR]", r"(.)(\d\d?)([-/.．])(\d\d?)\3(\d\d?)(?!\d)")
def _era_date(match: Match) -> Reading:
    era, year, _, month, day = (part.lstrip("0") or "0" for part in match.groups())
    year = _ERAS[era] + ("元" if year == "1" else year)
    return FIGURES.date(year, month, day) if _is_date(month, day) else None


@rule("date", r"\d", r"(\d\d?)[/／](\d\d?)(?![\d/／])")
def _month_and_day(match: Match) -> Reading:
    """`1/3` is a third, unless a weekday follows."""
    month, day = match.groups()
    is_fraction = int(month) < int(day) <= 10 and not day.startswith("0")
    if _is_date(month, day) and (not is_fraction or re.match(_WEEKDAY, after(match))):
        return f"{int(month)}月{int(day)}日"
    return None


@rule("date", r"\d", r"((?:19|20)\d\d)[/／](0?[1-9]|1[0-2])(?![\d/／])")
def _year_and_month(match: Match) -> Reading:
    return f"{match[1]}年{int(match[2])}月"


@rule("money", "[$＄]", r".(\d{1,9})\.(\d\d)(?![\d万億兆])")
def _dollars_and_cents(match: Match) -> Reading:
    dollars, cents = map(int, match.groups())
    return f"{dollars}ドル" * bool(dollars or not cents) + f"{cents}セント" * bool(cents)


@rule(
    "telephone",
    r"\d",
    rf"(?:0\d{{1,3}}{_DASH}\d{{1,4}}|\d{{3}}(?:{_DASH}\d{{3}})?){_DASH}\d{{4}}(?![\d年円人])|0120{_DASH}\d{{3}}{_DASH}\d{{3}}",
)
def _telephone(match: Match) -> Reading:
    """Or a postcode. Open JTalk says the digits in pairs, as people do."""
    return [Token(*match.span(), [Word(re.sub(_DASH, "-", match[0]), *match.span())], "telephone")]


@rule("address", r"\d", rf"\d{{1,2}}(?:{_DASH}\d{{1,3}}){{2,3}}(?!\d)")
def _house_number(match: Match) -> Reading:
    return re.sub(_DASH, "の", match[0])


@rule("number", r"\d", r"\d{1,3}(?:，\d{3}){1,5}(?!\d)|\d{1,24}．\d{1,24}")
def _full_width_number(match: Match) -> Reading:
    return FIGURES.number(_plain(match[0]))


@rule("sign", "[N(（]", r"No\.(?= ?\d)|[(（][株有][)）]")
def _abbreviation(match: Match) -> Reading:
    return _ABBREVIATIONS[_plain(match[0])]


@rule("sign", "[㈀-㏿]", ".")
def _packed_characters(match: Match) -> Reading:
    """One character that stands for several: ㈱, ㍉, ㋿."""
    plain = _plain(match[0])
    return _ABBREVIATIONS.get(plain, plain if plain.isalpha() else None)


RULES = (
    address_rule(_ADDRESS_SIGNS),
    _era_date,
    _month_and_day,
    _year_and_month,
    Rule("date", "[(（]", rf"(?<=[\d日]){_WEEKDAY}", lambda weekday: f"{weekday[1]}曜日"),
    _dollars_and_cents,
    _telephone,
    _house_number,
    _full_width_number,
    _abbreviation,
    Rule("sign", "[~〜～]", r"(?<=[ぁ-ゖァ-ヺ])[~〜～]{1,9}(?! ?\d)", lambda drawl: "ー"),
    Rule("number", "[①-⑳]", ".", lambda item: f"{_plain(item[0])},"),
    *FIGURES.rules(),
    _packed_characters,
    Rule("word", "[ｦ-ﾝ]", ".[ﾞﾟ]?", as_written),  # half-width kana
    # Whole, since the dictionary knows many as they are written: iPhone, NHK.
    Rule("word", LATIN_WORD.first, LATIN_WORD.pattern, as_written),
)
