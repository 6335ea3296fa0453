"""The analyses on data frames, for notebooks."""
