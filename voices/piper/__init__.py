"""Neural voices: Piper models, fed with our phones and phrasing."""
