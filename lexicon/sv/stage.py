"""The Swedish lexicon stage."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from pathlib import Path

from breathmark.core.modelfile import ModelFile
from breathmark.core.utterance import Phone, Utterance, Word
from breathmark.lexicon import spelling
from breathmark.lexicon.pronunciation import PRIMARY, SECONDARY, Pronunciation, join
from breathmark.lexicon.stage import CACHED_WORDS, Lexicon
from breathmark.lexicon.sv import numerals
from breathmark.lexicon.sv.letters import LETTERS, MODEL, VOWEL_LETTERS, LetterModel
from breathmark.lexicon.sv.phones import PHONES, RETROFLEXES, retroflect, with_quantity
from breathmark.lexicon.tables import read_table

_WORDS = Path(__file__).parent / "data" / "words.tsv"
_NORDIC_LETTERS = str.maketrans({"æ": "ä", "ø": "ö", "ü": "y", "è": "ä", "'": None})
_PARTS = re.compile(f"[{LETTERS}]{{1,40}}")
_VOWEL = re.compile(f"[{VOWEL_LETTERS}]")


class SwedishLexicon(Lexicon):
    def __init__(self, user_files: Sequence[Path] = ()) -> None:
        self._listed = {(word, tag): ipa for word, ipa, tag in read_table(_WORDS, 3)}
        self._guesses: dict[str, str] = {}
        self._in_isolation = lru_cache(CACHED_WORDS)(self._transcribe_and_parse)
        super().__init__(PHONES, user_files)

    def __call__(self, utterances: Sequence[Utterance]) -> None:
        self._guess(_plain(word.text) for utterance in utterances for word in utterance.words)
        super().__call__(utterances)
        for utterance in utterances:
            for word, following in pairwise(utterance.words):
                _retroflect_across(word, following)

    def pronounce(self, words: Sequence[Word], index: int) -> Pronunciation:
        word = words[index]
        text = _plain(word.text)
        if word.spelled and (name := self._listed.get((text[:1], "LETTER"))):
            return self._parse(_genitive(name) if text[1:] == "s" else name)
        if tagged := self._listed.get((text, word.pos)):
            return self._parse(tagged)
        return self._in_isolation(text)

    def read_ipa(self, ipa: str) -> Pronunciation:
        return with_quantity(super().read_ipa(ipa))

    def _parse(self, transcription: str) -> Pronunciation:
        return with_quantity(self.inventory.parse(transcription))

    def _transcribe_and_parse(self, text: str) -> Pronunciation:
        return join(map(self._pronounce_part, _PARTS.findall(text)))

    def _pronounce_part(self, text: str) -> Pronunciation:
        if listed := self._listed.get((text, "")):
            return self._parse(listed)
        if text.endswith("s") and (stem := self._listed.get((text[:-1], ""))):
            return self._parse(_genitive(stem))
        if len(parts := numerals.split(text)) > 1:
            return _one_main_stress(join(map(self._pronounce_part, parts)))
        if not _VOWEL.search(text):
            return join(self._parse(self._listed[letter, "LETTER"]) for letter in text)
        self._guess([text])
        return self._parse(self._guesses[text])

    def _guess(self, texts: Iterable[str]) -> None:
        """Run the model on many words at once, which is far cheaper than on each alone."""
        if len(self._guesses) > CACHED_WORDS:
            self._guesses.clear()
        new = [
            text
            for text in set(texts).difference(self._guesses)
            if _PARTS.fullmatch(text) and _VOWEL.search(text)
        ]
        self._guesses.update(zip(new, self._model.transcribe(new), strict=True))

    @cached_property
    def _model(self) -> LetterModel:
        return LetterModel(ModelFile.read(MODEL))


def _plain(text: str) -> str:
    return spelling.fold(spelling.lower(text).translate(_NORDIC_LETTERS), keep="åäöé")


def _genitive(ipa: str) -> str:
    return ipa if ipa.endswith(("s", "ʂ")) else ipa[:-1] + "".join(retroflect([ipa[-1], "s"]))


def _one_main_stress(pronunciation: Pronunciation) -> Pronunciation:
    """A numeral has its main stress on its last part."""
    *earlier, _ = (index for index, form in enumerate(pronunciation) if form.stress == PRIMARY)
    return tuple(
        form._replace(stress=SECONDARY, tone=0) if index in earlier else form
        for index, form in enumerate(pronunciation)
    )


def _retroflect_across(word: Word, following: Word) -> None:
    """Inside a phrase, `för sent` is føː ʂeːnt."""
    if word.boundary or not word.syllables or not following.syllables:
        return
    rhyme, opening = word.syllables[-1], following.syllables[0]
    last, onset = rhyme.phones[-1].ipa, [phone.ipa for phone in opening.phones[: opening.nucleus]]
    if last == "r" and rhyme.nucleus + 1 < len(rhyme.phones) and onset and onset[0] in RETROFLEXES:
        rhyme.phones.pop()
        opening.phones[: opening.nucleus] = map(Phone, retroflect([last, *onset]))
