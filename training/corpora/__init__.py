"""Readers of corpora in which a speaker's breaks are marked, one format to a file."""
