import pytest

import roundel
from roundel.model.notes import collect_notes


@pytest.fixture
def write(tmp_path):
    """Puts text or bytes in a file, exactly as given, and returns its path."""

    def write(name, content):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def notes():
    with collect_notes() as collected:
        yield collected


@pytest.fixture
def read(write, notes):
    """Reads a graph from the content of a file, and of a vertex table."""

    def read(content, name="g.csv", nodes=None, **options):
        table = None if nodes is None else write("nodes.csv", nodes)
        return roundel.read(write(name, content), table, **options)

    return read
