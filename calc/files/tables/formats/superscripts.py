"""Keep a workbook's raised footnote marks from becoming digits of the number before them."""

import io
import re
import zipfile

_RAISED = b'"superscript"'
_TEXT = re.compile(r"(?s)<((?:\w+:)?(?:si|is))>.*?</\1>")
_RUN = re.compile(r"(?s)<(?:\w+:)?r>(.*?<(?:\w+:)?t(?: [^>]*)?>)([^<]*)")
_TAKES_A_POWER = re.compile(r"(?i)(?:[x×*] ?10|(?<![a-z])(?:[cn]?m|ft|in|yd))$")
_SUPERSCRIPTS = str.maketrans("+-−0123456789", "⁺⁻⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def without_footnote_marks(content: bytes, archive: zipfile.ZipFile) -> bytes:
    """The workbook, rewritten if it has raised text. A power stays, in Unicode's superscripts."""
    parts = {
        name: archive.read(name)
        for name in archive.namelist()
        if name.startswith("xl/")
        and "styles" not in name
        and name.endswith(".xml")
        and _RAISED in archive.read(name)
    }
    if not parts:
        return content
    rewritten = io.BytesIO()
    with zipfile.ZipFile(rewritten, "w") as copy:
        for name in archive.namelist():
            plain = name in parts and _TEXT.sub(_lowered, parts[name].decode())
            copy.writestr(name, plain or archive.read(name))
    return rewritten.getvalue()


def _lowered(cell: re.Match[str]) -> str:
    before = ""

    def rewrite(run: re.Match[str]) -> str:
        nonlocal before
        text = _in_plain_text(run[2].strip(), before) if _RAISED.decode() in run[1] else run[2]
        before += text
        return run[0].removesuffix(run[2]) + text

    return _RUN.sub(rewrite, cell[0])


def _in_plain_text(raised: str, before: str) -> str:
    if re.fullmatch(r"[-−+]?[0-9]+", raised) and (
        raised[0] in "-−" or _TAKES_A_POWER.search(before)
    ):
        return raised.translate(_SUPERSCRIPTS)
    if raised.isdecimal() and re.search(r"(?<![0-9.,])10$", before):
        # Alone in its cell this is a power or a footnote, and the space has it refused.
        return " " * (before == "10") + raised.translate(_SUPERSCRIPTS)
    if raised in ("o", "0") and not before[-1:].isalnum():
        return "°"
    return f" {raised}" if re.fullmatch(r"[UJREH][A-Z]?", raised) else ""
