"""The search for the multiplier, its certificate, the value function and the lattice optimum."""
