"""Latin-script words in Mandarin's own syllables, the only ones that a Mandarin voice has."""

from breathmark.lexicon import espeak
from breathmark.lexicon.inventory import Inventory
from breathmark.lexicon.pronunciation import PRIMARY, SyllableForm


def _table(text: str) -> dict[str, list[str]]:
    return {key: values for key, *values in (row.split() for row in text.split(";"))}


LETTERS = _table(
    """A ei1; B bi4; C xi1; D di4; E yi4; F ai2 fu5; G ji4; H ei2 chi5; I ai4; J zhei4; K kai4;
    L ai2 le5; M ai2 mu5; N en1; O ou1; P pi4; Q ke5 you1; R a4 er5; S ai2 si5; T ti4; U you1;
    V wei1; W da2 bu5 liu5; X ai2 ke5 si5; Y wai4; Z zei4"""
)
# Each consonant as an initial, as an initial before i, and as a syllable of its own.
_CONSONANTS = _table(
    """p p p pu; b b b bu; t t t te; d d d de; k k k ke; ɡ g g ge; f f f fu; v w w fu; m m m mu;
    n n n en; ŋ n n en; l l l le; ɹ r l er; s s x si; z z j zi; θ s x si; ð z j zi; ʃ sh x shi;
    ʒ r j ri; tʃ ch q qi; dʒ zh j ji; h h h he; w w w wu; j y y yi"""
)
# Each vowel as a final, and as a final with n.
_VOWELS = _table(
    """i i in; ɪ i in; eɪ ei en; ɛ ai en; æ a an; ɑ a ang; ʌ a an; ə e en; ɜ e en; ɔ ao ang;
    oʊ ou ong; u u un; ʊ u un; aɪ ai an; aʊ ao ang; ɔɪ ui un"""
)
# What Mandarin says for the syllables that it lacks.
_STAND_INS = _table(
    """i yi; in yin; u wu; un wen; ong weng; ui wei; be bo; pe po; me mo; fe fo; we wo; fi fei;
    wi wei; ki kei; gi gei; hi hei; fin fen; win wen; kin ken; gin gen; hin hen; fai fei; fao fo;
    wao wo; wou wo; bou bo; yai ye; yei ye; yen yan; yui yue; ra la; rai lai; rei rui; tei te;
    sei sai; chei che; len lun; ten teng; den deng; bong beng; pong peng; mong meng; fong feng;
    wong weng; shong xiong; bun ben; pun pen; mun men; fun fen; wun wen; nun nen; bui bei;
    pui pei; mui mei; fui fei; wui wei; lui lei; nui nei; kei kai; din ding; tin ting"""
)
_ENGLISH = Inventory(" ".join(_VOWELS), " ".join(_CONSONANTS), aliases={"ɾ": "t", "ɚ": "ə ɹ"})


def loanword(word: str) -> list[str]:
    """Pinyin for an English word. Its stress is a high tone, or a falling one at the end."""
    forms = _ENGLISH.parse(espeak.transcribe(word, "en-us"))
    found = []
    for form in forms:
        tone = (4 if form is forms[-1] else 1) if form.stress == PRIMARY else 5
        found += _syllables(form, tone)
    return found


def _syllables(form: SyllableForm, tone: int) -> list[str]:
    if form.phones[form.nucleus] not in _VOWELS:
        return _alone(form.phones)
    onset, coda = form.phones[: form.nucleus], form.phones[form.nucleus + 1 :]
    is_nasal = coda[:1] in (("n",), ("ŋ",))
    final = _VOWELS[form.phones[form.nucleus]][is_nasal]
    initial = _CONSONANTS[onset[-1]][final[0] == "i"] if onset else ""
    letters = initial + final
    while letters in _STAND_INS:
        letters = _STAND_INS[letters][0]
    return [*_alone(onset[:-1]), f"{letters}{tone}", *_alone(coda[is_nasal:])]


def _alone(consonants: tuple[str, ...]) -> list[str]:
    return [f"{_CONSONANTS[consonant][2]}5" for consonant in consonants]
