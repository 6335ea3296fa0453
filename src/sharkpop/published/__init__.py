"""The papers' printed results, recomputed from their printed inputs."""
