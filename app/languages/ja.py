"""Japanese, which needs the `ja` extra."""

from breathmark.frontend.ja.normalizer import normalizer
from breathmark.frontend.ja.parser import parse
from breathmark.frontend.ja.tags import tag
from breathmark.languages.bundle import Language
from breathmark.lexicon.ja import lexicon
from breathmark.realization.ja import durations, pitch

LANGUAGE = Language(
    code="ja",
    default_voice="jp2",
    legacy_encoding="cp932",
    normalizer=lambda dialect: normalizer(),
    tagger=lambda: tag,
    parser=lambda: parse,
    lexicon=lambda dialect, user_files: lexicon(user_files),
    durations=durations,
    pitch=pitch,
)
