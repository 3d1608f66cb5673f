"""The ways to give a function: a formula, an array expression, a table or a callable."""
