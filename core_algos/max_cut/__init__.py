"""Put the vertices of a multigraph on two sides, with the fewest edges within a side."""
