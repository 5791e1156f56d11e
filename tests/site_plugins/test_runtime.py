import hashlib
import json

import pytest

from site_plugins.errors import BuildError
from site_plugins.runtime import archives, cache, pyodide, trim
from site_plugins.worker import bridge


def shipped(site, kind):
    [path] = site.glob(f"assets/downwind/{kind}-*.zip")
    return path, archives.unzipped(path.read_bytes())


def test_the_standard_library_is_trimmed_and_compiled_where_it_can_be(site):
    _, files = shipped(site, "stdlib")
    suffix = ".pyc" if archives.can_compile() else ".py"
    assert all(name.endswith(suffix) for name in files)
    assert f"tomllib/__init__{suffix}" in files
    assert not [name for name in files if name.startswith(("unittest/", "xmlrpc/", "pydoc"))]
    assert [name for name in files if name.startswith("asyncio/")] == [f"asyncio/__init__{suffix}"]


@pytest.mark.parametrize("kind", ["stdlib", "calc"])
def test_an_archive_is_named_after_its_content(site, kind):
    path, _ = shipped(site, kind)
    assert path.name == f"{kind}-{cache.digest(path.read_bytes())}.zip"


def test_trimming_follows_what_runs_on_import():
    stdlib = {
        "a.py": b"try:\n import p.b\nexcept ImportError:\n pass\ndef f():\n import lazy",
        "p/__init__.py": b"if __name__ == '__main__':\n import demo",
        "p/b.py": b"from . import c\nfrom .d import name\nif sys.platform == 'win32':\n import p.e",
        **dict.fromkeys(["p/c.py", "p/d.py", "p/e.py", "lazy.py", "demo.py"], b""),
    }
    assert sorted(trim.trimmed(stdlib, ["a"])) == [
        "a.py",
        "p/__init__.py",
        "p/b.py",
        "p/c.py",
        "p/d.py",
    ]


def test_a_module_too_new_for_this_python_to_parse_keeps_every_import():
    newer = b"import a, \\\n b\ndef f?():\n from p import (\n c,\n d)\n'import this, or not'"
    stdlib = dict.fromkeys(["a.py", "b.py", "p/__init__.py", "p/c.py", "p/d.py"], b"")
    stdlib["newer.py"] = newer + b"\nimport duties are prose"
    assert trim.trimmed(stdlib | {"unused.py": b""}, ["newer"]) == stdlib


def test_a_worksheets_own_imports_are_shipped_even_from_inside_a_function():
    assert "statistics" in trim.roots([b"def f():\n from statistics import mean"])


def test_a_tarball_with_another_checksum_is_refused():
    with pytest.raises(BuildError, match="sha256"):
        pyodide.PACKAGE.verified(b"something else")


def test_the_cache_answers_again_and_replaces_a_damaged_file(tmp_path, monkeypatch):
    monkeypatch.setenv("DOWNWIND_CACHE", str(tmp_path))
    checksum = hashlib.sha256(b"good").hexdigest()
    assert cache.cached("x", lambda: b"good", sha256=checksum) == b"good"
    assert cache.cached("x", lambda: pytest.fail("made twice"), sha256=checksum) == b"good"
    next(tmp_path.rglob("x")).write_bytes(b"damaged")
    assert cache.cached("x", lambda: b"good", sha256=checksum) == b"good"


def test_a_bug_in_python_is_a_reply_and_not_a_crash():
    request = {"action": "draft", "worksheet": "idaho-air-stripper", "inputs": None}
    assert "TypeError" in json.loads(bridge.handle(json.dumps(request)))["fault"]
