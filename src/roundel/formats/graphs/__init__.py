"""Readers for the formats that were made for graphs."""
