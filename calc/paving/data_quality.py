"""Rate an estimate with the Data Attribute Rating System (section 6.1)."""

from calc.sheet import (
    Bounds,
    Choice,
    Example,
    Inputs,
    NoteKind,
    Quantity,
    Result,
    ResultTable,
    Sheet,
    Stated,
    Table,
    Traced,
    Worksheet,
    mean,
)
from calc.sheet.cited_tables import cited_table
from calc.sheet.problems import all_of

_ATTRIBUTE_MISSING = NoteKind.warning(
    "attribute-missing", "A DARS score lacks one of its four attributes."
)

_PUBLISHED = cited_table("calc.paving.dars_scores")
_ATTRIBUTES = {it.lower().replace(" ", "-"): it for _, it, _, _ in _PUBLISHED.rows}
_SCORE = Bounds(at_most=1)


class Score(Inputs):
    attribute = Choice("Attribute", _ATTRIBUTES)
    factor = Quantity("Factor score", "", bounds=_SCORE, hint="From 0 to 1.")
    activity = Quantity("Activity score", "", bounds=_SCORE, hint="From 0 to 1.")


class Scores(Inputs):
    scores = Table(
        "Scores",
        Score,
        row_noun="attribute",
        most_rows=20,
        key="attribute",
        hint="One row for each of the four attributes. Or start from a method's published scores.",
    )


def preset(method: str) -> list[dict[str, str]]:
    """A method's published scores as rows of the form. A range counts at its lower end."""
    ids = {label: key for key, label in _ATTRIBUTES.items()}
    return [
        {"attribute": ids[attribute], "factor": factor.split()[0], "activity": activity}
        for name, attribute, factor, activity in _PUBLISHED.rows
        if name == method
    ]


def published_score(method: str) -> Traced:
    def cited(score: str) -> Traced:
        return Stated(float(score), "", _PUBLISHED.citation)

    return mean([cited(it["factor"]) * cited(it["activity"]) for it in preset(method)])


def calculate(sheet: Sheet, given: Scores) -> None:
    for method in dict.fromkeys(name for name, *_ in _PUBLISHED.rows):
        sheet.offer(f"Start from “{method}”", given, scores=preset(method))
    rows = given.scores
    products = sheet.for_each(rows, _product)
    sheet.part("Composite", "Tables 17.6-1 to 17.6-4")
    sheet.line("", "Factor score", mean([it.factor for it in rows]), "", result="factor_score")
    sheet.line(
        "", "Activity score", mean([it.activity for it in rows]), "", result="activity_score"
    )
    sheet.line("", "Emissions score", mean(products), "", result="emissions_score")
    if len(rows) > 1 and all(it.value == 1 for it in products):
        text = "Every score is perfect, which no published method comes near. Is 1 meant as 0.1?"
        sheet.doubt(rows[0], "factor", text)
    scored = {it.attribute for it in rows}
    if lacking := [label.lower() for key, label in _ATTRIBUTES.items() if key not in scored]:
        text = f"A DARS score covers four attributes. This one lacks {all_of(lacking)}."
        sheet.note(_ATTRIBUTE_MISSING, text)


def _product(sheet: Sheet, score: Score) -> Traced:
    sheet.part(score.row_title, "Section 6.1.1")
    product = sheet.line("S", "Emissions score", score.factor * score.activity, "")
    cells = {"factor": score.factor, "activity": score.activity, "emissions": product}
    sheet.row("by_attribute", attribute=score.attribute, name=score.row_title, **cells)
    return product


WORKSHEET = Worksheet(
    "paving-data-quality",
    title="Data quality score",
    summary="How good a paving estimate is, on the DARS scale of 0 to 1.",
    source="paving",
    inputs=Scores,
    calculate=calculate,
    results={
        "emissions_score": Result("Emissions score", ""),
        "factor_score": Result("Factor score", ""),
        "activity_score": Result("Activity score", ""),
    },
    tables={
        "by_attribute": ResultTable(
            "By attribute",
            {
                "attribute": Result("Id", for_programs=True),
                "name": Result("Attribute"),
                "factor": Result("Factor", ""),
                "activity": Result("Activity", ""),
                "emissions": Result("Emissions", ""),
            },
        )
    },
    example=Example(
        "Table 17.6-1, for a comprehensive survey.",
        inputs={"scores": preset("Comprehensive survey")},
        verdict=None,
        results={"factor_score": 0.9, "activity_score": 0.9, "emissions_score": 0.81},
    ),
)
