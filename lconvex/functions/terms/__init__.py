"""A formula's tree, and its terms: singly, in batches, and as ridges."""
