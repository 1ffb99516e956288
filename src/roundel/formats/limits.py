"""How much a file may hold. Each limit is far above what can be drawn and read by eye."""

from roundel.model.errors import RoundelError

# Reading takes up to about fifty times a file's size in memory.
MOST_BYTES = 500_000_000
# A few bytes can declare any number of these, as in Pajek's "*Vertices 1000000000".
MOST_VERTICES = 5_000_000
MOST_EDGES = 10_000_000
MOST_CELLS = 50_000_000
# Real files nest about ten deep. This keeps every walk well inside Python's stack.
DEEPEST_NESTING = 200


def require_at_most(amount: int, limit: int, what: str, where: str) -> None:
    """Refuse an amount past its limit. `where` names the file, and the line if there is one."""
    if amount > limit:
        raise RoundelError(
            f"{where}: more than the limit of {limit:,} {what}. Cut out the part to be drawn."
        )


def require_shallow(depth: int, where: str) -> None:
    require_at_most(depth, DEEPEST_NESTING, "levels of nesting", where)
