"""Mandarin: words, numbers and tags."""
