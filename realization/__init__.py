"""Durations, final lengthening, silences and pitch; the `.pho` format."""
