"""What a run read and wrote, and how two runs differ."""
