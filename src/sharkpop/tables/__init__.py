"""What every result table holds."""
