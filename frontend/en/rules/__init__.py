"""Recognising the kinds of token in English text."""
