"""Tell what kind of file this is from its content, and decode it."""

import codecs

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
# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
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
    text, remarks = _decoded(content)
    if "\0" in text or text.lstrip()[:9].lower().startswith(("<html", "<!doctype", "<?xml", '{"')):
        raise Unreadable(_NOT_A_TABLE)
    if not text.strip():
        raise Unreadable("This file is empty. Check that it was saved.")
    grid = read_delimited(text)._replace(remarks=remarks)
    mark_as_long_lived()
    return {"": grid}


def _decoded(content: bytes) -> tuple[str, tuple[str, ...]]:
    encoding = _encoding(content)
    try:
        # A DOS program may end its file with Ctrl-Z.
        return content.decode(encoding).lstrip("\ufeff").rstrip("\x1a"), ()
    except UnicodeDecodeError:
        if encoding != "utf-8" or content.startswith(codecs.BOM_UTF8):
            raise Unreadable(f"This file's text is damaged or cut short. {_SAVE_AS}") from None
    mended = content.decode("utf-8", errors="replace")
    sound = sum(it > "\x7f" for it in set(mended) - {"\ufffd"})
    if sound >= mended.count("\ufffd"):
        return mended, ("A few characters in the file are damaged, and show as “\ufffd”.",)
    # Digits are the same in every such code page, and a garbled name or unit is reported.
    remark = (
        "The file is not UTF-8, so it was read as Western European text. "
        "If names look wrong, save it as CSV UTF-8."
    )
    return content.decode("cp1252", errors="replace"), (remark,)


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKED.items():
        if content.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows as a zero in every other byte.
    start = content[:400]
    for half, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if half.count(0) > len(half) / 2:
            return encoding
    return "utf-8"
