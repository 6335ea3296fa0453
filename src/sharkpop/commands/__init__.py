"""What the commands of `sharkpop` do."""
