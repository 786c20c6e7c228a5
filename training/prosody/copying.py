"""Copy synthesis: an utterance with the durations and pitch of a recording."""

import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import soundfile

from breathmark.core.errors import BreathmarkError, log
from breathmark.core.textfile import read_text
from breathmark.core.utterance import STRESS_MARKS, Phone, Syllable, Token, Utterance, Word
from breathmark.lexicon import arpabet
from breathmark.lexicon.en.dialects import AMERICAN_PHONES
from breathmark.lexicon.pronunciation import to_syllables
from breathmark.realization.sounds import Manner, is_voiceless, manner
from breathmark.training.prosody.alignment import (
    AlignedWord,
    group_phones,
    parse_textgrid,
    set_silences,
    timeline,
)
from breathmark.training.prosody.f0 import Track, measure_f0
from breathmark.voices.mbrola.voice import MbrolaVoice
from breathmark.voices.phonetics import is_phone

LONGEST_RECORDING = 600  # seconds
_LOWEST_SAMPLE_RATE = 8000
_SLACK = 0.1  # seconds by which a TextGrid may outlast its recording
_TARGET_SPACING = 25.0  # milliseconds
_NOISES = frozenset({"spn", "<unk>"})  # an aligner's labels for what it could not align


def copy_recording(
    recording: Path, textgrid: Path, voice: MbrolaVoice, transpose: bool = False
) -> Utterance:
    """`transpose` moves the speaker's median to the voice's middle, and keeps the intervals."""
    aligned = _without_noises(parse_textgrid(read_text(textgrid), str(textgrid)), textgrid)
    samples, sample_rate = _read_mono(recording)
    seconds, spoken = len(samples) / sample_rate, aligned[-1].phones[-1].end
    if spoken > seconds + _SLACK:
        raise BreathmarkError(
            f"{textgrid} runs to {spoken:.2f} s, but {recording} lasts {seconds:.2f} s"
        )
    utterance = _timed_utterance(aligned, seconds, textgrid)
    track = measure_f0(samples, sample_rate)
    if not len(track.times):
        raise BreathmarkError(f"{recording} has no voiced sound, so no pitch to copy")
    middle = np.median(track.semitones) if transpose else 12 * math.log2(voice.pitch_middle)
    # The engine will multiply by the voice's range.
    _lay_pitch(utterance, Track(track.times, (track.semitones - middle) / (voice.pitch_range or 1)))
    return utterance


def _read_mono(path: Path) -> tuple[np.ndarray, int]:
    try:
        with path.open("rb") as file, soundfile.SoundFile(file) as sound:
            if sound.frames > LONGEST_RECORDING * sound.samplerate:
                raise BreathmarkError(f"{path} is over {LONGEST_RECORDING // 60} minutes long")
            if sound.samplerate < _LOWEST_SAMPLE_RATE:
                raise BreathmarkError(f"{path} is sampled below {_LOWEST_SAMPLE_RATE} Hz")
            if not sound.frames:
                raise BreathmarkError(f"{path} is empty")
            return np.nan_to_num(sound.read(always_2d=True).mean(axis=1)), sound.samplerate
    except OSError as error:
        raise BreathmarkError(f"cannot read {path}: {error.strerror}") from error
    except soundfile.SoundFileError as error:
        raise BreathmarkError(f"{path} is not a sound file; use WAV, FLAC or Ogg") from error


def _without_noises(aligned: list[AlignedWord], textgrid: Path) -> list[AlignedWord]:
    kept: list[AlignedWord] = []
    for text, phones in aligned:
        sounds = [phone for phone in phones if phone.label not in _NOISES]
        if len(sounds) < len(phones):
            log.warning("%s: no phones at %.2f s; copied as silence", textgrid, phones[0].start)
        kept += [run._replace(text=text) for run in group_phones(sounds, [])]
    if not kept:
        raise BreathmarkError(f"{textgrid} has no phones")
    return kept


def _timed_utterance(aligned: list[AlignedWord], seconds: float, textgrid: Path) -> Utterance:
    labels = [phone.label for word in aligned for phone in word.phones]
    # Most labels decide, so that the message names a mistyped one and not its neighbours.
    in_arpabet = np.mean([label in arpabet.SYMBOLS for label in labels]) > 0.7
    tokens, offset = [], 0
    for said in aligned:
        word = Word(said.text, offset, offset + len(said.text))
        try:
            read = _arpabet_syllables if in_arpabet else _ipa_syllables
            word.syllables = read([phone.label for phone in said.phones])
        except KeyError as error:
            raise BreathmarkError(
                f"{textgrid}: {error} near {said.phones[0].start:.2f} s is not a phone "
                "in ARPAbet or IPA"
            ) from error
        for phone, interval in zip(word.phones, said.phones, strict=True):
            phone.duration = interval.milliseconds
        tokens.append(Token(word.start, word.end, [word]))
        offset = word.end + 1
    utterance = Utterance(" ".join(said.text for said in aligned), tokens)
    utterance.lead_pause = round(1000 * aligned[0].phones[0].start)
    set_silences(utterance, aligned, seconds)
    return utterance


def _arpabet_syllables(labels: Sequence[str]) -> list[Syllable]:
    return to_syllables(AMERICAN_PHONES.parse(arpabet.to_ipa(" ".join(labels))))


def _ipa_syllables(labels: Sequence[str]) -> list[Syllable]:
    """One consonant opens each inner syllable. With no marks, every full vowel is stressed."""
    phones = [Phone(label.lstrip("".join(STRESS_MARKS))) for label in labels]
    for phone, label in zip(phones, labels, strict=True):
        if not is_phone(phone.ipa) or not label.isprintable():
            raise KeyError(label)
    vowels = [at for at, phone in enumerate(phones) if manner(phone.ipa) is Manner.VOWEL] or [0]
    starts = [0, *(at - (at - 1 not in vowels) for at in vowels[1:])]
    marked = any(label[0] in STRESS_MARKS for label in labels)
    syllables = []
    for start, vowel, end in zip(starts, vowels, [*starts[1:], None], strict=True):
        stressed = any(label[0] in STRESS_MARKS for label in labels[start : vowel + 1])
        stress = stressed if marked else phones[vowel].ipa not in ("ə", "ɚ")
        syllables.append(Syllable(phones[start:end], vowel - start, int(stress)))
    return syllables


def _lay_pitch(utterance: Utterance, track: Track) -> None:
    for start, _, phone in timeline([utterance]):
        if not is_voiceless(phone.ipa):
            count = max(1, round(phone.duration / _TARGET_SPACING))
            shares = (np.arange(count) + 0.5) / count
            heights = track.at(start + shares * phone.duration)
            known = ~np.isnan(heights)
            phone.pitch = tuple(
                zip((100 * shares[known]).tolist(), heights[known].tolist(), strict=True)
            )
