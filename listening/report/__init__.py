"""The results of a test, as a page and as text."""
