"""Swedish."""

from breathmark.frontend.sv.normalizer import normalizer
from breathmark.frontend.syntax.model import shipped_syntax
from breathmark.languages.bundle import Language
from breathmark.lexicon.sv import lexicon
from breathmark.realization.sv import durations, pitch

LANGUAGE = Language(
    code="sv",
    default_voice="sw1",
    normalizer=lambda _: normalizer(),
    tagger=lambda: shipped_syntax("sv").tag,
    parser=lambda: shipped_syntax("sv").parse,
    lexicon=lambda _, user_files: lexicon(user_files),
    durations=durations,
    pitch=pitch,
)
