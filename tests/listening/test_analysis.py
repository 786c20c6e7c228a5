"""The statistics on simulated listeners. Run with -s to see the rates."""

import os

import numpy as np
import pytest

from breathmark.listening.analysis import Analysis
from breathmark.listening.order import plan_trials
from breathmark.listening.responses import responses_of
from breathmark.listening.settings import Rules
from breathmark.listening.stimuli import Design
from breathmark.listening.store import Entry, Listener, Protocol

PROTOCOL = Protocol(5, Rules(0.5, 4, False, {}))
SENTENCES = 12
RUNS = int(os.environ.get("SIMULATED_TESTS", "200"))


def simulate(stimuli, rng, effect=0.0, tastes=0.4, drift=0.0, listeners=15):
    """Each listener and sentence favours a condition by chance. Every fifth listener leaves."""
    suits = rng.normal(0, tastes, (SENTENCES, len(stimuli.conditions)))
    suits[:, 1] += effect
    everyone = []
    for number in range(1, listeners + 1):
        quality = suits + rng.normal(0, tastes, len(stimuli.conditions)) + rng.normal(0, 0.4)
        trials = plan_trials(stimuli, [], number)
        entries = []
        noise = rng.normal(0, 0.7, len(trials)).tolist()
        for position, trial in enumerate(trials, 1):
            heard = [quality.item(int(trial.item), "abc".index(name)) for name in trial.conditions]
            felt = heard[-1] - sum(heard[:-1]) + drift * position / len(trials)
            answer = min(5, max(1, round(3 + felt + noise.pop())))
            gone = number % 5 == 0 and position > 0.8 * len(trials)
            entries.append(Entry(position, trial, answer=None if gone else answer))
        everyone.append(responses_of(Listener(number, {}, entries), stimuli, PROTOCOL))
    return Analysis(stimuli, everyone)


@pytest.mark.parametrize(
    ("design", "conditions", "tastes"),
    [
        (Design.RATING, "ab", 0.4),
        (Design.COMPARISON, "ab", 0),
        (Design.COMPARISON, "ab", 0.4),
        (Design.RATING, "abc", 0.4),
    ],
)
def test_with_no_effect_about_one_test_in_twenty_rejects(make_stimuli, design, conditions, tastes):
    stimuli, rng = make_stimuli(SENTENCES, conditions, design), np.random.default_rng(1)
    runs = (simulate(stimuli, rng, tastes=tastes).overall.differences for _ in range(RUNS))
    rate = np.mean([any(each.significant for each in run.values()) for run in runs])
    print(f"{design}, {len(conditions)} conditions, tastes {tastes}: {rate:.1%} reject")
    assert rate == pytest.approx(0.045, abs=0.015 + 0.5 / RUNS**0.5)


@pytest.mark.parametrize("design", Design)
def test_a_planted_effect_is_found(make_stimuli, design):
    stimuli, rng = make_stimuli(SENTENCES, design=design), np.random.default_rng(2)
    runs = [
        simulate(stimuli, rng, 0.6, 0.2).overall.differences["a", "b"] for _ in range(RUNS // 4)
    ]
    power = np.mean([run.significant and run.mean > 0 for run in runs])
    print(f"{design}: found in {power:.0%}")
    assert power >= 0.9
    assert np.mean([run.mean for run in runs]) == pytest.approx(0.6, abs=0.08)


def test_drift_shows_in_the_halves_and_not_in_the_difference(make_stimuli):
    analysis = simulate(make_stimuli(SENTENCES), np.random.default_rng(3), tastes=0, drift=1.5)
    assert all(half.change.significant and half.change.mean > 0 for half in analysis.halves)
    assert abs(analysis.overall.differences["a", "b"].mean) < 0.2


@pytest.mark.parametrize(("listeners", "warned"), [(3, True), (15, False)])
def test_too_few_listeners_are_warned_of(make_stimuli, listeners, warned):
    analysis = simulate(make_stimuli(SENTENCES), np.random.default_rng(4), listeners=listeners)
    assert any("Too few listeners" in warning for warning in analysis.warnings()) == warned
