"""An outcome as a workbook whose formulas are the traced arithmetic, for an agency to audit."""

from calc.files.exports import ExportRequest
from calc.files.exports.workbook.book import Book


def write(request: ExportRequest) -> bytes:
    return Book(request.worksheet, request.draft).content()
