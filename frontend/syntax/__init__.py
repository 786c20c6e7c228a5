"""Parts of speech and dependency trees."""
