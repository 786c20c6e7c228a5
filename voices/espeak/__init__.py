"""The voice that is always there: the eSpeak NG library that comes with Breathmark."""
