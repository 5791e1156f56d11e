"""Drop the symbols that Pyodide exports only for compiled extensions, which Downwind never loads.

There are some 9,000, and every start would wrap each one and enter it in the linker's tables.
The code itself is not touched. The wasm's layout is in https://webassembly.github.io/spec/core/binary/.
"""

import re
from io import BytesIO

_HEADER_SIZE = 8
_IMPORT_SECTION, _EXPORT_SECTION = 2, 7
# How Emscripten's script names a function of the wasm, or an address in it.
_BINDING = re.compile(rb'var (\w+)=Module\["\1"\]=(?:wasmExports\["\w+"\]|[\de]+);')


def without_unused_symbols(wasm: bytes, script: bytes, loader: bytes) -> tuple[bytes, bytes]:
    """The wasm and Emscripten's script, with only the symbols that one of the three refers to."""
    mentioned = set(re.findall(rb"\w+", _BINDING.sub(b";", script) + b" " + loader))
    script = _BINDING.sub(lambda binding: binding[0] if binding[1] in mentioned else b"", script)
    sections = _sections(wasm)
    # The linker answers some of the wasm's imports from its own exports.
    imports = next(content for kind, content in sections if kind == _IMPORT_SECTION)

    def is_used(name: bytes) -> bool:
        return name in mentioned or b"_" + name in mentioned or _sized(name) in imports

    written = [wasm[:_HEADER_SIZE]]
    for kind, content in sections:
        if kind == _EXPORT_SECTION:
            kept = [entry for name, entry in _exports(content) if is_used(name)]
            content = _number(len(kept)) + b"".join(kept)
        written += [bytes([kind]), _sized(content)]
    return b"".join(written), script


def _sections(wasm: bytes) -> list[tuple[int, bytes]]:
    reader, sections = BytesIO(wasm[_HEADER_SIZE:]), []
    while kind := reader.read(1):
        sections.append((kind[0], reader.read(_read_number(reader))))
    return sections


def _exports(section: bytes) -> list[tuple[bytes, bytes]]:
    """Each export's name, and its whole entry: the name, its kind and its index."""
    reader, exports = BytesIO(section), []
    for _ in range(_read_number(reader)):
        name = reader.read(_read_number(reader))
        exports.append((name, _sized(name) + reader.read(1) + _number(_read_number(reader))))
    return exports


def _sized(content: bytes) -> bytes:
    return _number(len(content)) + content


def _number(value: int) -> bytes:
    """LEB128: seven bits to a byte, lowest first, with the top bit set on all but the last."""
    rest, low = divmod(value, 128)
    return bytes([low + 128]) + _number(rest) if rest else bytes([low])


def _read_number(reader: BytesIO) -> int:
    more, low = divmod(reader.read(1)[0], 128)
    return low + 128 * _read_number(reader) if more else low
