"""L♮: descent by sets of coordinates, on a domain of differences."""
