"""Corpus readers, fitting and scoring."""
