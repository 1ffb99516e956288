"""GEXF 1.0 to 1.3. A graph that changes over time is read as all that it ever holds."""

import csv
from contextlib import suppress
from typing import Any

from roundel.formats import limits
from roundel.formats.graphs.xml_tree import Element, Kinds, parse_xml
from roundel.formats.parsed import Attributes, Parsed, fill_default_weights
from roundel.formats.source import Source
from roundel.formats.values import declared_value
from roundel.model.notes import note


def read_gexf(source: Source) -> Parsed:
    graph = parse_xml(source, "gexf").first_graph(source)
    if graph.attributes.get("mode") == "dynamic":
        note(
            f"{source.name} changes over time. All times were merged; the last value listed counts."
        )
    declared = {tag: _declared(graph, tag) for tag in ("node", "edge")}
    by_default = graph.attributes.get("defaultedgetype", "undirected")
    parsed = Parsed(source.name)
    stack: list[tuple[Element, str | None]] = [(e, None) for e in reversed(_members(graph))]
    values = 0
    while stack:
        element, parent = stack.pop()
        own, given = _attributes(element, *declared[element.tag]), element.attributes
        values += len(own)
        limits.require_at_most(values, limits.MOST_CELLS, "attribute values", source.name)
        if element.tag == "node":
            vertex = element.require("id", source)
            if given.get("label") == "":
                own.setdefault("label", "")
            listed = [p.attributes.get("for") for p in element.all("parents", "parent")]
            if parent := given.get("pid", listed[0] if listed else parent):
                own.setdefault("parent", parent)
            parsed.declare(vertex, own)
            stack += [(member, vertex) for member in reversed(_members(element))]
        else:
            ends = element.require("source", source), element.require("target", source)
            kind = given.get("type", by_default)
            if kind == "mutual":
                parsed.join_both_ways(*ends, own)
            else:
                parsed.join(*ends, own, kind == "directed")
    fill_default_weights([own for _, _, own in parsed.edges])
    parsed.directed = parsed.directed or (by_default == "directed" and not parsed.edges)
    parsed.drop_unused_labels()
    parsed.mark_look()
    return parsed


def _members(holder: Element) -> list[Element]:
    return holder.all("nodes", "node") + holder.all("edges", "edge")


def _declared(graph: Element, owner: str) -> tuple[Kinds, Attributes]:
    kinds: Kinds = {}
    defaults: Attributes = {}
    for group in graph.all("attributes"):
        if group.attributes.get("class", "node") != owner:
            continue
        for attribute in group.all("attribute"):
            given = attribute.attributes
            identifier, kind = given.get("id", ""), given.get("type", "string")
            # Gephi keeps a weight that changes over time in an attribute, titled Weight.
            is_weight = owner == "edge" and identifier == "weight"
            name = identifier if is_weight else given.get("title", identifier)
            kinds[identifier] = name, kind
            for default in attribute.all("default"):
                if default.text.strip():
                    defaults[name] = _value(default.text, kind)
    return kinds, defaults


def _attributes(element: Element, kinds: Kinds, defaults: Attributes) -> Attributes:
    own = dict(defaults)
    for name, kind in (("label", "string"), ("kind", "string"), ("weight", "double")):
        if element.attributes.get(name):
            own[name] = declared_value(element.attributes[name], kind)
    for entry in element.all("attvalues", "attvalue"):
        given = entry.attributes
        identifier = given.get("for", given.get("id", ""))  # version 1.0 says id
        name, kind = kinds.get(identifier, (identifier, "string"))
        if (value := _value(given.get("value", ""), kind)) is not None:
            own[name] = value
    titles = {name for name, _ in kinds.values()} - {"x", "y"}
    for look in element.children:
        for name, value in _viz(look).items():
            own.setdefault(f"viz {name}" if name in titles else name, value)
    return own


def _viz(look: Element) -> Attributes:
    given = look.attributes
    if look.tag == "position":
        return {axis: declared_value(given[axis], "double") for axis in "xy" if axis in given}
    if look.tag in ("size", "thickness", "shape") and "value" in given:
        return {look.tag: declared_value(given["value"], "double")}
    if look.tag == "color":
        with suppress(KeyError, ValueError):
            return {"color": given.get("hex") or "#" + bytes(int(given[c]) for c in "rgb").hex()}
    return {}


def _value(text: str, kind: str) -> Any:
    """Lists are "[a, b]" from version 1.3 on, and "a|b" before."""
    if not kind.startswith("list"):
        return declared_value(text, kind)
    items = text.split("|") if text else []
    if text.startswith("[") and text.endswith("]"):
        with suppress(csv.Error):
            quote = "'" if text[1] == "'" else '"'
            items = next(csv.reader([text[1:-1]], skipinitialspace=True, quotechar=quote), [])
    return [declared_value(item.strip(), kind.removeprefix("list")) for item in items]
