"""Rendering the sentences into a new test folder."""

import secrets
import shutil
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from breathmark.core.errors import BreathmarkError
from breathmark.core.output import whole_file, write_text
from breathmark.listening.audio import encode_alike, equalize
from breathmark.listening.conditions import Condition, Render
from breathmark.listening.sentences import Sentence
from breathmark.listening.settings import draft_settings, has_wording, shipped_wording
from breathmark.listening.stimuli import Clip, Design, Item, Recipe, Stimuli
from breathmark.listening.study import CLIPS, SETTINGS, STIMULI, Study

PRACTICE_CATEGORIES = ("practice", "övning")
BORROWED_FOR_PRACTICE = 2


def create_study(
    folder: Path,
    sentences: Sequence[Sentence],
    conditions: Sequence[Condition],
    *,
    design: Design = Design.RATING,
    lang: str = "en",
    wording: str | None = None,
    seed: int = 0,
    keep_identical: bool = True,
) -> Study:
    """Make the folder, whole or not at all. `lang` is that of the speech, `wording` the page's."""
    _check_conditions(conditions, design)
    scored = [s for s in sentences if s.category.lower() not in PRACTICE_CATEGORIES]
    if not scored:
        raise BreathmarkError("every sentence is for practice")
    practice = [s for s in sentences if s not in scored] or _stock_practice(conditions, lang)
    practice_texts = [sentence.text for sentence in practice or scored[:BORROWED_FOR_PRACTICE]]
    wording = wording or (lang if has_wording(lang) else "en")
    settings = draft_settings(wording, design, practice_texts)
    with _whole_folder(folder) as draft:
        (draft / CLIPS).mkdir()
        items = [_record(sentence, conditions, draft) for sentence in scored]
        if not keep_identical and len(conditions) > 1 and all(i.identical() for i in items):
            raise BreathmarkError("every sentence came out identical, so there is nothing to test")
        practice_items = [_record(sentence, conditions, draft) for sentence in practice]
        recipes = {condition.name: condition.recipe for condition in conditions}
        Stimuli(design, seed, keep_identical, recipes, items, practice_items).write(draft / STIMULI)
        write_text(draft / SETTINGS, settings)
    return Study.open(folder)


def record_new_practice(study: Study, renderer: Callable[[Recipe], Render]) -> None:
    """Render the practice sentences that were added to the settings."""
    stimuli, new = study.stimuli, study.unrecorded_practice()
    if not all(stimuli.conditions.values()):
        raise BreathmarkError(
            f"{study.folder / SETTINGS}: there is no recording of the practice sentence "
            f"{new[0]!r}; a test with a folder of recordings can only practise on its own sentences"
        )
    conditions = [Condition(name, renderer(recipe)) for name, recipe in stimuli.conditions.items()]
    for text in new:
        stimuli.practice.append(_record(_practice_sentence(text), conditions, study.folder))
    stimuli.write(study.folder / STIMULI)


def _check_conditions(conditions: Sequence[Condition], design: Design) -> None:
    names = [condition.name for condition in conditions]
    for name in names:
        if names.count(name) > 1:
            raise BreathmarkError(f"two conditions are called {name!r}; name one with NAME=...")
    if len(names) < 2 and design is Design.COMPARISON:
        raise BreathmarkError("a comparison needs two conditions")


def _stock_practice(conditions: Sequence[Condition], lang: str) -> list[Sentence]:
    if has_wording(lang) and all(condition.recipe for condition in conditions):
        return [_practice_sentence(text) for text in shipped_wording(lang)["practice"]]
    return []


def _practice_sentence(text: str) -> Sentence:
    return Sentence(f"practice-{secrets.token_hex(4)}", text, PRACTICE_CATEGORIES[0])


def _record(sentence: Sentence, conditions: Sequence[Condition], folder: Path) -> Item:
    try:
        versions = equalize({each.name: each.render(sentence) for each in conditions})
    except BreathmarkError as error:
        raise BreathmarkError(f"sentence {sentence.id}: {error}") from error
    clips = {}
    for name, sound in versions.items():
        first_alike = [sound.sounds_like(other) for other in versions.values()].index(True)
        clips[name] = Clip(f"{secrets.token_hex(8)}.wav", round(sound.seconds, 3), first_alike)
    wavs = encode_alike(versions)
    # In the order of the random names, so that the files' times tell nothing either.
    for name in sorted(clips, key=lambda name: clips[name].file):
        with whole_file(folder / CLIPS / clips[name].file) as draft:
            draft.write_bytes(wavs[name])
    return Item(sentence.id, sentence.text, sentence.category, clips)


@contextmanager
def _whole_folder(folder: Path) -> Iterator[Path]:
    """Give an empty draft, which becomes `folder` if the block ends without an error."""
    target = folder.resolve()
    draft = target.parent / f".{secrets.token_hex(6)}.part"
    try:
        if target.exists() and (not target.is_dir() or any(target.iterdir())):
            raise BreathmarkError(f"{folder} already exists; choose a new or empty folder")
        draft.mkdir(parents=True)
        yield draft
        if target.exists():  # it may be a shell's working directory, so keep it
            for path in sorted(draft.iterdir()):
                shutil.move(path, target)
        else:
            draft.rename(target)
    except OSError as error:
        raise BreathmarkError(f"cannot write {folder}: {error.strerror}") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)
