"""English text normalisation: `rules` recognises what is written, and `say` puts it in words."""
