"""Standardised catch rates."""
