"""The checker. It needs the function, its class and arithmetic, and imports no minimizer."""
