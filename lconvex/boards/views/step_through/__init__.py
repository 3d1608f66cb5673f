"""Step through: every round of Algorithm BS."""
