"""Reading timed speech, fitting durations, pauses and pitch to it, and copying it."""
