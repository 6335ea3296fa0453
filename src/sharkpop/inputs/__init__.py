"""Read and screen the user's files."""
