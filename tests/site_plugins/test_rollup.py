import pytest

from site_plugins import rollup
from site_plugins.errors import BuildError

SOURCES = {
    "main.js": b'import { here } from "./a/here.js"; import("./a/later.js"); console.log(here);',
    "a/here.js": b"export const here = import.meta.url;",
    "a/later.js": b'import data from "../data.js"; import { here } from "./here.js"; f(data);',
}


def test_modules_are_joined_and_keep_their_own_address():
    chunks = rollup.chunks(SOURCES, ["main.js"], data={"data.js": {"a": [1]}})
    assert {path: it.imports for path, it in chunks.items()} == {
        "main.js": [],
        "a/later.js": ["main.js"],
    }
    assert 'new URL("a/here.js", import.meta.url).href' in chunks["main.js"].code
    assert '{"a": [1]}' in chunks["a/later.js"].code


def test_a_script_that_would_be_left_out_stops_the_build():
    with pytest.raises(BuildError, match=r"No script imports assets/stray\.js"):
        rollup.chunks({"main.js": b"f();", "stray.js": b"g();"}, ["main.js"], data={})
