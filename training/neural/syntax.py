"""Training the tagger and parser of any language that has a treebank."""

from collections.abc import Callable, Mapping, Sequence
from random import Random

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn.functional import cross_entropy

from breathmark.core.modelfile import ModelFile
from breathmark.frontend.neural.inputs import Units
from breathmark.frontend.syntax.model import FARTHEST_ARC, arc_distances
from breathmark.training.neural.augment import vary
from breathmark.training.neural.encoder import Batcher, TorchEncoder, batches, fit, head_arrays
from breathmark.training.treebank import Tree

_ARC_SIZE = 96
_PAIR_SIZE = 96
_NO_LABEL = -100  # cross_entropy passes over it


class SyntaxNetwork(nn.Module):
    def __init__(self, vector_size: int, labels: dict[str, list[str]]) -> None:
        super().__init__()
        self.encoder = TorchEncoder(vector_size, size=128, dropout=0.25)
        width = self.encoder.width
        self.pos = nn.Linear(width, len(labels["pos"]))
        self.xpos = nn.Linear(width, len(labels["xpos"]))
        self.arc = nn.Linear(width, 2 * _ARC_SIZE)
        self.root = nn.Linear(width, 1)
        self.distance = nn.Parameter(-(torch.arange(2.0 * FARTHEST_ARC + 1) - FARTHEST_ARC).abs())
        self.distance.data /= 4
        self.pair = nn.Linear(width, 2 * _PAIR_SIZE)
        self.relation = nn.Linear(_PAIR_SIZE, len(labels["relation"]))

    def forward(self, vectors: Tensor, buckets: Tensor, heads: Tensor) -> dict[str, Tensor]:
        """Scores for every label. The root is the last choice of head."""
        states = self.encoder(vectors, buckets)
        as_dependent, as_head = self.arc(states).chunk(2, dim=-1)
        distances = torch.from_numpy(arc_distances(states.shape[1])).long()
        arcs = as_dependent @ as_head.transpose(1, 2) + self.distance[distances]
        dependents, governors = self.pair(states).chunk(2, dim=-1)
        governors = governors[torch.arange(len(states))[:, None], heads]
        return {
            "pos": self.pos(states),
            "xpos": self.xpos(states),
            "head": torch.cat([arcs, self.root(states)], dim=-1),
            "relation": self.relation((dependents + governors).relu()),
        }


def train_syntax(
    trees: Sequence[Tree],
    lang: str,
    vectors: Mapping[str, np.ndarray],
    clitics: Sequence[str],
    epochs: int,
    after_epoch: Callable[[ModelFile], str],
) -> ModelFile:
    random = Random(0)
    torch.manual_seed(0)
    labels = {
        name: sorted({getattr(node, name) for tree in trees for node in tree} - {"root"})
        for name in ("pos", "xpos", "relation")
    }
    numbers = {name: {label: n for n, label in enumerate(known)} for name, known in labels.items()}
    network, batcher = SyntaxNetwork(vectors["vectors"].shape[1], labels), Batcher(vectors)

    def summed_loss(batch: list[Tree]) -> Tensor:
        heads = torch.tensor([[node.head for node in tree] for tree in batch])
        targets = {
            name: torch.tensor(
                [number.get(getattr(node, name), _NO_LABEL) for tree in batch for node in tree]
            )
            for name, number in numbers.items()
        }
        targets["head"] = heads.flatten() % (heads.shape[1] + 1)
        inputs = batcher.inputs([Units([node.form for node in tree], []) for tree in batch])
        losses = [
            cross_entropy(scores.flatten(0, 1), targets[name], reduction="sum")
            for name, scores in network(*inputs, heads).items()
        ]
        return torch.stack(losses).sum()

    def export(trained: SyntaxNetwork) -> ModelFile:
        arrays = dict(vectors) | trained.encoder.arrays() | head_arrays(trained)
        return ModelFile("syntax", lang, labels | {"clitics": list(clitics)}, arrays)

    return export(
        fit(
            network,
            lambda _: batches((vary(tree, lang, random) for tree in trees), len, random),
            summed_loss,
            epochs,
            learning_rate=4e-3,
            after_epoch=lambda trained: after_epoch(export(trained)),
        )
    )
