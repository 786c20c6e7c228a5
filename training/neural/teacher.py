"""Distillation: a teacher that reads BERT's states gives the small network softer targets."""

from collections.abc import Sequence

import numpy as np
import torch

from breathmark.frontend.neural.encoder import sigmoid
from breathmark.training.neural.bert import add_bert_states
from breathmark.training.neural.phrasing import COLUMNS, Part, PhrasingTrainer, Sample

# Log odds of a pause that Helsinki's boundary values 0, 1 and 2 add to what the text suggests.
# Counted on the utterances that Helsinki shares with libritts-train, and shrunk by a fifth
# because the teacher already knows part of what they tell.
_ACOUSTIC_EVIDENCE = np.array([-1.4, 0.4, 3.2], np.float32)


def distil(bert: str, labelled: Sequence[Sample], unlabelled: Sequence[Sample]) -> None:
    """Train a teacher, and put what it knows into the samples' targets."""
    add_bert_states([*labelled, *unlabelled], bert)
    torch.manual_seed(0)
    parts = [Part(labelled), Part(unlabelled, 0.34)]
    teacher = PhrasingTrainer(None, size=96, dropout=0.3).learn(parts, 3, lambda _: "the teacher")
    soften(teacher, labelled, trust=0.6)
    soften(teacher, unlabelled, trust=0.5)


def soften(teacher: PhrasingTrainer, samples: Sequence[Sample], trust: float) -> None:
    """Mix the teacher's beliefs into the targets, and fill in those that the corpus lacks."""
    for sample, odds in zip(samples, teacher.predict(samples), strict=True):
        known = sample.targets
        if np.isnan(known[:, COLUMNS["break"]]).all():
            level = known[:, COLUMNS["some boundary"]] + known[:, COLUMNS["high boundary"]]
            measured = np.isfinite(level)
            odds[measured, COLUMNS["break"]] += _ACOUSTIC_EVIDENCE[level[measured].astype(int)]
        beliefs = sigmoid(odds)
        sample.targets = np.where(np.isnan(known), beliefs, trust * beliefs + (1 - trust) * known)
        # The last word has no site, but may have an accent.
        sample.targets[-1, np.arange(len(COLUMNS)) != COLUMNS["accent"]] = np.nan
        # Strength is asked only where a break is likely.
        sample.targets[sample.targets[:, COLUMNS["break"]] < 0.15, COLUMNS["strong"]] = np.nan
