"""Building the pronunciation dictionaries and models that ship with the lexicon."""
