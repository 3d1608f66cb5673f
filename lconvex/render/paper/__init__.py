"""Panels, slides and handouts in Matplotlib. Nothing here uses pyplot, or reads any text as TeX."""
