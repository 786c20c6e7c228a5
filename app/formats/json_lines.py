"""One JSON object on one line."""

import json
from collections.abc import Mapping

# JSON allows these raw, but many readers take them for line ends.
_LINE_SEPARATORS = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}


def json_line(fields: Mapping[str, object]) -> str:
    return json.dumps(fields, ensure_ascii=False).translate(_LINE_SEPARATORS)
