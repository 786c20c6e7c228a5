"""Reading X-SAMPA, the ASCII phonetic alphabet that most MBROLA databases follow."""

import re

from breathmark.voices.phonetics import is_phone

# Small letters stand for themselves.
_PAIRS = r"""
    A ɑ  B β  C ç  D ð  E ɛ  F ɱ  G ɣ  H ɥ  I ɪ  J ɲ  K ɬ  L ʎ  M ɯ  N ŋ  O ɔ  P ʋ  Q ɒ  R ʁ
    S ʃ  T θ  U ʊ  V ʌ  W ʍ  X χ  Y ʏ  Z ʒ  g ɡ  @ ə  { æ  } ʉ  & ɶ  ? ʔ
    1 ɨ  2 ø  3 ɜ  4 ɾ  5 ɫ  6 ɐ  7 ɤ  8 ɵ  9 œ
    d` ɖ  l` ɭ  n` ɳ  r` ɽ  s` ʂ  t` ʈ  z` ʐ  @` ɚ  3` ɝ  r\` ɻ
    h\ ɦ  j\ ʝ  p\ ɸ  r\ ɹ  s\ ɕ  x\ ɧ  z\ ʑ  J\ ɟ  M\ ɰ  N\ ɴ  R\ ʀ  X\ ħ  ?\ ʕ  @\ ɘ
    : ː  ' ʲ  _h ʰ  _j ʲ  _w ʷ  _> ʼ
""".split()  # noqa: SIM905
_IPA = dict(zip(_PAIRS[::2], _PAIRS[1::2], strict=True)) | {
    "~": "\u0303",  # nasal
    "=": "\u0329",  # syllabic
    "_0": "\u0325",  # voiceless
    "_}": "\u031a",  # unreleased
}
_SIGN = re.compile("|".join([*map(re.escape, sorted(_IPA, key=len, reverse=True)), "[a-z]"]))


def to_ipa(symbol: str) -> str:
    """The IPA for a symbol, or "" if it is not X-SAMPA."""
    signs = _SIGN.findall(symbol)
    ipa = "".join(_IPA.get(sign, sign) for sign in signs)
    return ipa if "".join(signs) == symbol and is_phone(ipa) else ""
