"""The phones of Central Standard Swedish, and the rules of quantity and retroflexion."""

from collections.abc import Iterable

from breathmark.lexicon.inventory import Inventory
from breathmark.lexicon.pronunciation import PRIMARY, SECONDARY, Pronunciation

ACCENT_1, ACCENT_2 = 1, 2
RETROFLEXES = {"t": "ʈ", "d": "ɖ", "n": "ɳ", "s": "ʂ", "l": "ɭ"}

PHONES = Inventory(
    "iː ɪ yː ʏ eː ɛː ɛ øː œ ʉː ɵ uː ʊ oː ɔ ɑː a aʊ",
    "p b t d k ɡ f v s ɕ ɧ h m n ŋ l r j ʈ ɖ ɳ ʂ ɭ",
    "pl bl kl ɡl fl sl pr br tr dr kr ɡr fr vr tv dv kv sv kn ɡn fn sn sm pj bj fj mj nj "
    "sp st sk spl spr str skr skv spj",
    aliases={"æː": "ɛː", "œː": "øː", "aː": "ɑː", "ɑ": "a", "e": "ɛ", "i": "ɪ", "o": "ɔ", "u": "ʊ"}
    | {"y": "ʏ", "ø": "œ", "ʃ": "ɧ", "ʒ": "ɧ", "x": "ɧ", "tʃ": "ɕ", "dʒ": "j", "aɪ": "a j"}
    | {"eɪ": "ɛ j", "ɔɪ": "ɔ j", "oʊ": "oː"},
    accents={"¹": ACCENT_1, "²": ACCENT_2},
)


def retroflect(phones: Iterable[str]) -> list[str]:
    """Merge r with a following dental, and let the result spread: `först` is fœʂʈ."""
    merged = [""]
    for phone in phones:
        if phone in RETROFLEXES and merged[-1] == "r":
            merged[-1] = RETROFLEXES[phone]
        elif phone in RETROFLEXES and merged[-1] in RETROFLEXES.values():
            merged.append(RETROFLEXES[phone])
        else:
            merged.append(phone)
    return merged[1:]


def with_quantity(pronunciation: Pronunciation) -> Pronunciation:
    """Make every stressed syllable heavy, and give accent 1 where no accent is marked.

    The consonant after a short stressed vowel is long. We show that by closing the syllable.
    """
    forms = list(pronunciation)
    for index, form in enumerate(forms):
        if form.stress == PRIMARY and not form.tone:
            form = forms[index] = form._replace(tone=ACCENT_1)
        is_light = form.nucleus + 1 == len(form.phones) and len(form.phones[-1]) == 1
        if form.stress in (PRIMARY, SECONDARY) and is_light and index + 1 < len(forms):
            following = forms[index + 1]
            if following.nucleus:
                forms[index] = form._replace(phones=(*form.phones, following.phones[0]))
                forms[index + 1] = following._replace(
                    phones=following.phones[1:], nucleus=following.nucleus - 1
                )
    return tuple(forms)
