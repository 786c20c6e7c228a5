"""What `listen create -c` names: methods, models, voices, and folders of recordings."""

from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

from breathmark.core.errors import BreathmarkError
from breathmark.frontend.boundaries.registry import METHODS, method_class
from breathmark.languages import find_language
from breathmark.languages.bundle import Language
from breathmark.listening.audio import Sound
from breathmark.listening.conditions import Condition, Render, recorded_condition
from breathmark.listening.sentences import Sentence
from breathmark.listening.stimuli import Recipe
from breathmark.pipeline import Pipeline
from breathmark.settings import Settings
from breathmark.synthesizer import Synthesizer
from breathmark.voices.catalog import find_voice


@dataclass(frozen=True)
class Choice:
    """A condition before anything is loaded: a synthesizer's settings, or else a folder."""

    name: str
    recipe: Recipe
    folder: Path | None = None

    @classmethod
    def parse(cls, spec: str, common: Recipe) -> "Choice":
        name, _, what = ("", "", spec) if Path(spec).exists() else spec.rpartition("=")
        if not what:
            raise BreathmarkError(f"the condition {spec!r} names nothing")
        if Path(what).is_dir() and not _named_setting(what):
            return cls(name or Path(what).resolve().name, {}, Path(what))
        parts = [what] if Path(what).exists() else what.split("+")
        chosen = dict(map(_setting, parts))
        if len(chosen) < len(parts) or {"method", "model"} <= chosen.keys():
            raise BreathmarkError(
                f"the condition {spec!r} may name one voice and one method or model"
            )
        short_parts = (Path(part).stem if Path(part).is_file() else part for part in parts)
        return cls(name or "+".join(short_parts), common | chosen)

    def open(self, sentences: Sequence[Sentence], engines: ExitStack) -> Condition:
        if self.folder:
            return recorded_condition(self.name, self.folder, sentences)
        return Condition(self.name, renderer(self.recipe, engines), self.recipe)


def language_of(choices: Sequence[Choice], lang: str | None) -> Language:
    languages = [Pipeline(Settings(**each.recipe)).language for each in choices if each.recipe]
    if len(codes := sorted({language.code for language in languages})) > 1:
        raise BreathmarkError(f"the conditions speak {' and '.join(codes)}; choose with --lang")
    return languages[0] if languages else find_language(lang or "en")


def renderer(recipe: Recipe, engines: ExitStack) -> Render:
    synthesizer = engines.enter_context(Synthesizer(**recipe))

    def render(sentence: Sentence) -> Sound:
        speech = synthesizer.say(sentence.text)
        return Sound(speech.samples / 2**15, speech.sample_rate)

    return render


def _setting(part: str) -> tuple[str, str]:
    """The setting of a Synthesizer that one part of a condition stands for."""
    if ":" in part and not Path(part).exists():
        return "voice", part
    if part.endswith(".toml"):
        return "voice", str(Path(part).resolve())
    if kind := _named_setting(part):
        return kind, part
    if Path(part).is_file():
        return "model", str(Path(part).resolve())
    raise BreathmarkError(
        f"{part!r} is no file, folder, voice (see `breathmark voices list`) "
        f"or method ({', '.join(METHODS)})"
    )


def _named_setting(name: str) -> str | None:
    for kind, find in (("method", method_class), ("voice", find_voice)):
        with suppress(BreathmarkError):
            find(name)
            return kind
    return None
