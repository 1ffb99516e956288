"""What the user has settled about a file. None leaves a choice to the reader."""

from dataclasses import dataclass, fields

from roundel.model.errors import RoundelError, quote

WHITESPACE = " "
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": WHITESPACE}


@dataclass(frozen=True)
class ReadOptions:
    """The keywords of `read`, which describes them."""

    format: str | None = None
    encoding: str | None = None
    directed: bool | None = None
    source: str | None = None
    target: str | None = None
    header: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    nodes_id: str | None = None
    nodes_sheet: str | None = None


def checked_options(**given: object) -> ReadOptions:
    """The options, with numbers as text and a delimiter's name as its character."""
    for field in fields(ReadOptions):
        value = given[field.name]
        if value is None:
            continue
        if field.name in ("directed", "header"):
            if not isinstance(value, bool):
                raise RoundelError(f"{field.name} cannot be {quote(value)}. Give True or False.")
        elif type(value) is int or (isinstance(value, str) and value):
            given[field.name] = str(value)
        else:
            raise RoundelError(f"{field.name} cannot be {quote(value)}. Give a name.")
    if isinstance(name := given["delimiter"], str):
        given["delimiter"] = character = _DELIMITER_NAMES.get(name.lower(), name)
        if len(character) != 1 or character in '"\r\n\0':
            raise RoundelError(
                f"The delimiter cannot be {quote(name)}. Give one character, tab or space."
            )
    if given["decimal"] not in (None, ".", ","):
        raise RoundelError(f"The decimal mark cannot be {quote(given['decimal'])}. Give . or ,")
    return ReadOptions(**given)  # type: ignore[arg-type]
