"""Growth curves and what follows from them."""
