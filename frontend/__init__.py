"""Text to phrased words: normalize, tag, parse and chunk, predict boundaries."""
