from collections import Counter
from dataclasses import replace

import pytest

from breathmark.listening.order import plan_trials
from breathmark.listening.stimuli import Design


def test_orders_are_seeded_and_differ_with_practice_first(make_stimuli):
    stimuli = make_stimuli(10)
    plans = [tuple(plan_trials(stimuli, stimuli.items[:2], n)) for n in (1, 2, 3, 4, 1)]
    assert plans[0] == plans[4]
    assert len(set(plans)) == 4
    assert list(plans[0]) != plan_trials(replace(stimuli, seed=1), stimuli.items[:2], 1)
    assert [trial.practice for trial in plans[0]] == [True] * 2 + [False] * 20


@pytest.mark.parametrize("sentences", [2, 3, 7, 16])
@pytest.mark.parametrize("conditions", ["ab", "abc"])
def test_versions_of_a_sentence_are_kept_apart(make_stimuli, sentences, conditions):
    for listener in range(1, 20):
        trials = plan_trials(make_stimuli(sentences, conditions), [], listener)
        assert len(set(trials)) == len(trials) == sentences * len(conditions)
        last = {}
        for position, trial in enumerate(trials):
            assert position - last.get(trial.item, -sentences) > sentences / 2
            last[trial.item] = position


@pytest.mark.parametrize("design", Design)
def test_the_first_version_is_balanced_within_and_between_listeners(make_stimuli, design):
    stimuli = make_stimuli(8, design=design)
    firsts = Counter()
    for listener in range(1, 7):
        trials = plan_trials(stimuli, [], listener)[:8]
        assert Counter(trial.conditions[0] for trial in trials) == {"a": 4, "b": 4}
        firsts.update((trial.item, trial.conditions[0]) for trial in trials)
    assert set(firsts.values()) == {3}


@pytest.mark.parametrize("design", Design)
def test_identical_pairs_can_be_dropped(make_study, design):
    stimuli = make_study(design=design, keep_identical=False).stimuli
    assert {trial.item for trial in plan_trials(stimuli, [], 1)} == {"1", "2"}
