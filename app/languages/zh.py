"""Mandarin."""

from breathmark.frontend.syntax.model import shipped_syntax
from breathmark.frontend.zh.normalizer import normalizer
from breathmark.frontend.zh.tagger import tag
from breathmark.languages.bundle import Language
from breathmark.lexicon.plain import lexicon
from breathmark.realization.plain import durations, pitch

LANGUAGE = Language(
    code="zh",
    default_voice="cn1",
    legacy_encoding="gb18030",
    normalizer=lambda _: normalizer(),
    tagger=lambda: tag,
    parser=lambda: shipped_syntax("zh").parse,
    lexicon=lambda _, user_files: lexicon("cmn", user_files),
    durations=durations,
    pitch=pitch,
)
