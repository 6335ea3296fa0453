"""Propose a study's sources from a user's files, for a person to check."""
