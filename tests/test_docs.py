"""Every example in the README and under docs/ runs, and every link leads somewhere."""

import dataclasses
import doctest
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest

import vcmproof
from tests.oracles import ROOT
from vcmproof.checker.paths import check_bytes
from vcmproof.report import judging, registry

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```$", page.read_text(encoding="utf-8"), re.M | re.S)


def pages_with(language):
    found = {page.name: [text for kind, text in blocks(page) if kind == language] for page in PAGES}
    return pytest.mark.parametrize(
        "texts", list(filter(None, found.values())), ids=[n for n in found if found[n]]
    )


def test_every_block_is_of_a_kind_that_runs():
    assert {kind for page in PAGES for kind, _ in blocks(page)} == {
        "console",
        "pycon",
        "python",
        "json",
        "sh",
    }


@pages_with("console")
def test_commands(texts, tmp_path):
    """`...` stands for any output, and `cat` of a new file creates it."""
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    code = 0
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    for step in re.split(r"^\$ ", "".join(texts), flags=re.M)[1:]:
        command, expected = step.split("\n", 1)
        if command.startswith("cat "):
            (tmp_path / command[4:]).write_text(expected, encoding="utf-8")
        script = command.replace("$?", str(code))
        run = subprocess.run(script, shell=True, cwd=tmp_path, env=environment, capture_output=True)
        code, output = run.returncode, (run.stdout + run.stderr).decode()
        assert re.fullmatch(".*".join(map(re.escape, expected.split("..."))), output, re.S), output


@pages_with("pycon")
def test_python_sessions(texts, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    session = doctest.DocTestParser().get_doctest("\n".join(texts), {}, "docs", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session)
    assert failed == 0 < attempted


@pages_with("json")
def test_certificates(texts):
    assert {check_bytes(text.encode()).status for text in texts} == {vcmproof.Status.VERIFIED}


@pages_with("python")
def test_adding_a_statement(texts, write, monkeypatch):
    statements = {}
    for module in registry, judging:
        monkeypatch.setattr(module, "STATEMENTS", statements)
    runpy.run_path(str(write("\n".join(texts), "example.py")))
    assert [result.verdict for result in vcmproof.lemmas()] == ["proved"]


def test_make_targets_exist():
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    named = set(re.findall(r"(?:^|`)make ([a-z-]+)", text, re.M))
    assert named == set(re.findall(r"^([a-z-]+):", (ROOT / "Makefile").read_text(), re.M))


def test_links():
    links = [
        (p, *link)
        for p in PAGES
        for link in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", p.read_text("utf-8"))
    ]
    assert links
    for page, name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_every_public_name_and_field_is_documented():
    documented = set(re.findall(r"`(\w+)", (ROOT / "docs" / "python.md").read_text("utf-8")))
    classes = filter(dataclasses.is_dataclass, (getattr(vcmproof, n) for n in vcmproof.__all__))
    fields = {field.name for each in classes for field in dataclasses.fields(each)}
    assert {*vcmproof.__all__, *fields} - documented == {"_text"}
