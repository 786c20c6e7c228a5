"""Taking apart the numerals that Swedish writes as one word."""

import re

_UNITS = "ett|en|två|tre|fyra|fem|sex|sju|åtta|nio"
_TEENS = "tio|elva|tolv|tretton|fjorton|femton|sexton|sjutton|arton|nitton"
_TENS = "tjugo|trettio|fyrtio|femtio|sextio|sjuttio|åttio|nittio"
_ORDINAL_UNITS = "första|förste|andra|andre|tredje|fjärde|femte|sjätte|sjunde|åttonde|nionde"
_ORDINALS = f"{_ORDINAL_UNITS}|elfte|tolfte|hundrade|tusende|(?:{_TEENS})n?de|(?:{_TENS})nde"
_CARDINAL = re.compile(f"hundra|tusen|(?<=ett)usen|{_TENS}|{_TEENS}|{_UNITS}")
# What may follow: tjugoförsta, nittonhundratalet, femtiosexåring.
_ENDING = re.compile(f"(?:{_ORDINALS})(?:del.*)?|tal(?:et|ets|s.*|ist.*)?|år(?:s.*|ig.*|ing.*)")


def split(word: str) -> list[str]:
    """The parts of `tvåhundrafemte`. Any other word is its own only part."""
    parts = []
    position = 0
    while position < len(word) and not _ENDING.fullmatch(word, position):
        if not (part := _CARDINAL.match(word, position)):
            return [word]
        parts.append("tusen" if part[0] == "usen" else part[0])  # three t's are written as two
        position = part.end()
    return [*parts, word[position:]] if position < len(word) else parts
