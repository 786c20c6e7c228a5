"""Turning an American script into a British one."""

import re

_BELOW_HUNDRED = (
    "(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|thir|fif|for|twen"
    "|first|second|third|nin|twelf)(?:t?een|t?y|t?ie)?(?:t?h)?"
)
# After "hundred" always; after a larger number only if no hundreds or thousands follow.
_SCALE = r"hundred|(?:thousand|\w+illion)(?!(?: \w+){1,2} (?:hundred|thousand|\w+illion))"
_NEEDS_AND = rf"\b({_SCALE}) (?={_BELOW_HUNDRED}\b)"


def british(script: str) -> str:
    return re.sub(r"(met|lit)er(s?)\b", r"\1re\2", re.sub(_NEEDS_AND, r"\1 and ", script))
