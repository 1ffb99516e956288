"""Users' values as text that is the same in every run."""

import re

_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+(?=>)")


def stable_text(value: object) -> str:
    """`str(value)`, without what differs between runs: the order of sets, and addresses."""
    return str(value) if isinstance(value, str) else _stable_repr(value)


def _stable_repr(value: object) -> str:
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(sorted(map(_stable_repr, value))) + "}"
    if isinstance(value, tuple):
        return "(" + ", ".join(map(_stable_repr, value)) + ("," if len(value) == 1 else "") + ")"
    return repr(str(value)) if isinstance(value, str) else _ADDRESS.sub("", str(value))
