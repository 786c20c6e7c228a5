"""Small word-piece vectors, cut from the input layer of a pretrained BERT."""

import re
from pathlib import Path

import numpy as np
from huggingface_hub import hf_hub_download
from safetensors import safe_open

from breathmark.frontend.neural.inputs import Table

_UNKNOWN = "[UNK]"


def pretrained_vectors(model: str, alphabet: str, size: int) -> dict[str, np.ndarray]:
    """The model's pieces that are written in `alphabet` (a regex class), in `size` dimensions."""
    vocabulary = Path(hf_hub_download(model, "vocab.txt")).read_text(encoding="utf-8").split("\n")
    wanted = re.compile(f"(##)?[{alphabet}]+")
    rows = [vocabulary.index(_UNKNOWN)]
    rows += [row for row, piece in enumerate(vocabulary) if wanted.fullmatch(piece)]
    with safe_open(hf_hub_download(model, "model.safetensors"), "np") as weights:
        vectors = weights.get_tensor("bert.embeddings.word_embeddings.weight")[rows]
    # Rare pieces would otherwise decide the axes; BERT's vocabulary lists common ones first.
    weights = 1 / np.sqrt(np.arange(len(rows), dtype=np.float32) + 2000)[:, None]
    vectors = 0.7 * principal_components(vectors, size, weights)
    pieces = "\n".join(vocabulary[row] for row in rows).encode()
    return {"pieces": np.frombuffer(pieces, np.uint8), **Table.pack(vectors, "vectors")}


def principal_components(
    vectors: np.ndarray, size: int, weights: np.ndarray | float = 1.0
) -> np.ndarray:
    """The vectors on their `size` widest axes, half-way to whitened, with unit variance."""
    centred = vectors - vectors.mean(axis=0)
    weighted = centred * weights
    _, axes = np.linalg.eigh(weighted.T @ weighted)
    components = centred @ axes[:, -size:]
    components /= np.sqrt(components.std(axis=0))
    return components / components.std()


def no_vectors() -> dict[str, np.ndarray]:
    """For a network that is not shown the words."""
    pieces = np.frombuffer(_UNKNOWN.encode(), np.uint8)
    return {"pieces": pieces, **Table.pack(np.zeros((1, 1), np.float32), "vectors")}
