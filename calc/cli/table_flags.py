"""`--table`, and the flags that answer the reader's questions about the file before them."""

import argparse
import shlex
from collections.abc import Callable
from pathlib import Path
from typing import Any, get_args

from calc.files.tables.options import (
    ADD,
    EVERY,
    KEEP,
    LEAVE_OUT,
    DateOrder,
    ImportOptions,
    Question,
    SampleChoice,
)
from calc.sheet.fields.table import Table


class TableFile:
    def __init__(self, name: str, path: Path) -> None:
        self.name = name
        self.path = path
        self.choices = ImportOptions()

    def choose(self, **changes: Any) -> None:  # noqa: ANN401
        self.choices = self.choices._replace(**changes)

    def add(self, kind: str, key: str, value: object) -> None:
        self.choose(**{kind: {**getattr(self.choices, kind), key: value}})

    def sample(self, name: str) -> SampleChoice:
        return self.choices.samples.get(name, SampleChoice())


def _pair(text: str, shape: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not (key and equals):
        raise ValueError(f"write {shape}")
    return key.strip(), value.strip()


def _set(table: TableFile, text: str) -> None:
    key, value = _pair(text, "FIELD=VALUE, or SAMPLE:FIELD=VALUE")
    name, _, field = key.rpartition(":")
    if name:
        sample = table.sample(name)
        table.add("samples", name, sample._replace(given={**sample.given, field: value}))
    else:
        table.add("given", field, value)


def _sample(table: TableFile, text: str) -> None:
    name, _, target = text.partition("=")
    point, _, column = target.partition(":")
    table.add("samples", name, table.sample(name)._replace(use=True, point=point, column=column))
    table.choose(other_samples=False)


def _row(table: TableFile, text: str) -> None:
    number, _, decision = text.partition("=")
    if not (number.isdecimal() and decision in (LEAVE_OUT, KEEP)):
        raise ValueError(f"write N={LEAVE_OUT} or N={KEEP}, where N is the row's number")
    table.add("rows", str(int(number)), decision)


def _extra_column(use: str) -> Callable[[TableFile, str], None]:
    return lambda table, title: table.add("extra_columns", title, use)


def _entry(kind: str, shape: str) -> Callable[[TableFile, str], None]:
    return lambda table, text: table.add(kind, *_pair(text, shape))


def _whole(name: str, kind: type = str) -> Callable[[TableFile, str], None]:
    return lambda table, text: table.choose(**{name: kind(text)})


_FLAGS: dict[str, tuple[str | tuple[str, ...], Callable[[TableFile, str], None], str]] = {
    "--sheet": ("NAME", _whole("sheet"), "the workbook's sheet"),
    "--header-row": ("N", _whole("header_row", int), "the row that holds the titles"),
    "--column": ("FIELD=TITLE", _entry("columns", "FIELD=TITLE"), "the column for a field"),
    "--skip-column": ("TITLE", _extra_column(LEAVE_OUT), "leave out a column"),
    "--add-column": ("TITLE", _extra_column(ADD), "count another column of emissions too"),
    "--other-columns": ((LEAVE_OUT, ADD), _whole("other_columns"), "for all the unused ones"),
    "--where": ("TITLE=VALUE", _entry("where", "TITLE=VALUE"), "use only the rows with this value"),
    "--row": ("N=skip|keep", _row, "leave out a row, or keep it as it stands"),
    "--unit": ("FIELD=UNIT", _entry("units", "FIELD=UNIT"), "the unit of a column that has none"),
    "--set": ("[SAMPLE:]FIELD=VALUE", _set, "a value for the rows that lack one"),
    "--sample": ("NAME[=POINT[:FIELD]]", _sample, "use only these samples, as this point"),
    "--only": ("NAME", _whole("only"), f"use only this state's or sensor's rows, or {EVERY}"),
    "--since": ("DATE", _whole("since"), "leave out earlier samples"),
    "--until": ("DATE", _whole("until"), "leave out later samples"),
    "--analyte": ("NAME=POLLUTANT", _entry("analytes", "NAME=POLLUTANT"), f"or NAME={LEAVE_OUT}"),
    "--other-analytes": ((LEAVE_OUT, "other VOC"), _whole("other_analytes"), "for all the rest"),
    "--decimal": (("point", "comma"), _whole("decimal"), "the file's decimal mark"),
    "--date-order": (get_args(DateOrder), _whole("date_order"), "for dates like 3/4/25"),
    "--totals": ((LEAVE_OUT, KEEP), _whole("totals"), "for all rows that may be sums of others"),
}
_ANSWERED_BY = {
    "sheet": "--sheet NAME",
    "column": "--column {about}=TITLE",
    "value": "--set {about}=VALUE",
    "unit": "--unit {about}=UNIT",
    "only": f"--only NAME or --only {EVERY}",
    "samples": "--sample, --since or --until",
    "analytes": f"--analyte NAME=POLLUTANT, --analyte NAME={LEAVE_OUT} or --other-analytes",
    "decimal": "--decimal point or --decimal comma",
    "date_order": "--date-order month-first, --date-order day-first or --date-order year-first",
    "row": f"--row {{about}}={LEAVE_OUT} or --row {{about}}={KEEP}",
    "rows": "--header-row N or --where TITLE=VALUE, or mend the file",
    "note": f"--row {{about}}={LEAVE_OUT}",
    "unused": "--column FIELD={title}, --skip-column {title} or --other-columns skip",
    "split": "--where {title}=VALUE or --skip-column {title}",
    "pollutants": f"--other-columns {ADD} or --column {{about}}=TITLE",
}


class _TableFlag(argparse.Action):
    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: object,
        option_string: str | None = None,
    ) -> None:
        flag = self.option_strings[0]
        try:
            if flag == "--table":
                name, path = _pair(str(values), "NAME=PATH, such as samples=results.csv")
                namespace.tables = [*namespace.tables, TableFile(name, Path(path).expanduser())]
            elif namespace.tables:
                _FLAGS[flag][1](namespace.tables[-1], str(values))
            else:
                raise ValueError("put it after the --table that it is about")
        except ValueError as error:
            raise argparse.ArgumentError(self, str(error)) from None


def add_table_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("tables", "Each flag is about the --table before it.")
    purpose = "fill a table input from a CSV, TSV or xlsx file"
    group.add_argument("--table", action=_TableFlag, metavar="NAME=PATH", help=purpose)
    parser.set_defaults(tables=[])
    for flag, (shape, _, purpose) in _FLAGS.items():
        if isinstance(shape, str):
            group.add_argument(flag, action=_TableFlag, metavar=shape, help=purpose)
        else:
            group.add_argument(flag, action=_TableFlag, choices=shape, help=purpose)


def flags_that_answer(question: Question, table: Table[Any], *, column_may: bool = False) -> str:
    """`column_may` if naming a column would answer it too."""
    if (question.topic, question.about) == ("samples", "effluent"):
        return "--sample NAME=POINT for each sample to use, or NAME=POINT:effluent for an effluent"
    if question.topic == "analytes" and question.about:
        return f"--analyte {shlex.quote(question.about)}=POLLUTANT, or ={LEAVE_OUT}"
    topics = ("column", question.topic) if column_may else (question.topic,)
    flags = " or ".join(_ANSWERED_BY[it] for it in topics)
    if question.topic == "unused" and table.emissions:
        flags = f"--add-column {{title}}, {flags}"
    return flags.format(about=question.about or "FIELD", title=shlex.quote(question.about))
