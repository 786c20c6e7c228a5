"""Turning an American script into a British one."""

import re

_SMALL = (
    "one|two|three|four|five|six|seven|eight|nine|ten|eleven|twe|thir|for|fif|first|second|nint"
)
_NEEDS_AND = re.compile(
    rf"\b(hundred|(?:thousand|[mb]illion)(?! \w+ (?:\w+ )?(?:hundred|thousand|million)))"
    rf" (?=(?:{_SMALL})(?:t?een|t?y|ve|ty|nty|lve|lfth|d|t?h|t?ieth|ntieth|t?eenth)?s?\b)"
)
_METRIC = re.compile(r"(met|lit)er(s?)\b")


def british(script: str) -> str:
    return _METRIC.sub(r"\1re\2", _NEEDS_AND.sub(r"\1 and ", script))
