"""The utterance, errors, and the reading and writing of files."""
