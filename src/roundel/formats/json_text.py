"""JSON text, read within limits and written strictly."""

import json
import re
from contextlib import suppress
from typing import Any

from roundel.formats import limits
from roundel.formats.source import Source

_COMMENT = r"//[^\n]*+|/\*.*?(?:\*/|\Z)"
# Text in JSON's quotes; then what scripts allow besides: other quotes, bare keys, and what to skip.
_OF_SCRIPTS = re.compile(
    r""""(?:[^"\\]++|\\.)*+"?|'(?P<text>(?:[^'\\\n]++|\\.)*+)'|(?P<word>[\w$]++)(?P<key>\s*+:)?"""
    rf"|(?P<skip>{_COMMENT}|,(?=(?>\s|{_COMMENT})*+[\]}}]))",
    re.S,
)
_WORDS = {"True": "true", "False": "false", "None": "null", "undefined": "null"}
# What may stand before a value: "var links =", "draw(", or only a line's end.
_BEFORE = re.compile(
    r"""[\s,;)]*+(?:[\w$. ]{,99}?([\w$]++)\s*+=\s*+)?(?:[\w$. ]++\(?\s*+)?(?=[\[{])"""
)


def parse_json(source: Source) -> Any:
    """The value that a file holds."""
    text = source.text  # outside the try, since its errors are ValueErrors too
    try:
        value = _values(text)
    except json.JSONDecodeError as error:
        raise source.error(
            f"the JSON is cut off or damaged ({error.msg.removesuffix(' at')}, "
            f"column {error.colno}). Repair it there, or save the file again.",
            error.lineno,
        ) from None
    except RecursionError:
        depth = limits.DEEPEST_NESTING + 1
    except ValueError:
        raise source.error("a number has thousands of digits. Put it in quotes.") from None
    else:
        depth = _depth(value)
    limits.require_shallow(depth, source.name)
    return value


def _values(text: str) -> Any:
    """JSON as it is found: also in a script, with comments, or with a value on each line."""
    decoder = json.JSONDecoder(strict=False)
    with suppress(json.JSONDecodeError):
        return decoder.decode(text)
    text, offset, found = _OF_SCRIPTS.sub(_as_json, text), 0, []
    while before := _BEFORE.match(text, offset):
        value, offset = decoder.raw_decode(text, before.end())
        found.append((before[1], value))
    if not found or (text[offset:].strip(" \t\n,;)") and not found[-1][0]):
        raise json.JSONDecodeError("Expecting a list or an object", text, offset)
    if len(found) == 1:
        return found[0][1]
    return dict(found) if all(name for name, _ in found) else [value for _, value in found]


def _as_json(found: re.Match[str]) -> str:
    if found["text"] is not None:
        return '"' + re.sub(r'\\?"', r'\\"', found["text"].replace("\\'", "'")) + '"'
    if found["word"]:
        return (
            f'"{found["word"]}"{found["key"]}' if found["key"] else _WORDS.get(found[0], found[0])
        )
    return "\n" * found[0].count("\n") if found["skip"] else found[0]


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
