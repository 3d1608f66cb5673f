"""The questions of the search drill. A slip is named by a true statement about the answer."""
