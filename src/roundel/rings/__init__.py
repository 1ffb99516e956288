"""Which ring each vertex is on: from attributes, hops, scores or depth."""
