"""The marks and panels that several boards share."""
