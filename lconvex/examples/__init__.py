"""Ready-made problems: the gallery, seeded random ones, and the larger ones."""
