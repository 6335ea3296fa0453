"""Life tables, Leslie matrices and their uncertainty."""
