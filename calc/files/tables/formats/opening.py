"""Tell what kind of file this is from its content, and decode it."""

import unicodedata

from charset_normalizer import from_bytes

from calc.files.tables.formats.delimited import read_delimited
from calc.files.tables.grid import Grid, check_size
from calc.sheet.bulk import mark_as_long_lived, without_garbage_collection
from calc.sheet.problems import Unreadable

_SAVE_AS = "Save the table as .xlsx or .csv."
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": f"This is an older or a password-protected Office file. {_SAVE_AS}",
    b"%PDF": "This is a PDF. Ask the laboratory for its results as .xlsx or .csv.",
    b"\x1f\x8b": "This file is compressed. Unpack it first.",
}
# With every code page to choose from, a lone µ would be taken for some other letter.
_ENCODINGS = ["utf_8", "cp1252"]
_WITH_ZERO_BYTES = ["utf_16", "utf_16_le", "utf_16_be", "utf_32"]
_NOT_A_TABLE = f"This is not a table of text. {_SAVE_AS}"


@without_garbage_collection()
def open_table(content: bytes) -> dict[str, Grid]:
    """The file's sheets by name; a text file has one, with no name. Raises `Unreadable`."""
    check_size(len(content))
    if content.startswith(b"PK\x03\x04"):
        # Slow to import, and the browser downloads it only now.
        from calc.files.tables.formats.workbook import read_workbook

        return read_workbook(content)
    for signature, message in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise Unreadable(message)
    # The library judges by how much a reading looks like prose, which no table of figures does.
    encodings = _WITH_ZERO_BYTES if b"\0" in content else _ENCODINGS
    readings = from_bytes(content, cp_isolation=encodings, threshold=10)
    if (decoded := min(readings, key=lambda it: it.encoding == "cp1252", default=None)) is None:
        raise Unreadable(_NOT_A_TABLE)
    # A Mac may store é in two parts, and a DOS program may end its file with Ctrl-Z.
    text = unicodedata.normalize("NFC", str(decoded)).lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text or text.lstrip()[:9].lower().startswith(("<html", "<!doctype", "<?xml", '{"')):
        raise Unreadable(_NOT_A_TABLE)
    if not text.strip():
        raise Unreadable("This file is empty. Check that it was saved.")
    grid = read_delimited(text)
    mark_as_long_lived()
    return {"": grid}
