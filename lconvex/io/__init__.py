"""Problems, and the ways they travel: problem files, tables of values, and links."""
