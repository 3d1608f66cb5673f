"""The search under several constraints."""
