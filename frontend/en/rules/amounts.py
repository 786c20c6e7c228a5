"""Money, measures and coordinates."""

from breathmark.frontend.en.rules.codes import COMPASS
from breathmark.frontend.en.rules.context import (
    DASH,
    DIGIT,
    NUMBER,
    follows,
    is_attributive,
    precedes,
)
from breathmark.frontend.en.rules.numbers import VULGAR, say_amount
from breathmark.frontend.en.say import amounts, numbers
from breathmark.frontend.en.tables import table
from breathmark.frontend.text.scanner import Match, Reading, Rule, rule

_SIGNS = "[$£€¥₩₹₽₪₺₴₦₱₫฿₿]"
_SCALE_WORD = r"(?i:thousand|[mb]illion|trillion|lakh|crore)"
_SCALE = rf"(?:[ -]?(?P<scale>{_SCALE_WORD}|(?i:[mbt]n|mil|[kmb])|(?<=\d)[Tt])\b)?"
_AMOUNT = rf"(?:\d{{1,2}}(?:,\d\d){{1,3}},\d{{3}}|{NUMBER})"
_PRICE = rf" ?(?P<amount>{_AMOUNT})(?:{DASH}(?P<upper>{NUMBER})(?!\d|-))?{_SCALE}"
_UNIT = r"(?:(?:sq|cu|fl)\.? )?(?:[°º] ?[CFK]\b|[%‰°º℃℉¢]|[A-Za-zµμΩÅ]{1,5}+[23²³]?(?![^\W_]|'))"
_MEASURED = rf"(?:\d{{1,4}} )?\d{{1,2}}/\d{{1,2}}|\d{{0,4}} ?{VULGAR}|{NUMBER}"
# Letters that are units only after a space, or only with none: `5 W` but `Apollo 5W`; `5in`.
_NEEDS_SPACE = frozenset("JWtdl")
_NEEDS_NO_SPACE = frozenset(["in"])


def _price(match: Match) -> Reading:
    currency = match["currency"].replace(" ", "").rstrip(".")
    if currency not in table("currencies"):
        return None
    scale, singular = match["scale"] or "", is_attributive(match)
    if not scale and (
        shared := precedes(match, rf"(?: to |{DASH}){_SIGNS}{NUMBER} ({_SCALE_WORD})")
    ):
        scale = shared[1]
    script = amounts.money(match["upper"] or match["amount"], currency, scale, singular=singular)
    if precedes(match, r" (?:dollars?|pounds?|euros?)\b"):
        script = script.rpartition(" ")[0]
    return f"{numbers.number(match['amount'])} to {script}" if match["upper"] else script


price = Rule("money", _SIGNS, rf"(?P<currency>{_SIGNS}){_PRICE}", _price)
coded_price = Rule(
    "money", "[A-Z]", rf"(?P<currency>[A-Z]{{1,2}}[$£]|[A-Z]{{3}}|Rs\.?)\$?{_PRICE}", _price
)


@rule("money", DIGIT, rf"(?P<amount>{NUMBER}){_SCALE} ?(?P<currency>{_SIGNS}(?! ?\d)|[A-Z]{{3}}\b)")
def trailing_price(match: Match) -> Reading:
    if match["currency"] not in table("currencies"):
        return None
    return amounts.money(match["amount"], match["currency"], match["scale"] or "")


@rule("measure", r"[\d.¼-¾⅐-⅞]", rf"({_MEASURED})(?: ({_SCALE_WORD}))?([ -]?)({_UNIT})")
def measure(match: Match) -> Reading:
    amount, scale, gap, symbol = match.groups()
    if not _is_unit(match, amount, gap, symbol):
        return None
    is_one = amount == "1" or (amount.startswith("1/") or amount in "½¼¾⅓")
    singular = (is_one and not scale) or gap == "-" or is_attributive(match)
    name = amounts.unit(symbol, singular=singular and not follows(match, rf"\d{DASH}"))
    return name and f"{say_amount(amount)} {scale or ''} {name}"


def _is_unit(match: Match, amount: str, gap: str, symbol: str) -> bool:
    if amount[0] == "." and follows(match, r"[\w.]"):
        return False
    if not symbol[-1].isalpha() or symbol[0] in "°º" or precedes(match, "/[a-z]"):
        return True
    if follows(match, r"[A-Za-z]{2}|[A-Z]-?") and not follows(match, r"\dx"):
        return False  # a model's name, such as B-29s
    if symbol in _NEEDS_NO_SPACE and gap == " ":
        is_year = len(amount) == 4 and amount.isdecimal()
        return (
            bool(precedes(match, r"\)| \(\d| [x×] |\.? (?:long|wide|tall|high|deep|thick)\b"))
            and not is_year
        )
    if len(symbol) > 1:
        return not (symbol in ("pp", "pt", "Mt", "Da", "Pa") and precedes(match, r"\.? ?[\dA-Z]"))
    if precedes(match, r"\.[A-Za-z]|[-&][A-Za-z]|\. \d" if gap else r"[-&][A-Za-z]"):
        return False  # an initial, or the start of `T-shirts`
    if symbol == "s":
        return bool(gap) or "." in amount
    if symbol.isupper() and precedes(match, r"\.? [A-Z]"):
        return False
    return gap == " " or symbol not in _NEEDS_SPACE or (symbol == "W" and amount.endswith("0"))


@rule("measure", "/", rf"/ ?({_UNIT}|[a-z]{{3,9}}\b)")
def per_unit(match: Match) -> Reading:
    """The `/h` of `50 km/h`, or the `/month` of `$5/month`."""
    name = amounts.unit(match[1], singular=True)
    if name and follows(
        match, r"\d ?(?:[^\W\d]{1,12}[23²³]?(?:/\w{1,4})?)?|\b(?:km|mg|kg|[km]?g|m)"
    ):
        return f"per {name}"
    is_rate = follows(match, rf"{_SIGNS}[\d.,]+[kKmM]?|\d ?[a-zA-Z]{{1,8}}(?<!st|nd|rd|th)")
    return f"per {match[1]}" if is_rate and match[1].islower() and len(match[1]) > 2 else None


@rule("measure", "[a-z]", rf"{_UNIT}(?<=[23²³])")
def lone_area(match: Match) -> Reading:
    """An area or volume with no number, as in `people per km²`."""
    is_rate = bool(follows(match, "per "))
    return amounts.unit(match[0], singular=is_rate) if is_rate or len(match[0]) > 2 else None


@rule(
    "coordinate",
    DIGIT,
    rf"({NUMBER}) ?[°º] ?(?:({NUMBER}) ?['′] ?(?:({NUMBER}) ?(?:[\"″”]|''|′′))?)?(?: ?([NSEW])\b)?",
)
def coordinate(match: Match) -> Reading:
    if not match[2] and not match[4]:
        return None
    parts = zip(match.groups(), ("degree", "minute", "second"), strict=False)
    script = " ".join(numbers.counted(amount, unit) for amount, unit in parts if amount)
    return f"{script} {COMPASS.get(match[4], '')}"


@rule("measure", DIGIT, rf"(?:(\d{{1,3}})['′] ?)?({NUMBER})(?:[\"″”]|'')(?!\w)|(\d{{1,4}})′")
def feet_and_inches(match: Match) -> Reading:
    feet, inches = match[1] or match[3], match[2]
    if not feet and match[0][-1] != "″" and _closes_quotation(match):
        return None
    parts = [(feet, "ft"), (inches, "in")]
    alone = is_attributive(match)
    return " ".join(
        f"{numbers.number(amount)} {amounts.unit(unit, singular=amount == '1' or alone)}"
        for amount, unit in parts
        if amount
    )


def _closes_quotation(match: Match) -> bool:
    earlier = match.string[max(0, match.start() - 400) : match.start()]
    last_quote = max(earlier.rfind('"'), earlier.rfind("“"))
    is_open = (
        last_quote >= 0
        and not earlier[last_quote - 1 : last_quote].isdecimal()
        and (earlier[last_quote + 1 : last_quote + 2] not in (" ", ",", "."))
    )
    return is_open or len(match[2]) >= 4


@rule("number", DIGIT, rf"(?<![\w-])({NUMBER})(k|bn|mn)\b")
def scaled(match: Match) -> Reading:
    return f"{numbers.number(match[1])} {amounts.SCALES[match[2]]}" if match[1] != "401" else None
