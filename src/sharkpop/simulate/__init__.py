"""A seeded stand-in for data that are not public."""
