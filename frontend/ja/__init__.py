"""Japanese text: rewriting of numbers and signs, analysis by Open JTalk, tags and a parse."""
