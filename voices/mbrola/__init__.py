"""MBROLA: its databases, the voice files that describe them, and the running program."""
