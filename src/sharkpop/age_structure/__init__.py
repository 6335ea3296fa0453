"""From measured lengths to age compositions."""
