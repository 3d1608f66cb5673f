"""Minimizes f − α⟨w,·⟩ for a function whose class is known."""
