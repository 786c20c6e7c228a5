"""The small recurrent network under the tagger, the parser and `best`, run with NumPy."""
