"""Exercises: their questions, the reading of answers, and a student's attempt."""
