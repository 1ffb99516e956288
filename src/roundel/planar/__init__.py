"""Planar embeddings and what is computed from them."""
