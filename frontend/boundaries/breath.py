"""No phrase may be longer than one breath."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise

from breathmark.core.utterance import Break, Utterance, Word
from breathmark.frontend.boundaries.method import Reading
from breathmark.frontend.boundaries.punctuation import Punctuation

LONGEST_PHRASE = 36  # syllables plus half a syllable a word: about six seconds
REASON = "too long for one breath"
_KANA = re.compile("[ぁ-ー]")  # a mora, which is shorter than a syllable
_SYLLABLE = re.compile(r"[aeiouyà-æè-ïò-öø-ýœ]+(?!$)|[aiouyà-æè-ïò-öø-ý]$|[^\x00-\u052f]|\d")


@lru_cache(maxsize=1 << 14)
def _effort(text: str) -> float:
    """Roughly how much breath a word takes. The lexicon has not run yet, so spelling must do."""
    syllables = max(1, len(_SYLLABLE.findall(text.lower())), len(text) // 5)
    return syllables + 0.5 - len(_KANA.findall(text)) / 2


def split_long_phrases(words: Sequence[Word], scores: Sequence[float]) -> None:
    """Add weak breaks until every phrase fits, at sites of high score and near the middle."""
    reached = list(accumulate((_effort(word.text) for word in words), initial=0.0))
    ends = [index for index, word in enumerate(words[:-1], 1) if word.boundary]
    phrases = list(zip([0, *ends], [*ends, len(words)], strict=True))
    for start, end in phrases:
        length = reached[end] - reached[start]
        if length <= LONGEST_PHRASE:
            continue
        shares = {
            cut: (reached[cut] - reached[start]) / length
            for cut in range(start + 1, end)
            if words[cut - 1].given_break is None
        }
        merits = {cut: scores[cut - 1] + 2 * math.log(s * (1 - s)) for cut, s in shares.items()}
        if merits:
            cut = max(merits, key=merits.__getitem__)
            words[cut - 1].boundary, words[cut - 1].reason = Break.WEAK, REASON
            phrases += [(start, cut), (cut, end)]


class Length(Punctuation):
    """Punctuation and length alone, for a language that has no tagger."""

    name = "length"

    def predict(self, utterances: Sequence[Utterance], reading: Reading) -> None:
        super().predict(utterances, reading)
        for utterance in utterances:
            # A short word after a long one is likely to be a function word that opens a phrase.
            sizes = [math.log(1 + len(word.text)) for word in utterance.words]
            drops = [size - following for size, following in pairwise(sizes)]
            split_long_phrases(utterance.words, drops)
