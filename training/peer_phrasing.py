"""The phrase breaks that Festival and Flite put in English text."""

import ctypes
import ctypes.util
import re
import shutil
import subprocess
import tempfile
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from breathmark.core.errors import BreathmarkError
from breathmark.core.utterance import Break

_STRENGTHS = {"NB": Break.NONE, "B": Break.WEAK, "BB": Break.STRONG}
_REST_OF_TOKEN = re.compile(r"\S*")
_ASCII_SIGNS = str.maketrans("‘’“”–—", "''\"\"--")

# Prints a line for each token, with the break after its last word, and an empty line to end.
_FESTIVAL_PROGRAM = r"""
(voice_kal_diphone)
(define (print-breaks text)
  (let ((utt (eval (list 'Utterance 'Text text))) (token nil))
    (Phrasify (POS (Token (Token_POS (Text (Initialize utt))))))
    (set! token (utt.relation.first utt 'Token))
    (while token
      (format t "%s\t%s\n" (item.name token) (item.feat token "daughtern.pbreak"))
      (set! token (item.next token)))
    (format t "\n")))
"""


def festival_breaks(texts: Sequence[str]) -> list[dict[int, Break]]:
    """From the statistical phraser of Festival's default voice."""
    if not shutil.which("festival"):
        raise BreathmarkError("Festival is missing; install festival and festvox-kallpc16k")
    plain = [_ascii(text) for text in texts]
    quoted = (text.replace("\\", "\\\\").replace('"', '\\"') for text in plain)
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "breaks.scm")
        script.write_text(_FESTIVAL_PROGRAM + "".join(f'(print-breaks "{q}")\n' for q in quoted))
        result = subprocess.run(["festival", "-b", script], capture_output=True, text=True)
    if result.returncode:
        raise BreathmarkError(f"Festival failed: {' '.join(result.stderr.split())[:200]}")
    lines = iter(result.stdout.splitlines())
    return [_by_offset(text, _festival_tokens(lines)) for text in plain]


def _festival_tokens(lines: Iterator[str]) -> Iterator[tuple[str, Break]]:
    for line in iter(lines.__next__, ""):
        name, level = line.split("\t")
        yield name, _STRENGTHS.get(level, Break.NONE)


def flite_breaks(texts: Sequence[str]) -> list[dict[int, Break]]:
    """From Flite's library, since its command does not print phrases. It has one level."""
    flite = _Flite()
    return [_by_offset(text, flite.tokens(text)) for text in map(_ascii, texts)]


class _Flite:
    def __init__(self) -> None:
        library, voice = map(ctypes.util.find_library, ("flite", "flite_cmu_us_kal"))
        if not library or not voice:
            raise BreathmarkError("Flite is missing; install flite")
        self._library = ctypes.CDLL(library, ctypes.RTLD_GLOBAL)
        self._library.flite_init()
        register = ctypes.CDLL(voice).register_cmu_us_kal
        register.restype = ctypes.c_void_p
        self._voice = ctypes.c_void_p(register(None))

    def tokens(self, text: str) -> Iterator[tuple[str, Break]]:
        utterance = self._call("new_utterance")
        self._call("utt_set_input_text", utterance, text.encode())
        self._call("utt_init", utterance, self._voice)
        for stage in ("tokenization", "textanalysis", "pos_tagger", "phrasing"):
            self._call(f"default_{stage}", utterance)
        token = self._call("relation_head", self._call("utt_relation", utterance, b"Token"))
        while token:
            name = ctypes.string_at(self._call("item_feat_string", token, b"name")).decode()
            word = self._call("item_as", self._call("item_last_daughter", token), b"Phrase")
            yield name, Break.WEAK if word and not self._call("item_next", word) else Break.NONE
            token = self._call("item_next", token)
        self._call("delete_utterance", utterance)

    def _call(self, name: str, *arguments: object) -> ctypes.c_void_p:
        function = getattr(self._library, name)
        function.restype = ctypes.c_void_p
        return ctypes.c_void_p(function(*arguments))


def _ascii(text: str) -> str:
    """Both read only ASCII. One character stands for one, so that offsets hold."""
    bare = (unicodedata.normalize("NFD", each)[0] for each in text.translate(_ASCII_SIGNS))
    return "".join(each if each.isascii() else "?" for each in bare)


def _by_offset(text: str, tokens: Iterable[tuple[str, Break]]) -> dict[int, Break]:
    """Find each token's name in the text, and put its break at the next space."""
    breaks = {}
    position = 0
    for name, strength in tokens:
        start = text.find(name, position)
        if name and start >= 0 and (rest := _REST_OF_TOKEN.match(text, start + len(name))):
            position = rest.start()
            if strength:
                breaks[rest.end()] = strength
    return breaks
