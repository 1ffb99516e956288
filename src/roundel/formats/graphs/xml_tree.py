"""XML as a small tree with line numbers. Entities are refused and nothing is fetched."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from roundel.formats import limits
from roundel.formats.source import Source
from roundel.model.errors import quote

Kinds = dict[str, tuple[str, str]]  # a declared attribute's id to its name and type


@dataclass(slots=True)
class Element:
    tag: str  # without its prefix, since files disagree on namespaces
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    text: str = ""  # its own, and not its children's

    def all(self, *path: str) -> list["Element"]:
        """The elements reached by going down through these tags."""
        found = [self]
        for tag in path:
            found = [child for parent in found for child in parent.children if child.tag == tag]
        return found

    def descendants(self) -> Iterator["Element"]:
        """Everything below, in the file's order."""
        stack = self.children[::-1]
        while stack:
            yield (element := stack.pop())
            stack += element.children[::-1]

    def first_graph(self, source: Source) -> "Element":
        if not (graphs := self.all("graph")):
            raise source.error("the file has no <graph>. Save it again.", self.line)
        if len(graphs) > 1:
            source.note_next_graph(graphs[1].line)
        return graphs[0]

    def require(self, name: str, source: Source) -> str:
        if name not in self.attributes:
            raise source.error(f"this <{self.tag}> has no {name}. Give it one.", self.line)
        return self.attributes[name]


def parse_xml(source: Source, root_tag: str) -> Element:
    """The root element, which must have the given tag."""
    text = source.text.lstrip()
    skipped = source.text.count("\n", 0, len(source.text) - len(text))
    parser = expat.ParserCreate()
    parser.buffer_text = parser.specified_attributes = True
    open_elements = [Element("", {}, 0)]
    texts: list[list[str]] = [[]]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber + skipped)
        open_elements[-1].children.append(element)
        open_elements.append(element)
        texts.append([])
        if len(texts) > limits.DEEPEST_NESTING:
            limits.require_shallow(len(texts) - 1, source.where(element.line))

    def end(_tag: str) -> None:
        open_elements.pop().text = "".join(texts.pop())

    def refuse_entity(name: str, *_details: object) -> None:
        raise source.error(
            f"the XML entity {quote(name)} is not expanded, for safety. Write its text in place.",
            parser.CurrentLineNumber + skipped,
        )

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda piece: texts[-1].append(piece)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise source.error(
            f"the XML is cut off or damaged ({expat.ErrorString(error.code)}, column "
            f"{error.offset + 1}). Repair it there, or save the file again.",
            error.lineno + skipped,
        ) from None
    root = open_elements[0].children[0]
    if root.tag != root_tag:
        raise source.error(
            f"this XML holds {quote(root.tag)}, not {root_tag}. Save the graph as GraphML or GEXF.",
            root.line,
        )
    return root
