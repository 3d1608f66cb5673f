"""Define: a function's picture, and the verdict on its class."""
