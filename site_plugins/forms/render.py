"""Fill the form templates from a worksheet's declaration."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup

from calc.files import html_report
from calc.files.exports import EXPORTS
from calc.sheet.display import show_unit
from calc.sheet.fields.base import Field, Inputs
from calc.sheet.fields.table import Table
from calc.sheet.intake import Answer
from calc.sheet.outcome import Outcome
from calc.sheet.site_details import ASKED_ONCE_FOR_A_SITE
from calc.sheet.worksheet import Worksheet
from site_plugins.forms import layout
from site_plugins.forms.example import as_controls
from site_plugins.forms.stopwatches import settings


def render_worksheet(worksheet: Worksheet[Any]) -> str:
    """The blank form with its blank working, then the worked example."""
    blank = worksheet.draft(_first_rows(worksheet.inputs) | worksheet.starting_answers)
    example = worksheet.run(worksheet.example.inputs)
    return (
        _templates()
        .get_template("worksheet.html")
        .render(
            worksheet=worksheet,
            layout=layout,
            site_details=_site_details(worksheet),
            wider_side=layout.wider_side(worksheet.inputs, example.outcome),
            fields=list(_all_fields(worksheet.inputs)),
            exports={
                name: export
                for name, export in EXPORTS.items()
                if export.in_the_panel and export.applies(example.outcome)
            },
            inapplicable=blank.intake.inapplicable,
            summary=Markup(html_report.summary(worksheet, blank.outcome, live=True)),
            views={
                name: Markup(content)
                for name, content in html_report.views(worksheet, blank.outcome, live=False).items()
            },
            view_titles=html_report.VIEW_TITLES,
            first_view=_first_view(worksheet, example.outcome),
            example_controls=as_controls(
                worksheet.inputs, worksheet.example.inputs, example.intake
            ),
            example_answers=_by_row(example.intake.answers),
            example_summary=Markup(html_report.summary(worksheet, example.outcome, live=False)),
            example_details=Markup(html_report.details(worksheet, example.outcome)),
        )
    )


def render_overview() -> str:
    """The frame of a site's overview."""
    return _templates().get_template("overview.html").render()


def _site_details(worksheet: Worksheet[Any]) -> list[str]:
    return [name for name in ASKED_ONCE_FOR_A_SITE if name in worksheet.inputs.fields]


def _first_view(worksheet: Worksheet[Any], example: Outcome) -> str:
    """The tab that the result opens on: the first that the worked example has anything under."""
    views = html_report.views(worksheet, example, live=True)
    return next((name for name, content in views.items() if content), "overview")


def _first_rows(inputs: type[Inputs]) -> dict[str, object]:
    return {name: [{}] for name, field in inputs.fields.items() if isinstance(field, Table)}


def _all_fields(inputs: type[Inputs]) -> Iterator[Field[Any]]:
    for field in inputs.fields.values():
        yield field
        if isinstance(field, Table):
            yield from _all_fields(field.row)


def _by_row(answers: Mapping[str, Answer]) -> list[tuple[str, str]]:
    """Each answer with its label. A table's row is one entry, under the row's name."""
    entries: dict[str, tuple[str, list[str]]] = {}
    for path, (field, label, reading, _) in answers.items():
        row, _, column = path.rpartition(".")
        title = label.removesuffix(f": {field.label}")
        _, parts = entries.setdefault(row or column, (title, []))
        if not row:
            parts.append(reading.echo)
        elif reading.echo not in title:
            parts.append(f"{field.label}: {reading.echo}")
    return [(title, "; ".join(parts)) for title, parts in entries.values()]


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("site_plugins.forms"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    markdown = MarkdownIt("commonmark", {"html": False})
    environment.filters["markdown"] = lambda text: Markup(markdown.renderInline(text))
    environment.filters["unit"] = show_unit
    environment.filters["stopwatch_settings"] = settings
    return environment
