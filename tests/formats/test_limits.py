import gzip
import io
import zipfile

import pytest

from roundel import RoundelError
from roundel.formats import limits

DEEP = 100_000
MANY = " ".join(f"v{i}" for i in range(4000))


@pytest.mark.parametrize(
    ("content", "what"),
    [
        ("<graphml>" + "<graph><node>" * DEEP, "nesting"),
        ("<gexf>" + "<nodes><node>" * DEEP, "nesting"),
        ("graph [ " + "a [ " * DEEP, "nesting"),
        ("graph " + "{" * DEEP, "nesting"),
        ("[" * DEEP, "nesting"),
        ("[" * 300 + "]" * 300, "nesting"),
        ("*Vertices 1000000000", "vertices"),
        ("*Vertices " + "9" * 5000, "vertices"),
        (f"graph {{ {{{MANY}}} -- {{{MANY}}} }}", "edges"),
        (f"graph {{ subgraph s {{{MANY}}} subgraph s {{}} -- subgraph s {{}} }}", "edges"),
        ("graph {{ {0} -- {0} }}".format(MANY.replace(" ", ",")), "edges"),
        ("from,to\na," + "b" * 200_000, "characters"),
    ],
    ids=lambda value: value[:20],
)
def test_a_small_file_cannot_ask_for_boundless_work(content, what, read):
    with pytest.raises(RoundelError, match=f"the limit of .*{what}"):
        read(content)


def test_the_size_limit_holds_after_unzipping(read, monkeypatch):
    monkeypatch.setattr(limits, "MOST_BYTES", 10_000)
    content = b"a,b\n" * 3000
    with zipfile.ZipFile(book := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", content)
    for packed in (content, gzip.compress(content), book.getvalue()):
        with pytest.raises(RoundelError, match="limit of 10,000 bytes"):
            read(packed)


@pytest.mark.parametrize(
    ("name", "content"),
    [("g.csv", "a,b\n" * 9), ("g.sif", "a pp b c d e f g"), ("g.json", str([[0, 1]] * 9))],
)
def test_the_edge_limit_holds(name, content, read, monkeypatch):
    monkeypatch.setattr(limits, "MOST_EDGES", 5)
    with pytest.raises(RoundelError, match="limit of 5 edges"):
        read(content, name)


@pytest.mark.parametrize("root", ["graphml", "gexf"])
def test_xml_entities_are_not_expanded(root, read, write):
    other = write("other.txt", "text").as_uri()
    for entity in ('"text"', f'SYSTEM "{other}"'):
        with pytest.raises(RoundelError, match="entity 'e' is not expanded"):
            read(f"<!DOCTYPE {root} [<!ENTITY e {entity}>]><{root}><graph>&e;</graph></{root}>")
