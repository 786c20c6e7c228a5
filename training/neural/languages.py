"""Which pretrained word pieces each language's networks start from."""

import numpy as np

from breathmark.training.neural.vectors import pretrained_vectors

_PUNCTUATION = r"!-/:-@\[-`{-~–—‘’“”…£€"
_MULTILINGUAL = "google-bert/bert-base-multilingual-cased"
_SOURCES = {
    "en": ("google-bert/bert-base-uncased", f"a-z0-9{_PUNCTUATION}", 128),
    "sv": (_MULTILINGUAL, f"a-zåäöéü0-9{_PUNCTUATION}", 96),
    "zh": (_MULTILINGUAL, "\u3400-\u9fff", 128),
    "ja": (_MULTILINGUAL, "\u3005\u3041-\u30ff\u3400-\u9fff", 128),
}


def vectors_for(lang: str) -> dict[str, np.ndarray]:
    return pretrained_vectors(*_SOURCES[lang])
