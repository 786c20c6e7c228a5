"""Each word's state in a frozen BERT, which is what the teacher knows and the student lacks."""

from collections.abc import Sequence

import numpy as np
import torch

from breathmark.core.errors import import_extra
from breathmark.training.neural.phrasing import Sample

LAYERS = 8  # syntax is clearest in the middle, and the upper layers would only cost time
_BATCH = 32


def add_bert_states(samples: Sequence[Sample], name: str) -> None:
    transformers = import_extra("transformers", "train")
    tokenizer = transformers.AutoTokenizer.from_pretrained(name)
    model = transformers.AutoModel.from_pretrained(name, num_hidden_layers=LAYERS).eval()
    model = torch.ao.quantization.quantize_dynamic(
        model, {torch.nn.Linear: torch.ao.quantization.per_channel_dynamic_qconfig}
    )
    lengths = tokenizer([each.written for each in samples], is_split_into_words=True)["input_ids"]
    order = sorted(range(len(samples)), key=lambda index: len(lengths[index]))
    for start in range(0, len(order), _BATCH):
        batch = [samples[index] for index in order[start : start + _BATCH]]
        pieces = tokenizer(
            [sample.written for sample in batch],
            is_split_into_words=True,
            padding=True,
            truncation=True,
            return_tensors="pt",
        )
        with torch.inference_mode():
            states = model(**pieces).last_hidden_state.numpy()
        for row, sample in enumerate(batch):
            # `written` has three parts for each word, and the middle one is the word itself.
            parts = np.array([-1 if part is None else part for part in pieces.word_ids(row)])
            belongs = parts == np.arange(1, len(sample.written), 3)[:, None]
            means = belongs.astype(np.float32) @ states[row] / belongs.sum(1, keepdims=True).clip(1)
            sample.states = means.clip(-4, 4).astype(np.float16)
