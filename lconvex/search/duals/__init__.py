"""Makes the dual objects that show a point to be lowest. The checker trusts none of this."""
