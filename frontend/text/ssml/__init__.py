"""SSML, the W3C's Speech Synthesis Markup Language."""
