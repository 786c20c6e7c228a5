"""The Japanese lexicon stage. The analyser has given each word its reading in kana."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from breathmark.core.utterance import Utterance, Word
from breathmark.lexicon.ja.kana import CHECK, DEVOICED, PHONES, geminate, read_kana
from breathmark.lexicon.pronunciation import Pronunciation
from breathmark.lexicon.stage import Lexicon

OPENS_ACCENT_PHRASE = 1  # the only `Syllable.tone`: the pitch rises from here

_JOINED = "-"  # before the reading of a word that continues an accent phrase
_VOICELESS = frozenset("ksɕthçɸp")  # by a phone's first letter
_FRICATIVES = frozenset({"s", "ɕ", "h", "ç", "ɸ"})
_POLITE_ENDINGS = ("です", "ます")


class JapaneseLexicon(Lexicon):
    def __init__(self, user_files: Sequence[Path] = ()) -> None:
        super().__init__(PHONES, user_files, "cp932")

    def pronounce(self, words: Sequence[Word], index: int) -> Pronunciation:
        return read_kana(words[index].reading or words[index].text)

    def read_ipa(self, ipa: str) -> Pronunciation:
        """With no `ˈ`, a word has no accent, as about half of them do."""
        return self.inventory.parse(ipa, strict=True)

    def read_respelling(self, respelling: str) -> Pronunciation:
        return read_kana(respelling)

    def __call__(self, utterances: Sequence[Utterance]) -> None:
        super().__call__(utterances)
        for utterance in utterances:
            for phrase in utterance.phrases():
                if words := [word for word in phrase if word.syllables]:
                    _mark_accent_phrases(words)
                    _join_geminates(words)
                    _devoice(words)


def _mark_accent_phrases(words: list[Word]) -> None:
    """An accent phrase keeps only its first accent."""
    has_accent = False
    for word in words:
        if word is words[0] or not word.reading.startswith(_JOINED):
            word.syllables[0].tone = OPENS_ACCENT_PHRASE
            has_accent = False
        for syllable in word.syllables:
            syllable.stress = int(syllable.stress and not has_accent)
            has_accent |= bool(syllable.stress)


def _join_geminates(words: list[Word]) -> None:
    """The っ that ends 言っ doubles the consonant of て."""
    for word, following in pairwise(words):
        coda, onset = word.syllables[-1].phones, following.syllables[0].phones[0]
        if len(coda) > 1 and coda[-1].ipa == CHECK and geminate(onset.ipa):
            coda.pop()
            onset.ipa = geminate(onset.ipa)


def _devoice(words: list[Word]) -> None:
    """A short i or u is whispered between voiceless consonants, but not twice in a row."""
    syllables = [syllable for word in words for syllable in word.syllables]
    last = words[-1]
    is_devoiced = last.text.endswith(_POLITE_ENDINGS) and {"?", "？"}.isdisjoint(last.suffix)
    if is_devoiced and syllables[-1].phones[-1].ipa == "ɯ":
        syllables[-1].phones[-1].ipa = DEVOICED["ɯ"]
    for following, syllable in pairwise(reversed(syllables)):
        onset, vowel, next_onset = syllable.phones[0], syllable.phones[-1], following.phones[0]
        is_devoiced = (
            not is_devoiced
            and len(syllable.phones) == 2
            and vowel.ipa in DEVOICED
            and _VOICELESS.issuperset((onset.ipa[0], next_onset.ipa[0]))
            # Two fricatives would run into one, and an accent needs a voice to carry it.
            and not _FRICATIVES.issuperset((onset.ipa, next_onset.ipa))
            and not (syllable.stress and syllable.tone)
        )
        if is_devoiced:
            vowel.ipa = DEVOICED[vowel.ipa]
