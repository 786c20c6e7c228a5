"""Choosing the phones and words that a network will know."""

from collections import Counter
from collections.abc import Sequence

from breathmark.realization.phrases import Phrase


def common_items(phrases: Sequence[Phrase], words: int) -> dict[str, list[str]]:
    """Every phone, and the commonest words, as a model file keeps them."""
    spoken = [word for phrase in phrases for word in phrase.words]
    counts = Counter(word.text.lower() for word in spoken)
    return {
        "phones": sorted({phone.ipa for word in spoken for phone in word.phones}),
        "words": [text for text, _ in counts.most_common(words)],
    }
