"""A lesson's formulas, from LaTeX to the MathML that browsers draw."""
