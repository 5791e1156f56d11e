from site_plugins.runtime.symbols import without_unused_symbols

HEADER = b"\0asm\1\0\0\0"
# One mutable i32 global, GOT.func's `linked`.
IMPORTS = b"\x02\x14\x01\x08GOT.func\x06linked\x03\x7f\x01"
# Its 200 bytes take two bytes to count.
CODE = b"\x0a\xc8\x01" + bytes(200)
CALLED, LOADED = b"\x06called\x00\x01", b"\x06loaded\x00\x02"
LINKED, UNUSED = b"\x06linked\x00\xac\x02", b"\x06unused\x00\x04"


def test_only_the_symbols_that_a_script_or_the_linker_uses_are_kept():
    wasm = HEADER + IMPORTS + b"\x07\x26\x04" + CALLED + UNUSED + LINKED + LOADED + CODE
    called = b'var _called=Module["_called"]=wasmExports["called"];'
    loaded = b'var _loaded=Module["_loaded"]=3511e3;'
    unused = b'var _unused=Module["_unused"]=wasmExports["unused"];var _x=Module["_x"]=12;'
    assert without_unused_symbols(wasm, called + unused + loaded + b"_called()", b"m._loaded") == (
        HEADER + IMPORTS + b"\x07\x1d\x03" + CALLED + LINKED + LOADED + CODE,
        called + loaded + b"_called()",
    )
