"""Fill the form templates from a worksheet's declaration."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup

from calc.files import html_report
from calc.sheet.display import show_unit
from calc.sheet.fields.base import Field, Heading, Inputs
from calc.sheet.fields.table import Table
from calc.sheet.intake import Answer
from calc.sheet.worksheet import Worksheet
from site_plugins.forms.example import as_controls


def render_worksheet(worksheet: Worksheet[Any]) -> str:
    """The blank form with its blank working, then the worked example."""
    blank = worksheet.draft(_first_rows(worksheet.inputs))
    example = worksheet.run(worksheet.example.inputs)
    return (
        _templates()
        .get_template("worksheet.html")
        .render(
            worksheet=worksheet,
            groups=_groups(worksheet.inputs),
            inapplicable=blank.intake.inapplicable,
            summary=Markup(html_report.summary(worksheet, blank.outcome, live=True)),
            details=Markup(html_report.details(worksheet, blank.outcome)),
            example_controls=as_controls(
                worksheet.inputs, worksheet.example.inputs, example.intake
            ),
            example_answers=_besides_row_names(example.intake.answers),
            example_summary=Markup(html_report.summary(worksheet, example.outcome, live=False)),
            example_details=Markup(html_report.details(worksheet, example.outcome)),
        )
    )


def _first_rows(inputs: type[Inputs]) -> dict[str, object]:
    return {name: [{}] for name, field in inputs.fields.items() if isinstance(field, Table)}


def _groups(inputs: type[Inputs]) -> list[tuple[Heading | None, list[Field[Any]]]]:
    groups: list[tuple[Heading | None, list[Field[Any]]]] = []
    for item in inputs.layout:
        if isinstance(item, Heading):
            groups.append((item, []))
        elif groups:
            groups[-1][1].append(item)
        else:
            groups.append((None, [item]))
    return groups


def _besides_row_names(answers: Mapping[str, Answer]) -> list[Answer]:
    """A row's name already leads the label of each of its other answers."""
    return [it for it in answers.values() if it.label != f"{it.reading.echo}: {it.field.label}"]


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
    return environment
