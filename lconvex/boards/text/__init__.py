"""The words that several boards share: narration, formulas and the glossary."""
