"""The glue between Snakemake and the library; the only part that knows where results go."""
