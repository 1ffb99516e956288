"""JSON text, read within limits and written strictly."""

import json
from typing import Any

from roundel.formats import limits
from roundel.formats.source import Source


def parse_json(source: Source) -> Any:
    """The value that a file holds."""
    try:
        value = json.loads(source.text, strict=False)
    except json.JSONDecodeError as error:
        raise source.error(
            f"the JSON is cut off or damaged ({error.msg.removesuffix(' at')}, "
            f"column {error.colno}). Repair it there, or save the file again.",
            error.lineno,
        ) from None
    except RecursionError:
        depth = limits.DEEPEST_NESTING + 1
    except ValueError as error:
        if type(error) is not ValueError:
            raise
        raise source.error("a number has thousands of digits. Put it in quotes.") from None
    else:
        depth = _depth(value)
    limits.require_shallow(depth, source.name)
    return value


def json_bytes(document: dict[str, Any]) -> bytes:
    """Strict JSON with a line for each vertex and edge, so that two files can be compared."""
    encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode

    def member(key: str, value: Any) -> str:
        if key in ("nodes", "edges") and value:
            return f'"{key}": [\n  ' + ",\n  ".join(map(encode, value)) + "\n ]"
        if key == "elements":
            return '"elements": {' + ",\n ".join(member(*item) for item in value.items()) + "}"
        return f"{encode(key)}: {encode(value)}"

    text = "{" + ",\n ".join(member(*item) for item in document.items()) + "}\n"
    # Half of a surrogate pair cannot be UTF-8; its backslash form is JSON's own escape.
    return text.encode("utf-8", errors="backslashreplace")


def _depth(value: Any) -> int:
    depth, level = 0, [value] if isinstance(value, dict | list) else []
    while level:
        depth += 1
        level = [
            inner
            for outer in level
            for inner in (outer.values() if type(outer) is dict else outer)
            if type(inner) is dict or type(inner) is list
        ]
    return depth
