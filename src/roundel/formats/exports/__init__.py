"""A drawing in the formats of other graph tools."""
