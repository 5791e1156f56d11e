"""Choose the part of the standard library that the browser needs, by following imports."""

import ast
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

# Imported from C, from JavaScript or inside a function, where following imports does not look.
_ALWAYS = (
    # starting Pyodide
    *("site", "_sitebuiltins", "encodings", "_sysconfigdata__emscripten_wasm32-emscripten"),
    *("_pyodide.docstring", "_pyodide._core_docs", "_pyodide._future_helper", "_pyodide.jsbind"),
    *("asyncio", "pyodide.code", "pyodide.ffi", "pyodide._package_loader"),
    # codecs that Python looks up by name
    *("encodings.utf_8", "encodings.utf_8_sig", "encodings.utf_16", "encodings.utf_16_le"),
    *("encodings.utf_16_be", "encodings.ascii", "encodings.latin_1", "encodings.cp437"),
    *("encodings.cp1252", "encodings.utf_32", "encodings.unicode_escape"),
    # loaded on first use by datetime.strptime, by very large integers and by tracebacks
    *("_strptime", "_pylong", "traceback", "_colorize"),
)
# Built into the interpreter, or a slower copy of something that is.
_NEVER = ("importlib._bootstrap", "importlib._bootstrap_external", "zipimport", "_pydatetime")
_IMPORT = re.compile(rb"(?m)^[ \t]*((?:from \S+ )?import (?:\([^)]*\)|(?:.*\\\n)*.*))")
_NEVER_TRUE = (
    *("__name__ == '__main__'", "TYPE_CHECKING", "typing.TYPE_CHECKING"),
    "sys.platform == 'win32'",
)


def roots(sources: Iterable[bytes]) -> list[str]:
    """Everything that our own code imports, even inside a function, and what Pyodide needs."""
    nodes = (node for source in sources for node in ast.walk(ast.parse(source)))
    return sorted({*_ALWAYS, *(name for node in nodes for name in _imported(node, ""))})


def trimmed(stdlib: Mapping[str, bytes], wanted: Iterable[str]) -> dict[str, bytes]:
    """The files of the `wanted` modules, and of all that those import as they load."""
    kept: dict[str, bytes] = {}
    queue = list(wanted)
    while queue:
        module = queue.pop()
        stem = module.replace(".", "/")
        path = next((it for it in (f"{stem}/__init__.py", f"{stem}.py") if it in stdlib), None)
        if path is None or path in kept or module in _NEVER:
            continue  # built into the interpreter, or a name inside a module
        kept[path] = stdlib[path]
        package = path.rpartition("/")[0].replace("/", ".")
        queue.append(module.rpartition(".")[0])
        for node in _run_on_import(_statements(stdlib[path])):
            queue += _imported(node, package)
    return kept


def _statements(source: bytes) -> list[ast.stmt]:
    """A module's statements, or only its imports if this Python is too old to parse it."""
    with suppress(SyntaxError):
        return ast.parse(source).body
    imports = []
    for written in _IMPORT.findall(source):
        with suppress(SyntaxError):  # a sentence in a docstring
            imports += ast.parse(written).body
    return imports


def _run_on_import(nodes: Iterable[ast.AST]) -> Iterator[ast.AST]:
    for node in nodes:
        if isinstance(node, ast.If) and _never_true_on_import(node.test):
            yield from _run_on_import(node.orelse)
        elif not isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.expr):
            yield node
            yield from _run_on_import(ast.iter_child_nodes(node))


def _never_true_on_import(test: ast.expr) -> bool:
    return ast.unparse(test) in _NEVER_TRUE


def _imported(node: ast.AST, package: str) -> list[str]:
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    if not isinstance(node, ast.ImportFrom):
        return []
    parents = package.rsplit(".", node.level - 1)[:1] if node.level else []
    module = ".".join(filter(None, [*parents, node.module]))
    return [module, *(f"{module}.{alias.name}" for alias in node.names)]
