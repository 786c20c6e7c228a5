"""A text-to-speech front end that knows where to breathe."""
