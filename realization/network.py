"""A small convolutional network over sequences of categories, run in NumPy."""

from dataclasses import dataclass

import numpy as np

DILATIONS = (1, 2, 4, 1)
_GAP = max(DILATIONS)


@dataclass(frozen=True)
class Sequences:
    """Many sequences end to end: one row for each item, one column for each feature."""

    features: np.ndarray  # each value is a row of the network's embedding table
    lengths: np.ndarray
    table_size: int

    def spaced_rows(self) -> tuple[np.ndarray, int]:
        """Each item's row, and the number of rows, once gaps keep the sequences apart."""
        gaps_before = np.repeat(np.arange(len(self.lengths)), self.lengths)
        return np.arange(len(gaps_before)) + _GAP * gaps_before, int((self.lengths + _GAP).sum())


class Network:
    """Sums an item's embeddings, then mixes in its neighbours through residual layers."""

    def __init__(self, arrays: dict[str, np.ndarray]) -> None:
        self.arrays = {name: array.astype(np.float32) for name, array in arrays.items()}

    def __call__(self, sequences: Sequences) -> np.ndarray:
        """One row of outputs for each item."""
        table = self.arrays["embeddings"]
        summed = table[sequences.features[:, 0]]
        for column in sequences.features.T[1:]:
            summed += table.take(column, axis=0)
        rows, size = sequences.spaced_rows()
        state = np.zeros((size, table.shape[1]), np.float32)
        state[rows] = summed
        gaps = np.ones(size, bool)
        gaps[rows] = False
        for kernel, bias, dilation in zip(
            self.arrays["kernels"], self.arrays["biases"], DILATIONS, strict=False
        ):
            mixed = state @ kernel[1] + bias
            mixed[dilation:] += state[:-dilation] @ kernel[0]
            mixed[:-dilation] += state[dilation:] @ kernel[2]
            state += np.maximum(mixed, 0, out=mixed)
            state[gaps] = 0
        return (state @ self.arrays["output"])[rows] + self.arrays["output_bias"]
