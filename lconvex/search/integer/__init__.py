"""The best lattice point under the constraints."""
