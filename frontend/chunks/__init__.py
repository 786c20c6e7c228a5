"""Ericsson's phrase chunks and word features, derived from the dependency parse."""

from breathmark.frontend.chunks.bioe import chunk

__all__ = ["chunk"]
