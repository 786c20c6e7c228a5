"""Mandarin."""

from breathmark.frontend.syntax.model import shipped_syntax
from breathmark.frontend.zh.normalizer import normalizer
from breathmark.frontend.zh.tagger import tag
from breathmark.languages.bundle import Language
from breathmark.lexicon.zh.stage import LEGACY_ENCODING, MandarinLexicon
from breathmark.realization.zh import durations, pitch

LANGUAGE = Language(
    code="zh",
    default_voice="cn1",
    legacy_encoding=LEGACY_ENCODING,
    normalizer=lambda _: normalizer(),
    tagger=lambda: tag,
    parser=lambda: shipped_syntax("zh").parse,
    lexicon=lambda _, user_files: MandarinLexicon(user_files),
    durations=durations,
    pitch=pitch,
)
