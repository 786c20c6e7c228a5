"""The words of a text and their analysis."""

from collections.abc import Iterable, Iterator, Sequence

from breathmark.core.utterance import Utterance, Word
from breathmark.formats.json_lines import json_line

_TABLE_COLUMNS = ("word", "pos", "head", "relation", "chunks", "accent", "ipa", "break")


def spoken_words(utterances: Iterable[Utterance]) -> str:
    return " ".join(word.text for utterance in utterances for word in utterance.words)


def joined_text(utterances: Sequence[Utterance]) -> str:
    return "".join(utterance.text for utterance in utterances).rstrip("\n")


def as_json(utterances: Sequence[Utterance]) -> str:
    from breathmark.frontend.chunks.features import word_features

    words: list[dict[str, object]] = []
    for utterance in utterances:
        shift, first = utterance.offset - utterances[0].offset, len(words)
        words += [
            {
                "text": word.text,
                "start": shift + word.start,
                "end": shift + word.end,
                "pos": word.pos,
                "ipa": word.ipa,
                "break": word.boundary.label,
                "head": None if word.head < 0 else first + word.head,
                "relation": word.relation,
                "chunks": word.chunks,
                "accent": round(word.prominence, 3),
                "tones": [syllable.tone for syllable in word.syllables],
                "features": features,
            }
            for word, features in zip(utterance.words, word_features(utterance), strict=True)
        ]
    place = {"offset": utterances[0].offset, "line": utterances[0].line}
    return json_line({"text": joined_text(utterances), **place, "words": words})


def as_table(utterances: Sequence[Utterance]) -> str:
    rows = [_TABLE_COLUMNS, *(row for utterance in utterances for row in _table_rows(utterance))]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)


def as_conllu(utterances: Sequence[Utterance]) -> str:
    return "\n".join(
        f"# text = {spoken_words([utterance])}\n"
        + "".join(_conllu_row(number, word) for number, word in enumerate(utterance.words, 1))
        for utterance in utterances
        if utterance.words
    )


def _table_rows(utterance: Utterance) -> Iterator[tuple[str, ...]]:
    for word in utterance.words:
        yield (
            word.prefix + word.text + word.suffix,
            word.pos,
            "" if word.head < 0 else utterance.words[word.head].text,
            word.relation,
            "_".join(word.chunks) or "O",
            f"{word.prominence:.2f}",
            word.ipa,
            word.boundary.label if word.boundary else "",
        )


def _conllu_row(number: int, word: Word) -> str:
    notes = {"Break": word.boundary.label, "Chunks": "_".join(word.chunks), "IPA": word.ipa}
    misc = "|".join(f"{name}={value}" for name, value in notes.items() if value)
    head = str(word.head + 1) if word.relation else ""
    cells = (str(number), word.text, "", word.pos, word.xpos, "", head, word.relation, "", misc)
    return "\t".join(cell or "_" for cell in cells) + "\n"
