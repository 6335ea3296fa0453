"""From band counts to ages."""
