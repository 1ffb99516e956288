"""Trees of objects that hold their children. Edges point to the child."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import Any, NamedTuple

from roundel.formats.graphs.json_graphs import keys, records
from roundel.formats.graphs.json_graphs.parts import FILED, Part
from roundel.formats.graphs.json_graphs.records import SAMPLE, Entry, is_name, scalars, several
from roundel.formats.parsed import Attributes, Parsed
from roundel.formats.readings import NAMED, POSSIBLE, SHOWN, Reading
from roundel.formats.source import Source
from roundel.model.notes import note

_NUMBERED = re.compile(r"\w+(ID|Id|_id|Code|_code)")
_MEMBERS = ("items", "members", "employees", "staff", "reports", "sub")  # how such keys begin


class Nested(NamedTuple):
    """One place where the file speaks of a thing."""

    filed: str | None
    own: Attributes
    holder: int | None  # the place of another one


def unfold(tops: list[Entry], split: Callable[..., tuple[Attributes, list[Entry]]]) -> list[Nested]:
    """Everything in the file's order. `split` parts a value's attributes from what it holds."""
    found: list[Nested] = []
    stack: list[tuple[Entry, int | None]] = [(top, None) for top in reversed(tops)]
    while stack:
        (filed, value), holder = stack.pop()
        own, inner = split(filed, value)
        stack += [(entry, len(found)) for entry in reversed(inner)]
        found.append(Nested(filed, own, holder))
    return found


def nested_tree(part: Part, parts: Sequence[Part], source: Source) -> Reading | None:
    """d3's hierarchy and networkx's tree_data, or a list of such trees; also under other keys."""
    tops = part.records[:SAMPLE]
    again = [key for top in tops for key in _nesting_keys(top, lone=not tops[1:])]
    holds = (*keys.CHILDREN, *dict.fromkeys(map(keys.plain, again)))
    holders = part.records if keys.key_of(records.all_keys(part.records), holds) else []
    held = [inner for top in holders if (inner := _held(keys.member(top, *holds)))]
    # In a flat list records only refer to their children, and a lone tree has no key for a name.
    flat = not any(type(own) is dict for inner in held for _, own in inner)
    if not held or (tops[1:] and (flat or (len(held) == 1 and FILED in part.columns))):
        return None
    title = keys.title_among(*tops[0]) or keys.key_of(tops[0], keys.IDS) or "name"
    said = any(keys.key_of(top, keys.CHILDREN) for top in tops)
    untitled = bool(again) and not (said or any(map(_is_titled, tops)))

    def split(filed: str | None, value: Any) -> tuple[Attributes, list[Entry]]:
        if not isinstance(value, dict):
            return ({title: value}, []) if filed is None else ({}, _held(value))
        own, inner = records.flat(value), []
        for key in [key for key, one in own.items() if type(one) in (dict, list)]:
            titled = not said and type(own[key]) is list and any(map(_is_titled, own[key]))
            if titled or keys.plain(key) in holds:  # d3 keeps folded ones in _children
                value = own.pop(key)
                inner += records.entries_of(several(value)) if untitled else _held(value)
        return ({"label": next(iter(scalars(own).values()), "")} | own if untitled else own), inner

    found = unfold(part.entries, split)
    fit = (NAMED + SHOWN + 2 * POSSIBLE) * (len(found) - len(part.entries))
    upward = not said and all(map(keys.leads_up, again))
    return Reading("a nested tree", holds, fit, partial(_tree, found, source, upward))


def _nesting_keys(top: Attributes, lone: bool) -> list[str]:
    """The keys under which a record holds others like it, if one comes again in those.

    Among several records, nested parents only repeat what the list says.
    """
    titled, fields, found, again = _is_titled(top), scalars(top).keys(), list[str](), False
    for key, value in top.items() if fields else ():
        if type(value) not in (dict, list) or keys.NEEDED.fullmatch(keys.plain(key)):
            continue
        held = [own for _, own in _held(value)[:SAMPLE]] if titled else several(value)[:SAMPLE]
        like = [own for own in held if type(own) is dict and _is_titled(own) == titled]
        nests = any(key in own and (titled or fields & own.keys()) for own in like)
        worded = type(value) is dict and not titled and str in map(type, value.values())
        # A mother may stand beside a father, and an answer beside a further question.
        beside = lone and like == [value] and (fields <= value.keys() or worded)
        if (lone or (titled and not keys.leads_up(key))) and (nests or beside):
            found, again = [*found, key], again or nests
    return found * again


def _is_titled(value: Any) -> bool:
    key = isinstance(value, dict) and (keys.key_of(value, keys.IDS) or _title_key(value))
    return bool(key) and not isinstance(value[key], list)


def _title_key(own: Attributes) -> str:
    """For want of a title or an id, a first key such as "employeeID" will do."""
    numbers = _NUMBERED.fullmatch(first := next(iter(own), "")) and not keys.key_of(own, keys.IDS)
    return keys.title_among(*own) or (first if numbers else "")


def _held(value: Any) -> list[Entry]:
    """The items of a list; one record; or the records that an object files under their names."""
    if not isinstance(value, dict | list):
        return []
    return [(None, value)] if _is_titled(value) else records.entries_of(value)


def outline(document: Any, source: Source) -> Reading | None:
    """Any nesting of named things: {"Shop": {"Food": ["Milk"]}}, or teams within departments.

    Keys that recur beside values are the fields of records, and other keys are names.
    """
    reached, uses = [document], Counter[str]()
    for value in reached:
        inner = value.values() if type(value) is dict else value if type(value) is list else ()
        reached += [one for one in inner if type(one) in (dict, list)]
        uses.update(value.keys() if type(value) is dict else ())

    def is_record(value: Attributes) -> bool:
        fields = [uses[key] > 1 for key in scalars(value)]
        return _is_titled(value) or 2 * sum(fields) > len(fields) or "children" in value

    def things(key: str, value: Any, texts: bool) -> list[Entry]:
        """What a record's field holds, if that is more than its own description."""
        if type(value) is dict and not _is_titled(value):
            return [e for e in value.items() if type(e[1]) in (dict, list) and e[1]]
        texts = (texts and not keys.measures(key)) or keys.plain(key).startswith(_MEMBERS)
        named = (e for e in _held(value) if type(e[1]) is dict and str in map(type, e[1].values()))
        return [*named] or [e for e in _held(value) if texts and type(e[1]) is str]

    def split(filed: str | None, value: Any, texts: bool) -> tuple[Attributes, list[Entry]]:
        if not isinstance(value, dict):
            own = {"name" if filed is None else "value": value}
            return scalars(own), things("items", value, texts)
        # A record may file others with the same fields, as a genus with its count does species.
        if filed is not None and (not is_record(value) or _files_its_like(value)):
            held = [(k, v) for k, v in value.items() if not is_name(v) and type(v) is not bool]
            return (scalars(value), held) if held else ({}, records.entries_of(value))
        own = scalars(value)
        if filed is None and not _is_titled(own):
            own["name"] = next((text for text in own.values() if isinstance(text, str)), "")
        return own, [entry for k, v in value.items() for entry in things(k, v, texts)]

    tops: list[Entry] = [(None, document)]
    tops = tops if _is_titled(document) else split("", document, False)[1]
    if tops and tops[0][0] is not None and len(tops) < len(document):
        tops = [top for top in tops if split(*top, True)[1]]  # the others describe the file
    for texts in (False, True):  # lists of text mostly describe, so they come second
        found = unfold(tops, partial(split, texts=texts))
        holders = {one.holder for one in found} - {None}
        if len(holders) > 1 or (holders and not any(one.own for one in found)):
            break
    else:
        return None

    def build() -> Parsed:
        note(f"{source.name}: all that has a name was read as a vertex, below what holds it.")
        return _tree(found, source)

    return Reading("an outline", (), 2 * POSSIBLE * (len(found) - len(tops)), build, general=True)


def _files_its_like(record: Attributes) -> bool:
    fields = () if _is_titled(record) else scalars(record).keys()
    return any(type(one) is dict and one.keys() & fields for one in record.values())


def _tree(found: list[Nested], source: Source, upward: bool = False) -> Parsed:
    parsed, names = Parsed(source.name, directed=True), _names(found, source)
    for name, one in zip(names, found, strict=True):
        parsed.declare(name, one.own)
    pairs = ((names[one.holder], names[i]) for i, one in enumerate(found) if one.holder is not None)
    parsed.edges = [(u, v, {}) for u, v in dict.fromkeys(pairs)]
    parsed.set_roots(parsed.tops() or names[:1])
    if upward:  # a pedigree, which keeps the youngest in the centre
        parsed.edges = [(v, u, own) for u, v, own in parsed.edges]
    return parsed


def _names(found: list[Nested], source: Source) -> list[Hashable]:
    """Identifiers; else titles, if all differ; else numbers in the file's order."""
    ids, titles = [keys.member(own, *keys.IDS) for _, own, _ in found], [*map(_title, found)]
    both = [*zip(ids, titles, strict=True)]
    if all(map(is_name, ids)):
        # An id that comes again under the same title is a vertex with several parents.
        titled = {pair for pair in both if pair[1] is not None}
        if len(titled) == len(dict(titled)):
            return ids
    for names in ([title if name is None else name for name, title in both], titles):
        if all(map(is_name, names)) and len({*names} - {""}) == len(names):
            return names
    if any(name is not None for name in ids):
        note(f"{source.name}: the ids do not tell all vertices apart, so these were numbered.")
    for (_, own, _), (name, title) in zip(found, both, strict=True):
        own |= {"label": str(name)} if title is None and name is not None else {}
    return [*range(len(found))]


def _title(one: Nested) -> Any:
    """What a thing is called. It gets that as a label too, if it has no "name" or "label"."""
    said = one.own.get(key := _title_key(one.own), one.filed)
    if not is_name(said):  # as in {"text": {"caption": "a"}}
        said = next((text for _, text in records.entries_of(said) if is_name(text)), None)
    if said is not None and key not in keys.NAMES:
        one.own["label" if key else "name"] = said
    return said
