import pytest

from breathmark.listening.analysis import Analysis
from breathmark.listening.report.page import html_report
from breathmark.listening.report.text import text_report
from breathmark.listening.responses import read_responses
from breathmark.listening.stimuli import Design


def analyse(study):
    return Analysis(study.stimuli, read_responses(study)[1])


def page_of(study):
    return html_report(analyse(study), study.settings, read_responses(study)[0])


def likes_oak(trial):
    if trial.practice or trial.item == "3":
        return 3
    return 4 if trial.conditions[-1] == "oak" else 2


@pytest.mark.parametrize(("design", "steps"), [(Design.RATING, 2), (Design.COMPARISON, 1)])
def test_practice_and_identical_pairs_count_for_no_condition(
    make_study, add_listener, design, steps
):
    study = make_study(design=design)
    for experience in ("Yes", "No") * 3:
        add_listener(study, likes_oak, experience=experience)
    analysis = analyse(study)
    assert [group.size for group in analysis.by_background["experience"]] == [3, 3]
    assert [group.label for group in analysis.by_category] == ["long"]
    assert f"Listeners put oak {steps}.00 steps above elm" in text_report(analysis)


def test_exclusions_follow_the_rules_from_before_the_start(make_study, add_listener, edit_settings):
    study = make_study(
        edits=[("# equipment", "equipment"), ("throughout = false", "throughout = true")]
    )
    add_listener(study, likes_oak)
    add_listener(study, lambda trial: 3 if trial.practice else None)
    add_listener(study, lambda trial: 5 if "oak" in trial.conditions else 1)
    add_listener(study, lambda trial: 3)
    add_listener(study, likes_oak, equipment="Loudspeakers")
    study = edit_settings(study, ("max_inconsistency = 1.5", "max_inconsistency = 9"))
    assert [each.exclusion for each in analyse(study).everyone] == [
        "",
        "rated 0 of 6",
        "identical clips 4.0 steps apart",
        "one answer throughout",
        "equipment: Loudspeakers",
    ]
    assert "other rules, which are not used" in page_of(study)


def test_the_page_has_plots_and_keeps_text_as_text(make_study, add_listener):
    study = make_study(categories=["<i>$\\x$ 長い</i>"] * 2)
    add_listener(study, likes_oak, comment="<script>alert(1)</script>")
    page = page_of(study)
    assert "data:image/svg+xml" in page
    assert "&lt;script&gt;" in page
    assert "<script" not in page and "<i>" not in page


def test_a_test_that_nobody_has_taken_has_a_report(make_study):
    assert "Too few listeners: 0 counted" in page_of(make_study())
