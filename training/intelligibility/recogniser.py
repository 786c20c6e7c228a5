"""Whisper as a listener: each recording by itself, greedily, with the transcripts kept."""

import hashlib
import tempfile
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import platformdirs

from breathmark.core.errors import import_extra
from breathmark.core.output import write_text

_EXTRA = "measure"
_SAMPLE_RATE = 16000
_MOST_TOKENS = 240  # ends a transcript that repeats itself; CTranslate2 allows half of it
# Whisper writes Mandarin in either script, and follows that of the prompt.
_PROMPTS = {"zh": "以下是普通话的句子。"}


class Recogniser:
    def __init__(self, model: str, lang: str) -> None:
        self._name = model
        self._lang = lang
        self._cache = platformdirs.user_cache_path("breathmark")

    def transcribe(self, samples: np.ndarray, sample_rate: int) -> str:
        """`samples` is mono int16."""
        key = hashlib.sha256(
            f"{self._name} {self._lang} {sample_rate}".encode() + samples.tobytes()
        )
        kept = self._cache / "transcripts" / key.hexdigest()
        if not kept.exists():
            kept.parent.mkdir(parents=True, exist_ok=True)
            write_text(kept, self._recognise(samples, sample_rate))
        return kept.read_text(encoding="utf-8")

    def _recognise(self, samples: np.ndarray, sample_rate: int) -> str:
        signal = import_extra("scipy.signal", _EXTRA)
        audio = signal.resample_poly(samples / 32768, _SAMPLE_RATE, sample_rate)
        segments, _ = self._model.transcribe(
            audio.astype(np.float32),
            language=self._lang,
            beam_size=1,
            temperature=0,
            without_timestamps=True,
            initial_prompt=_PROMPTS.get(self._lang),
            max_new_tokens=_MOST_TOKENS,
        )
        return "".join(segment.text for segment in segments).strip()

    @cached_property
    def _model(self) -> Any:
        """The model with 8-bit weights, converted on first use."""
        folder = self._cache / "recognisers" / self._name.replace("/", "--")
        if not folder.exists():
            converter = import_extra("ctranslate2.converters", _EXTRA).TransformersConverter(
                self._name, copy_files=["tokenizer.json", "preprocessor_config.json"]
            )
            folder.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
                Path(converter.convert(f"{scratch}/model", quantization="int8")).rename(folder)
        whisper = import_extra("faster_whisper", _EXTRA)
        return whisper.WhisperModel(str(folder), "cpu", compute_type="int8", cpu_threads=1)
