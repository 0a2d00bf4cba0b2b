"""The manual's examples run, its links lead somewhere, and it names the public surface."""

import doctest
import re
import shlex
import shutil

import pandas as pd
import pytest

import core_algos
import kinship
from kinship.cli import COMMANDS
from kinship.formats.samples import sample_paths
from tests.families import run
from tests.shared import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
MANUAL = "\n".join(page.read_text("utf-8") for page in PAGES)
# These wait for a browser or a cluster, and have tests of their own.
NEEDS_A_SERVER = re.compile(r"kinship app|--scheduler")


def blocks(page):
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


@pytest.fixture(scope="module")
def readers_own_files(tmp_path_factory):
    """Stand-ins for the files that examples suppose their reader to have."""
    folder = tmp_path_factory.mktemp("manual")
    for path in sample_paths("society"):
        shutil.copy(path, folder)
    people = pd.read_csv(folder / "people.csv", dtype=str)
    people.assign(Genitor=people.father).to_excel(folder / "village.xlsx", index=False)
    for name in ("arara.paj", "data/darwins.paj"):
        kinship.convert(kinship.read("sample:darwins"), folder / name)
    return folder


def run_commands(text, prompt):
    """Each command must succeed, and print every line that the page shows below it."""
    printed = ""
    for line in text.replace("\\\n", " ").splitlines():
        if line.startswith(f"{prompt}kinship ") and not NEEDS_A_SERVER.search(line):
            status, out, err = run(*shlex.split(line.removeprefix(prompt), comments=True)[1:])
            assert status == 0, f"{line}\n{err}"
            printed = f" {' '.join(out.split())} "
        elif prompt:
            assert f" {' '.join(line.split())} " in printed


# The examples of cross.md have the reader edit a file midway; test_cross.py runs them.
WITH_EXAMPLES = [page for page in PAGES if blocks(page) and page.name != "cross.md"]


@pytest.mark.parametrize("page", WITH_EXAMPLES, ids=lambda page: page.name)
def test_examples(page, readers_own_files, tmp_path, monkeypatch):
    names = {"kinship": kinship}
    home = shutil.copytree(readers_own_files, tmp_path / "home")
    monkeypatch.chdir(home)
    for language, text in blocks(page):
        (home / "genealogy.xlsx").unlink(missing_ok=True)  # A template replaces no file.
        if language == "csv":
            (home / "family.csv").write_text(text, "utf-8")
        elif language == "toml":
            (home / "study.toml").write_text(text, "utf-8")
        elif ">>> " in text:
            test = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
            runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs
        elif language == "python":
            exec(text, names)
        else:
            run_commands(text, "$ " if language == "console" else "")
    if page.name == "tutorial.md":
        assert (home / "figure.svg").read_bytes() == (page.parent / "tutorial.svg").read_bytes()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_everything_public_is_in_the_manual():
    for name in (*kinship.__all__, *core_algos.__all__, *COMMANDS):
        assert re.search(rf"`(kinship[. ]|core_algos\.)?{name}\b", MANUAL), name
    assert f"version: {kinship.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
