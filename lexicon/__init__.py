"""Words to IPA phones with syllables and stress."""
