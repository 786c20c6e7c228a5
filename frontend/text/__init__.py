"""Reading text into utterances, in any language: layout, tokens, sentences and markup."""
