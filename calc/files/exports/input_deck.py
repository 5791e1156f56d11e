"""Another program's input files, as a zip archive."""

import io
import zipfile

from calc.files.exports import ExportRequest


def write(request: ExportRequest) -> bytes:
    files, buffer = request.draft.outcome.input_deck, io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files().items() if files else ():
            archive.writestr(name, text)
    return buffer.getvalue()
