"""The one place where input is opened, unzipped and decoded."""

import codecs
import gzip
import io
import os
import re
import sys
import zlib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

from roundel.formats import limits
from roundel.model.errors import RoundelError, quote, suggest
from roundel.model.notes import note

FilePath: TypeAlias = str | os.PathLike[str]

STANDARD_STREAM = "-"
_CHUNK = 1 << 22
# UTF-32 comes first, because its mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.-]+)""")
_FENCED = re.compile(r"```\w*+(\n.*)```\s*+", re.S)  # as copied from Markdown
_DOT_LATIN1 = re.compile(rb"""\bcharset"?\s*=\s*"?(latin-?1|l1|iso[-_]?8859-1)\b""", re.I)


@dataclass(frozen=True)
class Source:
    """A file's content, unzipped."""

    name: str  # as messages give it
    ending: str  # in lower case, without the dot or ".gz"
    data: bytes
    encoding: str | None = None  # the user's choice

    def where(self, line: int | None = None) -> str:
        return self.name if line is None else f"{self.name}, line {line}"

    def error(self, problem: str, line: int | None = None) -> RoundelError:
        return RoundelError(f"{self.where(line)}: {problem}")

    def note_next_graph(self, line: int | None = None) -> None:
        """Say that the file has several graphs. `line` is where the second begins."""
        note(
            f"{self.where(line)}: another graph begins, as the file holds several graphs. "
            "Only the first was read; for another, save it in a file of its own."
        )

    def line_at(self, offset: int) -> int:
        """The line on which a position in `text` lies."""
        return self.text.count("\n", 0, offset) + 1

    @cached_property
    def text(self) -> str:
        """The content as text, without byte-order marks and with "\\n" ending every line."""
        text = self._decode().lstrip("\ufeff").replace("\n\ufeff", "\n").rstrip("\x1a")
        if "\0" in text:
            raise self.error(
                "this is not text in a known encoding. Give a graph file, or set --encoding."
            )
        text = re.sub(r"\r\r?\n|\r", "\n", text) if "\r" in text else text
        return fenced[1] if (fenced := _FENCED.fullmatch(text)) else text

    def _decode(self) -> str:
        marked = next((name for mark, name in _MARKS if self.data.startswith(mark)), None)
        known = marked or self.encoding or _unmarked_utf16(self.data) or _declared(self.data)
        try:
            return self.data.decode(known or "utf-8")
        except LookupError:
            raise self.error(
                f"the encoding {quote(known)} is unknown. Give --encoding one such as utf-8."
            ) from None
        except UnicodeError as error:
            start = getattr(error, "start", 0)
            line = self.data.count(b"\n", 0, start) + 1
            if known or _is_mostly_utf8(self.data):
                raise self.error(
                    f"this is not valid {known or 'UTF-8'}. The file is cut off or damaged, "
                    "or needs another --encoding.",
                    line,
                ) from None
        text = self.data.decode("cp1252", errors="replace")
        if "\ufffd" in text:
            raise self.error("this is neither UTF-8 nor cp1252. Name its --encoding.", line)
        if not _DOT_LATIN1.search(self.data) and "\0" not in text:
            note(
                f"{self.where(line)} is not UTF-8, so the file was read as cp1252. "
                "If names look wrong, set --encoding."
            )
        return text


def open_source(path: FilePath | io.BufferedIOBase, encoding: str | None = None) -> Source:
    """Read a file, by name or opened as binary, or standard input for "-". It may be gzipped."""
    file_name = getattr(path, "name", "the file")
    given = str(file_name) if isinstance(path, io.BufferedIOBase) else path_text(path)
    name = "standard input" if given == STANDARD_STREAM else " ".join(given.splitlines())
    try:
        if isinstance(path, io.BufferedIOBase):
            data = _read_limited(path, "bytes", name)
        elif given == STANDARD_STREAM:
            if sys.stdin is None:
                raise RoundelError("Standard input is closed. Name a file to read.")
            data = _read_limited(sys.stdin.buffer, "bytes", name)  # type: ignore[arg-type]
        else:
            with open(given, "rb") as file:
                size = os.fstat(file.fileno()).st_size
                limits.require_at_most(size, limits.MOST_BYTES, "bytes", name)
                data = _read_limited(file, "bytes", name)
    except FileNotFoundError:
        raise RoundelError(f"{name}: there is no such file. {_near_file(Path(given))}") from None
    except OSError as error:
        raise RoundelError(
            f"{name} cannot be read: {error.strerror}. Give a file that you may read."
        ) from None
    if data.startswith(b"\x1f\x8b"):
        try:
            data = _read_limited(gzip.GzipFile(fileobj=io.BytesIO(data)), "bytes unzipped", name)
        except (OSError, EOFError, zlib.error):
            raise RoundelError(
                f"{name}: the gzip data is cut off or damaged. Copy or zip the file again."
            ) from None
    return Source(name, Path(given.lower().removesuffix(".gz")).suffix[1:], data, encoding)


def path_text(path: FilePath) -> str:
    """A file's name as text, with a leading ~ expanded."""
    if not isinstance(path, str | os.PathLike) or not os.fspath(path) or "\0" in str(path):
        raise RoundelError(f"Expected the name of a file, not {quote(path)}. Give a path.")
    return os.path.expanduser(path)


def _read_limited(stream: io.BufferedIOBase, what: str, name: str) -> bytes:
    chunks, size = [], 0
    while chunk := stream.read(_CHUNK):
        size += len(chunk)
        limits.require_at_most(size, limits.MOST_BYTES, what, name)
        chunks.append(chunk)
    return b"".join(chunks)


def _near_file(path: Path) -> str:
    try:
        fix = suggest(path.name, sorted(os.listdir(path.parent)))
    except OSError:
        fix = ""
    return fix if fix.startswith("Did you mean") else "Check the path."


def _unmarked_utf16(data: bytes) -> str | None:
    """Delimiters and digits give UTF-16 a zero in every other byte."""
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > max(10 * min(even, odd), len(data[:2000]) // 10):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_mostly_utf8(data: bytes) -> bool:
    """Such a file is damaged, and not in another encoding."""
    text = data.decode(errors="replace")
    faults = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", errors="ignore")) - faults >= faults


def _declared(data: bytes) -> str | None:
    """The encoding that XML declares. UTF-8 is tried anyway, and UTF-16 would not have matched."""
    found = _XML_ENCODING.match(data)
    name = found[1].decode() if found else ""
    return name if name and not name.lower().startswith("utf") else None
