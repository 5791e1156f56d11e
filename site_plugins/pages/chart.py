"""Read a `chart` fence: one column of a cited table as bars, perhaps against a cited limit."""

import re

from calc.sheet.charts import Bar, BarChart, Limit
from calc.sheet.display import show_unit
from calc.sheet.problems import suggestion
from calc.sheet.working import show
from site_plugins.errors import BuildError
from site_plugins.pages import citations

_NUMBER = re.compile(r"(\d+|\d{1,3}(,\d{3})+)(\.\d+)?")


def read_chart(body: str) -> BarChart:
    """The chart that a `chart` fence describes.

    Its caption is written from the table, so the two cannot disagree.
    """
    settings = _settings(body)
    table, column = citations.table(settings["table"]), settings["column"]
    if column not in table.headings:
        mend = suggestion(column, table.headings)
        raise BuildError(f"{settings['table']} has no column {column}. {mend}")
    bars = [_bar(row[0], row[table.headings.index(column)]) for row in table.rows]
    if not bars:
        raise BuildError(f"{settings['table']} has nothing to draw. Give it a row.")
    highest = max(bars, key=lambda bar: bar.value)
    summary = f"{column}. The highest, {highest.text}, is “{highest.label}”."
    limit = _limit(settings["limit"], column) if "limit" in settings else None
    return BarChart(table.title, summary, bars, limit)


def _settings(body: str) -> dict[str, str]:
    lines = [line.partition(":") for line in body.splitlines() if line.strip()]
    settings = {name.strip(): value.strip() for name, _, value in lines}
    if len(settings) < len(lines) or settings.keys() - {"limit"} != {"table", "column"}:
        raise BuildError("give a chart one `table:` line, one `column:` and at most one `limit:`.")
    return settings


def _bar(label: str, cell: str) -> Bar:
    if not _NUMBER.fullmatch(cell):
        raise BuildError(f"row {label} holds “{cell}”. Chart a column of numbers, none negative.")
    return Bar(label, float(cell.replace(",", "")), cell)


def _limit(key: str, column: str) -> Limit:
    figure = citations.figure(key)
    unit = f"({show_unit(figure.unit)})"
    if figure.unit and not column.endswith(unit):
        raise BuildError(f"{key} needs a column in its own unit, with a heading that ends {unit}.")
    return Limit(f"Limit: {show(figure)}", figure.value)
