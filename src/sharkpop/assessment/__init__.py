"""The assessment by current methods, on which the verdict rests."""
