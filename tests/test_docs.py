"""The examples in the docs and docstrings run, and the docs' links lead somewhere."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import roundel
from roundel.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def examples_in(page):
    return re.findall(r"^```(python|console)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def run_console(block, capsys):
    """Each command succeeds, and prints the lines shown under it; a number may differ."""
    for part in re.split(r"^\$ ", block.replace("\\\n", " "), flags=re.M)[1:]:
        command, *shown = part.splitlines()
        program, *arguments = shlex.split(command, comments=True)
        assert program == "roundel", command
        capsys.readouterr()
        status = main(arguments)
        printed = "".join(capsys.readouterr())
        assert status == 0 or (status == 1 and arguments[0] == "check"), f"{command}\n{printed}"
        for line in shown:
            if line.strip() != "...":
                assert without_numbers(line) in without_numbers(printed), command


def without_numbers(text):
    """Searches depend on the last bits of sines, which differ between platforms."""
    return re.sub(r"\d[\d,.]*(e[+-]\d+)?", "0", text).strip()


@pytest.mark.parametrize(
    "page", [page for page in PAGES if examples_in(page)], ids=lambda p: p.stem
)
def test_the_examples_run(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    names = {}
    for language, block in examples_in(page):
        if language == "python":
            exec(compile(block, page.name, "exec"), names)
        else:
            run_console(block, capsys)


def anchors_in(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@every_page
def test_links_lead_to_files_and_headings(page):
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", page.read_text("utf-8")):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors_in(target), link


@pytest.mark.parametrize("name", roundel.__all__)
def test_a_public_name_is_documented_and_its_docstring_examples_hold(name):
    assert re.search(rf"\b{name}\b", (ROOT / "docs" / "api.md").read_text("utf-8"))
    public = getattr(roundel, name)
    assert public.__doc__
    names = {name: getattr(roundel, name) for name in roundel.__all__}
    for example in doctest.DocTestFinder().find(public, globs=names):
        assert doctest.DocTestRunner().run(example).failed == 0
