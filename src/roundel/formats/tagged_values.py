"""Python values in strict JSON. What JSON lacks is an object with one key, as {"$float": "nan"}."""

import base64
import json
import math
from collections.abc import Callable, Mapping
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from roundel.columns.values import is_blank
from roundel.model.text import LONGEST_INT, stable_text

# A level takes up to three in JSON, and the file must stay within the nesting that is read.
DEEPEST_VALUE = 50
_NUMPY = (np.generic, np.ndarray)
_READERS: dict[str, Callable[[Any], Any]] = {
    "$float": float,
    "$complex": complex,
    "$decimal": Decimal,
    "$fraction": lambda parts: Fraction(*map(int, parts)),
    "$bytes": base64.b64decode,
    "$datetime": datetime.fromisoformat,
    "$date": date.fromisoformat,
    "$time": time.fromisoformat,
    "$timedelta": lambda parts: timedelta(*parts),
    "$tuple": tuple,
    "$set": set,
    "$frozenset": frozenset,
    "$dict": dict,
}


def to_json(value: Any, holders: tuple[int, ...] = ()) -> Any:
    """A value as JSON. numpy values become Python's; objects of other classes become text."""
    if isinstance(value, _NUMPY):
        value = from_numpy(value)
    if value is None or type(value) in (str, bool):
        return value
    if isinstance(value, int):
        return int(value) if value.bit_length() <= LONGEST_INT else _scalar(Decimal(value))
    if not isinstance(value, Mapping | list | tuple | set | frozenset):
        return _scalar(value)
    if id(value) in holders or len(holders) >= DEEPEST_VALUE:
        return "..."
    holders = (*holders, id(value))
    if isinstance(value, Mapping):
        if all(isinstance(key, str) and key not in _READERS for key in value):
            return {str(key): to_json(inner, holders) for key, inner in value.items()}
        return {"$dict": [[to_json(part, holders) for part in item] for item in value.items()]}
    items = [to_json(inner, holders) for inner in value]
    if isinstance(value, set | frozenset):
        return {"$set" if isinstance(value, set) else "$frozenset": sorted(items, key=json.dumps)}
    return {"$tuple": items} if isinstance(value, tuple) else items


def from_json(value: Any) -> Any:
    """Undo `to_json`. A damaged tag raises TypeError, ValueError or ArithmeticError."""
    if type(value) is list:
        return [from_json(inner) for inner in value]
    if type(value) is not dict:
        return value
    if len(value) == 1 and (tag := next(iter(value))) in _READERS:
        return _READERS[tag](from_json(value[tag]))
    return {key: from_json(inner) for key, inner in value.items()}


def from_numpy(value: Any) -> Any:
    """The Python value nearest to a numpy scalar or array."""
    if value.dtype.kind in "mM" and "ns" in value.dtype.name:  # else they become bare numbers
        value = value.astype(value.dtype.name.replace("ns", "us"))
    return (value.astype(float) if value.dtype.kind == "f" else value).tolist()


def _scalar(value: Any) -> Any:
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else {"$float": str(float(value))}
    if isinstance(value, complex | Decimal):
        return {"$complex" if isinstance(value, complex) else "$decimal": str(value)}
    if isinstance(value, Fraction):
        return {"$fraction": [value.numerator, value.denominator]}
    if isinstance(value, bytes):
        return {"$bytes": base64.b64encode(value).decode()}
    if isinstance(value, timedelta):
        return {"$timedelta": [value.days, value.seconds, value.microseconds]}
    if isinstance(value, date | time):
        if value != value:  # pandas' NaT
            return None
        kind = next(kind for kind in (datetime, date, time) if isinstance(value, kind))
        return {f"${kind.__name__}": value.isoformat()}
    return stable_text(value) if isinstance(value, str) or not is_blank(value) else None
