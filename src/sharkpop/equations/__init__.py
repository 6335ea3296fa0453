"""Published equations that the study file may name, and that need nothing else of sharkpop."""
