"""Korean pronunciation: Hangul to phones, with the sound changes between syllables."""
