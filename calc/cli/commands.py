"""The commands, and how their output and their errors are delivered."""

import argparse
import io
import json
import os
import sys
from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path

from calc import catalog
from calc.cli.linked_files import run_worksheet
from calc.cli.progress_bar import progress_bar
from calc.cli.table_files import accounts_by_name
from calc.cli.table_flags import add_table_flags
from calc.cli.whole_site import run_site
from calc.files import SITE
from calc.files.atomic_write import write_whole
from calc.files.description import json_description, listing, text_description
from calc.files.exports import EXPORTS, ExportRequest
from calc.files.json_report import json_report
from calc.files.plain_text import bullets, columns, document, section
from calc.files.saved import (
    MOST_BYTES,
    Saved,
    content_of,
    is_site,
    read_document,
    read_worksheet,
)
from calc.files.schema import json_schema
from calc.files.text_report import text_report
from calc.sheet.bulk import without_garbage_collection
from calc.sheet.problems import InputError, Problem, Unreadable, quoted, suggestion
from calc.sites.packet import site_packet
from calc.sites.reports import problems_of, site_json, site_text
from calc.sites.saved import read_site
from calc.sites.schema import site_schema
from calc.sites.site import Site
from calc.upgrade import upgrade

BAD_INPUT = 2
_PLAIN = ("text", "json")
_Command = Callable[[argparse.Namespace], str | bytes]
_ZIP = b"PK\x03\x04"


class _Unfinished(Exception):
    """A site's report, in which some runs have no result. It is delivered, with status 2."""

    def __init__(self, content: str, error: InputError) -> None:
        self.content, self.error = content, error


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status: 0 whatever the verdict, and 2 for bad input."""
    arguments = _parser().parse_args(argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A legacy code page has no ≤ or ⁻⁶, and a lost exponent is a wrong number.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        with without_garbage_collection():
            return _run_and_deliver(arguments)
    except InputError as error:
        if arguments.format == "json":
            sys.stdout.write(_json({"errors": error.errors}))
        else:
            _complain(error)
        return BAD_INPUT


def _run_and_deliver(arguments: argparse.Namespace) -> int:
    try:
        _deliver(arguments.command(arguments), arguments.output)
    except _Unfinished as unfinished:
        _deliver(unfinished.content, arguments.output)
        _complain(unfinished.error)
        return BAD_INPUT
    return 0


def _complain(error: InputError) -> None:
    problems = bullets(f"{each.field}: {each.message}" for each in error.problems)
    sys.stderr.write(document([section("Mend these and run it again:", problems)]))


def _list(arguments: argparse.Namespace) -> str:
    worksheets = catalog.worksheets().values()
    if arguments.format == "json":
        return _json([listing(each) for each in worksheets])
    rows = columns([(each.id, each.summary) for each in worksheets])
    return "".join(f"{row.strip()}\n" for row in rows)


def _show(arguments: argparse.Namespace) -> str:
    worksheet = catalog.worksheet(arguments.id)
    if arguments.format == "json":
        return _json(json_description(worksheet))
    return text_description(worksheet)


def _schema(arguments: argparse.Namespace) -> str:
    if arguments.id == SITE:
        return _json(site_schema())
    return _json(json_schema(catalog.worksheet(arguments.id)))


def _example(arguments: argparse.Namespace) -> str:
    worksheet = catalog.worksheet(arguments.id)
    _refuse_to_replace(arguments.output)
    return _json(Saved(worksheet.id, worksheet.example.inputs).as_json())


def _blank(arguments: argparse.Namespace) -> bytes:
    from calc.files.exports.blank_workbook import blank_workbook  # openpyxl is slow to import

    worksheet = catalog.worksheet(arguments.id)
    tables = worksheet.input_tables
    if arguments.table not in tables:
        mend = suggestion(arguments.table, tables) if tables else "It takes none."
        message = f"{worksheet.id} has no table {quoted(arguments.table)}. {mend}"
        raise InputError([Problem("TABLE", message)])
    _refuse_to_replace(arguments.output)
    return blank_workbook(tables[arguments.table])


def _refuse_to_replace(output: Path | None) -> None:
    if _is_file(output):
        message = f"{output} exists, and may hold your answers. Give another name."
        raise InputError([Problem("--output", message)])


def _run(arguments: argparse.Namespace) -> str | bytes:
    path, output = arguments.file, arguments.output
    from_stdin = path == Path("-")
    saved = read_document(sys.stdin.buffer.read(MOST_BYTES + 1) if from_stdin else content_of(path))
    for given in (path, *arguments.origins, *(it.path for it in arguments.tables)):
        if _is_file(output) and _is_file(given) and output.samefile(given):
            message = f"The report would replace {given}, which is an input. Give it another name."
            raise InputError([Problem("--output", message)])
    upgraded = upgrade(saved)
    if is_site(upgraded):
        return _run_site(read_site(upgraded), arguments)
    return _run_worksheet(read_worksheet(upgraded), arguments)


def _run_site(site: Site, arguments: argparse.Namespace) -> str:
    if arguments.origins:
        message = 'A site says what feeds what. Add the run to its file, and list it under "links".'
        raise InputError([Problem("--from", message)])
    if arguments.format not in (*_PLAIN, "html"):
        raise InputError([Problem("--format", "For a whole site, use text, json or html.")])
    computed, tables = run_site(site, arguments.tables)
    error = InputError(problems_of(computed))
    if arguments.format == "json":
        report = site_json(site.name, computed)
        for run in (it for it in report["runs"] if it["id"] in tables):
            run["tables_read"] = accounts_by_name(tables[run["id"]])
        content = _json(report | ({"errors": error.errors} if error.problems else {}))
    elif arguments.format == "text":
        accounts = {key: [it.as_text() for it in read] for key, read in tables.items()}
        content = site_text(site.name, computed, accounts)
    else:
        try:
            content = site_packet(site, computed, date.today())
        except Unreadable as refusal:
            raise InputError([Problem("--format", str(refusal))]) from None
    if error.problems:
        raise _Unfinished(content, error)
    return content


def _run_worksheet(saved: Saved, arguments: argparse.Namespace) -> str | bytes:
    worksheet = catalog.worksheet(saved.worksheet)
    draft, tables = run_worksheet(saved, arguments.origins, arguments.tables)
    if arguments.format == "json":
        accounts = {"tables_read": accounts_by_name(tables)} if tables else {}
        return _json(json_report(worksheet, draft) | accounts)
    if arguments.format == "text":
        return text_report(worksheet, draft, [it.as_text() for it in tables])
    export = EXPORTS[arguments.format]
    try:
        if not export.applies(draft.outcome):
            raise Unreadable(f"{worksheet.id} has no {export.label}. Use text or json.")
        with progress_bar("Writing"):
            content = export.write(ExportRequest(worksheet, draft, arguments.result))
    except Unreadable as error:
        raise InputError([Problem("--format", str(error))]) from None
    # Such a file has no place to say what it leaves out.
    warnings = [it.text for it in draft.outcome.warnings]
    warnings += [it.note().text for it in tables if it.found.left_out]
    if warnings:
        sys.stderr.write(document([section("Take note:", bullets(warnings))]))
    return content


def _is_file(path: Path | None) -> bool:
    # Path.is_file raises for an impossible name, which `_deliver` goes on to explain.
    return path is not None and os.path.isfile(path)  # noqa: PTH113


def _deliver(content: str | bytes, output: Path | None) -> None:
    content = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    if output is None:
        if content.startswith(_ZIP) and sys.stdout.isatty():
            raise InputError([Problem("--output", "A workbook is not text. Name a file for it.")])
        try:
            sys.stdout.buffer.write(content)
            sys.stdout.flush()
        except BrokenPipeError:  # such as `| head`; keeps Python from complaining again at exit
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return
    try:
        write_whole(output, content)
    except OSError as error:
        message = f"Cannot write {output}: {error.strerror}. Check the path."
        raise InputError([Problem("--output", message)]) from None


def _json(data: object) -> str:
    return json.dumps(data, indent=2, ensure_ascii=False, allow_nan=False) + "\n"


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version  # slow to import

        sys.stdout.write(f"{parser.prog} {version('downwind')}\n")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="downwind",
        description="Compute air-toxics worksheets, with every line of arithmetic.",
        epilog="Try: downwind example idaho-air-stripper | downwind run -",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(name: str, command: _Command, purpose: str, *formats: str) -> argparse.ArgumentParser:
        each = commands.add_parser(name, help=purpose, description=purpose.capitalize() + ".")
        each.set_defaults(command=command)
        each.add_argument("--format", choices=formats, default=formats[0])
        each.add_argument("--output", type=Path, metavar="PATH", help="write to this file")
        return each

    add("list", _list, "list the worksheets", *_PLAIN)
    show = add("show", _show, "describe a worksheet's inputs, results and verdicts", *_PLAIN)
    schema = add("schema", _schema, "print the schema of a saved worksheet, or of a site", "json")
    example = add("example", _example, "print a filled-in file to start from", *_PLAIN)
    blank = add("blank", _blank, "write a table input as a workbook to fill in", "xlsx")
    for each in (show, schema, example, blank):
        each.add_argument("id", metavar="ID", help="as `downwind list` shows it")
    blank.add_argument("table", metavar="TABLE", help="as `downwind show` names it")

    run = add("run", _run, "compute a saved worksheet, a whole site or a packet", *_PLAIN, *EXPORTS)
    run.add_argument("file", type=Path, metavar="FILE", help="or - for standard input")
    run.add_argument("--result", default="", metavar="TABLE", help="the table for --format csv")
    run.add_argument(
        "--from",
        dest="origins",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="link the result of another saved worksheet",
    )
    add_table_flags(run)
    return parser
