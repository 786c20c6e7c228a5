"""Numbers, dates and money as East Asian text writes them. A language supplies the words."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping

from breathmark.frontend.text.scanner import Match, Rule, after, before

_LONGEST_CARDINAL = 16  # digits; a longer number is a code
_NUMBER = r"(?:\d{1,3}(?:,\d{3}){1,5}(?!\d)|\d{1,24})(?:\.\d{1,24})?"
_DASH = " ?[-–—－~～〜∼] ?"
_DATE = r"([12]\d{3})([-/.]) ?(0?[1-9]|1[0-2])\2 ?(3[01]|[12]\d|0?[1-9])(?!\d)"
_TIME = r"([01]?\d|2[0-4])[:：]([0-5]\d)(?:[:：]([0-5]\d))?(?!\d)"
_TELEPHONE = r"(?:\+\d{1,3}[- ]\d{1,4}|0\d{1,3}|\d{3}(?=-\d{3,4}-))(?:[- ]\d{3,8}){1,3}(?!\d)"
_NUMERALS = "[¼-¾⅐-⅞Ⅰ-Ⅻⅰ-ⅻ①-⒛❶-➓㈠-㈩²³]"


def by_sign(readings: Mapping[str, str]) -> dict[str, str]:
    """Turn round a table that lists, for each reading, its signs with spaces between them."""
    return {sign: reading for reading, signs in readings.items() for sign in signs.split()}


def _any_of(choices: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(choices, key=len, reverse=True)))


class Figures(ABC):
    """The methods return scripts. In a template, `{}` stands for the number."""

    point: str
    minus: str
    below_zero = ""  # the minus of a temperature, if that is another word
    before_negative = ""  # characters that a minus sign may touch, such as those for `is`
    span: str  # a template of two numbers, like the next two
    ratio: str
    fraction: str
    multipliers: str  # the characters that may follow digits: thousand, ten thousand, ...
    counters: Collection[str]  # measure words, which may change how their number is said
    counter_end = ""  # a pattern that must hold after a measure word
    repeats_counter = True  # whether both ends of a range take the measure word
    units: Mapping[str, str]  # templates, for the signs after a number
    currencies: Mapping[str, str]  # templates, for the signs before a number
    signs: Mapping[str, str]
    mobile_number: str  # a pattern

    @abstractmethod
    def cardinal(self, value: int) -> str: ...

    @abstractmethod
    def ordinal(self, value: int) -> str: ...

    @abstractmethod
    def digits(self, digits: str) -> str: ...

    @abstractmethod
    def dialled(self, digits: str) -> str: ...

    @abstractmethod
    def counted(self, number: str, multiplier: str, counter: str, context: str = "") -> str:
        """Say digits with the words that follow them, if any. `context` is the text before."""

    @abstractmethod
    def date(self, year: str, month: str, day: str) -> str: ...

    @abstractmethod
    def time(self, hour: int, minute: int, second: int) -> str: ...

    def number(self, text: str) -> str:
        whole, _, decimals = text.replace(",", "").partition(".")
        is_code = len(whole) > _LONGEST_CARDINAL or (len(whole) > 1 and whole[0] == "0")
        script = self.digits(whole) if is_code else self.cardinal(int(whole))
        return f"{script}{self.point}{self.digits(decimals)}" if decimals else script

    def rules(self) -> list[Rule]:
        """The more telling a pattern, the earlier it stands."""
        return [
            Rule("date", r"\d", _DATE, self._read_date),
            Rule("time", r"\d", _TIME, self._read_time),
            Rule("telephone", r"[\d+]", f"{_TELEPHONE}|{self.mobile_number}", self._read_telephone),
            Rule("code", r"\d", r"\d{1,4}(?:\.\d{1,4}){2,7}", self._read_version),
            Rule("ratio", r"\d", r"(\d{1,3})[:：](\d{1,5})(?!\d)", self._read_ratio),
            Rule("fraction", r"\d", r"([1-9]\d{0,2})/([1-9]\d{0,3})(?![\d/])", self._read_fraction),
            Rule("sign", "[-−－]", r"(?<![A-Za-z\d%℃-])[-−－](?=\d)", self._read_minus),
            Rule("number", rf"\d|{_any_of(c[0] for c in self.currencies)}", *self._amounts()),
            Rule("number", _NUMERALS, _NUMERALS, self._read_numeral),
            Rule("sign", "[~～〜∼]", "[~～〜∼]{1,9}", self._read_tilde),
            Rule("sign", _any_of(self.signs), ".", lambda sign: self.signs[sign[0]]),
        ]

    def interpreters(self) -> dict[str, Callable[[str, str], str | None]]:
        """SSML's `say-as`, for the kinds that the rules could take for something else."""

        def fitting(pattern: str, read: Callable[[Match], str]) -> Callable[[str, str], str | None]:
            return lambda text, _: read(match) if (match := re.fullmatch(pattern, text)) else None

        spelled = fitting("[-A-Za-z0-9 ]+", self._read_characters)
        return {
            "cardinal": fitting(f"0*({_NUMBER})", lambda match: self.number(match[1])),
            "ordinal": fitting(r"\d{1,9}", lambda match: self.ordinal(int(match[0]))),
            "characters": spelled,
            "digits": spelled,
            "telephone": fitting(r"[-+() \d]+", self._read_telephone),
            "date": fitting(_DATE, self._read_date),
            "time": fitting(_TIME, self._read_time),
        }

    def _amounts(self) -> tuple[str, Callable[[Match], str]]:
        scale = f"[{self.multipliers}]{{0,2}}?"
        unit = (
            rf"(?:{_any_of(self.units)})(?!(?<=[A-Za-z])[A-Za-z])"
            rf"|(?:{_any_of(self.counters)}){self.counter_end}"
        )
        pattern = (
            rf"(?:(?P<currency>{_any_of(self.currencies)}) ?)?"
            rf"(?:(?P<low>{_NUMBER}){_DASH}(?!\d+-\d))?(?P<number>{_NUMBER})"
            rf"(?:(?P<scale>{scale}) ?(?P<unit>{unit})|(?P<last_scale>{scale[:-1]}))"
        )
        return pattern, self._read_amount

    def _read_amount(self, match: Match) -> str:
        scale, unit = match["scale"] or match["last_scale"] or "", match["unit"] or ""
        template = self.currencies.get(match["currency"]) or self.units.get(unit, "{}")
        counter = "" if template != "{}" else unit
        high = template.format(self.counted(match["number"], scale, counter, before(match)))
        if match["currency"] and unit and unit not in template:
            high += " " + self.units.get(unit, unit).format("")
        if not match["low"]:
            return high
        low = template.format(self.counted(match["low"], scale, counter, before(match)))
        if not self.repeats_counter:
            low = low.removesuffix(counter)
        values = [float(match[end].replace(",", "")) for end in ("low", "number")]
        is_score = values[0] >= values[1] and not unit
        return (self.ratio if is_score else self.span).format(low, high)

    def _read_date(self, match: Match) -> str:
        return self.date(match[1], match[3].lstrip("0"), match[4].lstrip("0"))

    def _read_time(self, match: Match) -> str:
        return self.time(*map(int, match.groups("0")))

    def _read_telephone(self, match: Match) -> str:
        groups = re.findall(r"\d{3}(?=\d{8}\b)|\d{1,4}(?=\d{4}\b)|\d+", match[0])
        plus = f"{self.signs['+']} " if match[0].startswith("+") else ""
        return plus + ", ".join(map(self.dialled, groups))

    def _read_version(self, match: Match) -> str:
        return self.point.join(map(self.number, match[0].split(".")))

    def _read_ratio(self, match: Match) -> str:
        return self.ratio.format(*map(self.number, match.groups()))

    def _read_fraction(self, match: Match) -> str:
        return self.fraction.format(*map(self.number, match.groups()))

    def _read_minus(self, match: Match) -> str | None:
        """The same sign is a dash after a counted number, and a hyphen in a name."""
        earlier, later = before(match), after(match)
        if re.search(rf"\d(?:{_any_of(self.counters)}|[{self.multipliers}])$", earlier):
            return self.span.format("", "")
        if re.match(r"[\d.]+ ?[℃°度도]", later):
            return self.below_zero or self.minus
        is_name = earlier[-1:].isalpha() and earlier[-1] not in self.before_negative
        return None if is_name and not re.match(r"\d+[.%％]", later) else self.minus

    def _read_tilde(self, match: Match) -> str:
        """Before a number it means `to`; elsewhere it is a flourish."""
        return self.span.format("", "") if re.match(r" ?\d", after(match)) else ""

    def _read_numeral(self, match: Match) -> str:
        numerator, slash, denominator = unicodedata.normalize("NFKC", match[0]).partition("⁄")
        if slash:
            return self.fraction.format(self.number(numerator), self.number(denominator))
        return self.cardinal(int(unicodedata.numeric(match[0])))

    def _read_characters(self, match: Match) -> str:
        characters = filter(str.isalnum, match[0].upper())
        return " ".join(self.digits(char) if char.isdigit() else char for char in characters)
