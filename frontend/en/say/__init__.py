"""Putting numbers, dates, amounts and letters into English words. Each function gives a script."""
