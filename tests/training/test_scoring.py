from functools import partial
from pathlib import Path

import pytest

from breathmark.core.errors import BreathmarkError
from breathmark.core.marked import insert_marks, split_marks
from breathmark.core.utterance import Break
from breathmark.pipeline import Pipeline
from breathmark.settings import Settings
from breathmark.training.corpora.marked import parse_marked
from breathmark.training.evaluation import as_transcript
from breathmark.training.examples import make_examples
from breathmark.training.phrasing_study import replace_table
from breathmark.training.report import figures
from breathmark.training.scoring import score
from breathmark.training.sites import sites


def items(*lines):
    return list(parse_marked(lines, Path("corpus")))


def scored(real, predicted):
    return score(items(*real), [split_marks(line)[1] for line in predicted])


@pytest.mark.parametrize(
    ("lang", "marked"),
    [
        ("en", "Well,| it's| -| well-known."),
        ("zh", "他|说：|“好。”|走|吧！"),
        ("ja", "は|い、|「え」"),
    ],
)
def test_sites(lang, marked):
    text, breaks = split_marks(marked)
    assert sites(text, lang) == list(breaks)


def test_figures_of_a_case_worked_by_hand():
    result = figures(scored(["a,|| b c| d e| f.||"], ["a,| b| c| d e f.||"]))
    assert (result["sites"], result["breaks"]) == (5, 3)
    assert (result["f1"], result["f1_unpunctuated"]) == (66.67, 50)
    assert (result["f_none"], result["f_weak"], result["f_strong"]) == (50, 40, 0)
    assert (result["correct_breaks"], result["inserted_breaks"]) == (66.67, 33.33)
    assert (result["word_pairs_correct"], result["adjusted_score"]) == (60, 0.333)


def test_the_interval_holds_the_score_and_narrows_with_more_text():
    def interval(count):
        real = [f"{n}| b c" for n in range(count)]
        return scored(real, [f"{n}{'|' * (n % 2)} b c" for n in range(count)]).interval()

    (low, high), (narrow_low, narrow_high) = interval(20), interval(400)
    assert low < narrow_low < 2 / 3 < narrow_high < high


def test_fujios_measure_skips_sites_where_readers_differ():
    result = scored(["a| b| c d e", "a| b c d e"], ["a| b c| d e"] * 2)
    assert result.unanimous() == (1.0, 0.5)


@pytest.mark.parametrize(
    ("lang", "marked", "expected"),
    [
        (
            "en",
            '"It\'s 3.5%,"|| Ann said --| well-read—yes.',
            "it's 3.5%|| ann said| well-read yes",
        ),
        ("zh", "他说：||“好。”|走吧！", "他说||好|走吧"),
    ],
)
def test_a_transcript_keeps_the_breaks(lang, marked, expected):
    item = as_transcript(*items(marked), lang)
    assert insert_marks(item.text, item.breaks) == expected


def test_examples_carry_the_speakers_breaks():
    analyse = partial(Pipeline(Settings(method="punctuation")).run_items, until="normalize")
    first, second = make_examples(items("1\tann\tIt cost $25,|| he said. We| left."), analyse)
    marked = {word.text: word.boundary for word in first.utterance.words if word.boundary}
    assert marked == {"dollars": Break.STRONG}
    assert (second.speaker, second.utterance.words[0].boundary) == ("ann", Break.WEAK)


def test_a_table_of_the_results_page_is_replaced_in_place(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("<!-- a -->\n\n| old |\n| old |\n\nProse.\n")
    replace_table(page, "a", "| new |")
    assert page.read_text() == "<!-- a -->\n\n| new |\n\nProse.\n"
    with pytest.raises(BreathmarkError, match="no line"):
        replace_table(page, "b", "| new |")
