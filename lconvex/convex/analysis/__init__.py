"""What convexity gives: the extension, the subdifferential and the conjugate."""
