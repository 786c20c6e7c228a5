"""Measuring how well a speech recogniser understands a synthesizer."""
