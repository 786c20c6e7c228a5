"""Listening tests: design, server and statistics."""
