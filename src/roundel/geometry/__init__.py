"""Exact predicates, the crossing count and the other measures of a drawing."""
