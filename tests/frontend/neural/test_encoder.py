import numpy as np

from breathmark.frontend.neural.encoder import Encoder
from breathmark.frontend.neural.inputs import BUCKETS, Table, Units, WordVectors, bucket

RANDOM = np.random.default_rng(0)
PIECES = ["[UNK]", "fog", "##gy", "sea", "'", "s"]
ARRAYS = {
    "pieces": np.frombuffer("\n".join(PIECES).encode(), np.uint8),
    **Table.pack(RANDOM.normal(size=(len(PIECES), 3)), "vectors"),
    **Table.pack(RANDOM.normal(size=(BUCKETS, 2)), "features"),
    "lstm0.input": RANDOM.normal(size=(2, 5, 16)).astype(np.float16),
    "lstm0.recurrent": RANDOM.normal(size=(2, 4, 16)).astype(np.float16),
    "lstm0.bias": RANDOM.normal(size=(2, 1, 16)).astype(np.float16),
}


def textbook_lstm(inputs, direction):
    weights, recurrent, bias = (
        ARRAYS[f"lstm0.{n}"][direction] for n in ("input", "recurrent", "bias")
    )
    hidden, cell, states = np.zeros(4), np.zeros(4), []
    for vector in inputs:
        gates = (vector @ weights + hidden @ recurrent + bias).reshape(4, 4)
        admit, keep, show = 1 / (1 + np.exp(-gates[:3]))
        cell = keep * cell + admit * np.tanh(gates[3])
        hidden = show * np.tanh(cell)
        states.append(hidden)
    return np.array(states)


def test_a_batch_of_uneven_sentences_matches_the_textbook_equations():
    sentences = [["sea"], ["foggy", "sea's", "fog", "zzz"], ["Fog", "sea"]]
    features, expected = Table(ARRAYS, "features"), []
    for forms in sentences:
        vectors, spellings = WordVectors(ARRAYS)(forms)
        inputs = np.hstack([vectors, features[spellings].sum(axis=1) + features[bucket("x")]])
        expected += [np.hstack([textbook_lstm(inputs, 0), textbook_lstm(inputs[::-1], 1)[::-1]])]
    states = Encoder(ARRAYS)([Units(forms, [("x",)] * len(forms)) for forms in sentences])
    np.testing.assert_allclose(states, np.vstack(expected), atol=1e-4)


def test_a_word_is_the_mean_of_its_pieces():
    table = Table(ARRAYS, "vectors")
    vectors, _ = WordVectors(ARRAYS)(["Föggy", "sea's", "zzz"])
    expected = [table[np.array(rows)].mean(axis=0) for rows in ([1, 2], [3, 4, 5], [0])]
    np.testing.assert_allclose(vectors, expected, atol=1e-6)
