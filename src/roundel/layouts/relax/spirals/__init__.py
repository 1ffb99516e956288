"""Better curves for a drawing whose edges move outward, one edge at a time.

Neither engine can do this: `anneal` has no curve that winds, and `relax` none that keeps outward.
"""
