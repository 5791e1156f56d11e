"""Checkouts for the tests that edit or build one. They hold one page, so that they build fast."""

import re
import shutil
import subprocess
from functools import cache

from calc import catalog
from site_plugins.pages.page import read_pages
from site_plugins.runtime import trim
from tests.support import ROOT

STRIPPERS = "idaho/air-strippers.md"


def small_checkout(folder, page=STRIPPERS):
    for name in ("calc", "docs", "site_plugins"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(ROOT / "mkdocs.yml", folder)
    pare(folder, folder / "calc", page)
    return folder


def pare(project, package, path=STRIPPERS):
    """Leave a start page, one real page, and what of `calc` that page is about."""
    docs = project / "docs"
    [page] = [it for it in read_pages(docs) if it.path == path]
    for each in docs.rglob("*.md"):
        each.unlink()
    (docs / "index.md").write_text("# Start\n", encoding="utf-8")
    unlinked = re.sub(r"\[([^]]*)\]\([^)]*\.md[^)]*\)", r"\1", page.text)
    (docs / path).write_text(unlinked, encoding="utf-8")
    _rewrite(project / "mkdocs.yml", r"(?m)^nav:\n(?:  .*\n)+", f"nav:\n  - index.md\n  - {path}\n")

    subject = page.meta["source"]
    for other in set(catalog.subjects()) - {subject, "chemicals", "modeling"}:
        shutil.rmtree(package / other)
    for key, (module, *_) in catalog.index().items():
        if module.startswith(f"calc.{subject}.") and key not in page.naming("worksheet"):
            # Not removed, since the worksheet that stays may import from it.
            _rewrite(package.parent / f"{module.replace('.', '/')}.py", r"\Z", "del WORKSHEET\n")
    folder = package / subject
    (folder / "unused.py").write_text(_every_import(), encoding="utf-8")
    (folder / "filing.toml").unlink()
    errata = "|".join(it.partition(".")[2] for it in page.naming("erratum"))
    _rewrite(folder / "errata.toml", rf"(?ms)^\[(?!(?:{errata})\]).*?(?=^\[|\Z)", "")
    sections = "|".join(page.sections)
    _rewrite(folder / "source.toml", rf"(?m)^(?!(?:{sections}) )\S+ = \{{.*\n", "")


def git(folder, *arguments):
    settings = ["user.name=Test", "user.email=test@example.org", "commit.gpgsign=false"]
    command = ["git", *(part for it in settings for part in ("-c", it)), *map(str, arguments)]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)


def commit(folder, day, monkeypatch):
    """Commit everything, in a new repository if there is none."""
    monkeypatch.setenv("GIT_COMMITTER_DATE", f"{day}T12:00:00Z")
    git(folder, "init")
    git(folder, "add", "--all")
    git(folder, "commit", "--message", day)


def follow_mends(checkout, reported):
    """Make each replacement that the build asks for, as a maintainer would. Returns how many."""
    mends = re.findall(r"(calc/\S+):(\d+): .* replace `(.+)` with `(.+)` on this line", reported)
    for path, number, old, new in mends:
        lines = (checkout / path).read_text(encoding="utf-8").split("\n")
        assert lines[int(number) - 1].count(old) == 1
        lines[int(number) - 1] = lines[int(number) - 1].replace(old, new)
        (checkout / path).write_text("\n".join(lines), encoding="utf-8")
    return len(mends)


@cache
def _every_import():
    """With the same imports as the whole site, a build reuses its compiled standard library."""
    shipped = (it for it in (ROOT / "calc").rglob("*.py") if it.parent.name != "cli")
    names = trim.roots(it.read_bytes() for it in shipped)
    return "def unused():\n" + "".join(f"    import {it}\n" for it in names if "-" not in it)


def _rewrite(path, pattern, replacement):
    text, count = re.subn(pattern, replacement, path.read_text(encoding="utf-8"))
    assert count, f"{path} is no longer laid out as this expects"
    path.write_text(text, encoding="utf-8")
