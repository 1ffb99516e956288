"""The indexed graph, the drawing and the errors: what every other folder shares."""
