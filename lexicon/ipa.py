"""Facts about the IPA itself: the ways it is typed, and which sounds are near each other."""

import unicodedata

VOWELS = frozenset("aeiouyæøœɐɑɒɔɘəɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏᵻᵿ")
APPROXIMANTS = frozenset("jlrwɥɹɻɾʀʁʋʎ")
NASALS = frozenset("mnŋɱɲɳɴ")

_TYPED_FORMS = str.maketrans(
    {"'": "ˈ", "’": "ˈ", ",": "ˌ", ":": "ː", "g": "ɡ", "ε": "ɛ", "ǝ": "ə", "-": ".", "·": "."}
    | {"ʧ": "tʃ", "ʤ": "dʒ", "ʦ": "ts", "ʣ": "dz", "ʨ": "tɕ", "ʥ": "dʑ", "_": " "}
    | dict.fromkeys("/[]()‿\u0361\u035c\u200d")  # brackets and ties
)

# Each sound's stand-ins, the best first. A language takes the first that it has.
_NEIGHBOUR_TABLE = """
    a ɑ æ; ɑ a ɔ; æ ɛ a; ɐ ə a; ɒ ɔ ɑ; ɶ œ a; ʌ a ə; e ɛ i; ɛ e; ə ɛ e; ɘ ə; ɜ ə; ɞ œ ə; ɚ ə; ɝ ɜ
    i ɪ; ɪ i; ɨ ɪ i; ᵻ ɪ ə; ᵿ ʊ; y ʏ u; ʏ y ʊ; ø œ; œ ø ɜ ɛ; ɵ ʊ ə; ʉ u; o ɔ u; ɔ o; ɤ ʌ o
    u ʊ ɯ; ʊ u; ɯ u
    p b; b p; t d; d t; k ɡ; ɡ k; c k; ɟ ɡ; q k; ɢ ɡ; ʈ t; ɖ d; ʔ t; ʡ ʔ; ɓ b; ɗ d; ʄ ɟ; ɠ ɡ; ʛ ɡ
    m n; n m; ɱ m; ɳ n; ɲ n; ŋ n; ɴ ŋ n; ʙ b
    f ɸ p; v b w; ɸ f h; β v b; θ s t; ð d z; s ʃ; z s; ʃ ʂ ɕ s; ʒ ʐ ʑ ʃ; ʂ ʃ; ʐ ʒ; ɕ ʃ; ʑ ʒ; ɧ ʃ
    ç ɕ h; ʝ j; x k h; ɣ ɡ; χ x; ħ h; ʕ h; ʜ h; ʢ h; h x; ɦ h; ɬ l; ɮ l; ʍ w
    r ɹ ɾ l; ɹ r ɻ; ɻ ɹ; ɾ r; ɽ ɾ; ɺ ɾ; ʀ r; ʁ r; l ɾ r; ɫ l; ɭ l; ʎ l; ʟ l
    j i; w v u; ʋ v w; ɥ w j; ɰ w; ⱱ v; ʘ p; ǀ t; ǃ k; ǂ k; ǁ k
"""
NEIGHBOURS = {
    sounds[0]: sounds[1:]
    for row in _NEIGHBOUR_TABLE.strip().replace("\n", ";").split(";")
    if (sounds := row.split())
}


def tidy(ipa: str) -> str:
    """Spell IPA one way, however it was typed."""
    return unicodedata.normalize("NFD", ipa).translate(_TYPED_FORMS).replace("c\u0327", "ç")


def is_diacritic(symbol: str) -> bool:
    return unicodedata.category(symbol) in ("Mn", "Lm", "Sk")


def by_nearness(sound: str) -> list[str]:
    """A sound, then its neighbours, then theirs."""
    found = [sound]
    for known in found:
        found.extend(near for near in NEIGHBOURS.get(known, ()) if near not in found)
    return found
