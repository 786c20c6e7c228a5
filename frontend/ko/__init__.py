"""Korean: numbers, morphemes, tags and phrasing."""
