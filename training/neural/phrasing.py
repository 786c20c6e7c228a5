"""Training the network of `best`, which also predicts accents."""

import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from random import Random

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import binary_cross_entropy_with_logits

from breathmark.core.modelfile import ModelFile
from breathmark.frontend.boundaries.best_adaptation import SPACING_WORDS
from breathmark.frontend.neural.inputs import Units
from breathmark.training.neural.encoder import Batcher, TorchEncoder, batches, fit, halved

# What is predicted for each word, with its weight in the loss. The first three are shipped.
TASKS = {
    "break": 1.0,
    "strong": 0.3,
    "accent": 0.3,
    "speaker's break": 1.0,  # told who reads, so that speakers' habits are not noise
    "some boundary": 0.2,  # Helsinki's acoustic measure
    "high boundary": 0.3,
}
_SPEAKERS_TASK = list(TASKS).index("speaker's break")
_SPEAKER_ROWS = 1 << 13
_SPEAKER_TRAITS = 4
_HIDDEN = 128


@dataclass(slots=True)
class Sample:
    units: Units
    targets: np.ndarray  # a row for each word and a column for each task; NaN where not known
    speaker: str = ""


class PhrasingTrainer(nn.Module):
    def __init__(self, vectors: Mapping[str, np.ndarray], size: int, dropout: float) -> None:
        super().__init__()
        self.encoder = TorchEncoder(vectors, size, dropout, features=96)
        self.hidden = nn.Linear(self.encoder.width, _HIDDEN)
        self.read_outs = nn.Linear(_HIDDEN, len(TASKS))
        self.traits = nn.Linear(_HIDDEN, _SPEAKER_TRAITS)
        self.traits.bias.data[0] = 3
        self.speakers = nn.Embedding(_SPEAKER_ROWS, _SPEAKER_TRAITS)
        nn.init.zeros_(self.speakers.weight)

    def forward(self, vectors: Tensor, buckets: Tensor, speakers: Tensor) -> Tensor:
        hidden = self.hidden(self.encoder(vectors, buckets)).relu()
        odds = self.read_outs(hidden)
        habits = (self.traits(hidden) * self.speakers(speakers)[:, None]).sum(dim=-1)
        odds[..., _SPEAKERS_TASK] += habits
        return odds

    def export(self, lang: str, lexical: bool) -> ModelFile:
        arrays = self.encoder.arrays()
        arrays |= {
            f"hidden.{name}": halved(value) for name, value in self.hidden.named_parameters()
        }
        read_outs = torch.column_stack([self.read_outs.weight, self.read_outs.bias]).detach()
        arrays |= dict(zip(("break", "strong", "accent"), read_outs.numpy(), strict=False))
        arrays["spacing"] = np.zeros(SPACING_WORDS, np.float32)
        fingerprint = f"{zlib.crc32(arrays['hidden.weight'].tobytes()):08x}"
        data = {"fingerprint": fingerprint, "lexical": lexical, "threshold": 0.5}
        return ModelFile("best", lang, data, arrays)


def train_phrasing(
    epoch_samples: Callable[[int, Random], Sequence[Sample]],
    network: PhrasingTrainer,
    epochs: int,
    after_epoch: Callable[[PhrasingTrainer], str],
) -> PhrasingTrainer:
    random = Random(0)
    batcher = Batcher(network.encoder.pretrained)
    weights = torch.tensor(list(TASKS.values()))

    def summed_loss(batch: list[Sample]) -> Tensor:
        speakers = torch.tensor([zlib.crc32(s.speaker.encode()) % _SPEAKER_ROWS for s in batch])
        odds = network(*batcher.inputs([sample.units for sample in batch]), speakers)
        targets = torch.from_numpy(np.stack([sample.targets for sample in batch]))
        return binary_cross_entropy_with_logits(
            odds, targets.nan_to_num(), weights * targets.isfinite(), reduction="sum"
        )

    return fit(
        network,
        lambda epoch: batches(epoch_samples(epoch, random), lambda s: len(s.targets), random),
        summed_loss,
        epochs,
        learning_rate=3e-3,
        after_epoch=after_epoch,
    )
