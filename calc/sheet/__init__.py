"""The kit that worksheets are written with: typed fields, traced arithmetic, cited figures."""

from calc.sheet.charts import Bar, BarChart, Limit, LineChart, Series, Shading
from calc.sheet.display import show_unit
from calc.sheet.editions import Edition
from calc.sheet.fields.base import Heading, Inputs, Objection, doubt, rule
from calc.sheet.fields.bounds import PERCENT, Bounds
from calc.sheet.fields.choices import Choice, YesNo, confirmation
from calc.sheet.fields.codes import Fips, Year
from calc.sheet.fields.concentration import Concentration, Medium
from calc.sheet.fields.quantity import Entered, InAYear, Quantity
from calc.sheet.fields.table import LabLayout, Stopwatches, Table
from calc.sheet.fields.text import Date, DateAndTime, Text
from calc.sheet.fields.usual_range import NOT_A_FRACTION
from calc.sheet.figures import figures_beside
from calc.sheet.links import LinkedAnswers, LinkedRow, Output, Take
from calc.sheet.notes import NoteKind
from calc.sheet.outcome import Appointment, Conclusion, Emission, Verdict
from calc.sheet.results import Result, ResultTable
from calc.sheet.rows import Rows
from calc.sheet.sheet import Sheet
from calc.sheet.site_details import SiteDetails
from calc.sheet.trace import (
    PI,
    Stated,
    Traced,
    exp,
    is_below,
    larger,
    mean,
    percent_to_cut,
    smaller,
    sqrt,
    total,
    with_unit,
)
from calc.sheet.typed.dates import show_date
from calc.sheet.working import show, show_per_million
from calc.sheet.worksheet import Example, Worksheet

__all__ = [
    "NOT_A_FRACTION",
    "PERCENT",
    "PI",
    "Appointment",
    "Bar",
    "BarChart",
    "Bounds",
    "Choice",
    "Concentration",
    "Conclusion",
    "Date",
    "DateAndTime",
    "Edition",
    "Emission",
    "Entered",
    "Example",
    "Fips",
    "Heading",
    "InAYear",
    "Inputs",
    "LabLayout",
    "Limit",
    "LineChart",
    "LinkedAnswers",
    "LinkedRow",
    "Medium",
    "NoteKind",
    "Objection",
    "Output",
    "Quantity",
    "Result",
    "ResultTable",
    "Rows",
    "Series",
    "Shading",
    "Sheet",
    "SiteDetails",
    "Stated",
    "Stopwatches",
    "Table",
    "Take",
    "Text",
    "Traced",
    "Verdict",
    "Worksheet",
    "Year",
    "YesNo",
    "confirmation",
    "doubt",
    "exp",
    "figures_beside",
    "is_below",
    "larger",
    "mean",
    "percent_to_cut",
    "rule",
    "show",
    "show_date",
    "show_per_million",
    "show_unit",
    "smaller",
    "sqrt",
    "total",
    "with_unit",
]
