"""Idaho's offset distances for landfarming gasoline-contaminated soil."""

from collections.abc import Sequence

from calc.idaho.support.offset_table import offset_table
from calc.sheet import (
    Bounds,
    Concentration,
    Conclusion,
    Example,
    Heading,
    NoteKind,
    Quantity,
    Result,
    Sheet,
    SiteDetails,
    Traced,
    Verdict,
    Worksheet,
    confirmation,
    figures_beside,
    is_below,
    show,
)
from calc.sheet.figures import Figure
from calc.sheet.working import Step

_OFFSET_UNDEFINED = NoteKind.warning(
    "offset-undefined", "The table does not say what the offset is measured from or to."
)

LAST_DAMAGED_ROW = figures_beside(__name__)["last_damaged_row"]
TABLE = offset_table()

# An id says where the offset came from. Finding one is not a pass: only keeping it is.
TABLE_VALUE = Verdict("table-value", "An offset is needed", passes=False, undecided=True)
TABLE_VALUE_MET = Verdict("table-value", "Your distance meets the offset in {rule}", passes=True)
TABLE_VALUE_MISSED = Verdict("table-value", "Your distance is too short", passes=False)
UPPER_BOUND = Verdict(
    "upper-bound",
    "Only an upper bound is known for the offset in {rule}",
    passes=False,
    undecided=True,
)
UPPER_BOUND_MET = Verdict(
    "upper-bound", "Your distance meets an upper bound on the offset in {rule}", passes=True
)
OUTSIDE_TABLE = Verdict(
    "outside-table", "The table in {rule} gives no offset", passes=False, undecided=True
)
OUT_OF_SCOPE = Verdict(None, "The soil is outside {rule}", passes=False)

_CITATION = "Table of offset distances for landfarming"


class Landfarm(SiteDetails):
    soil = Heading("The soil to be treated")
    gasoline = confirmation(
        "Is gasoline the only contaminant?",
        assumption="gasoline is the only contaminant",
        hint="The table does not cover diesel, oil or solvents.",
    )
    volume = Quantity(
        "Volume of soil",
        "yd3",
        offered=("yd3", "m3", "ft3"),
        bounds=Bounds(above=0, at_most=1e8),
    ).usually(at_least=5)
    tph = Concentration(
        "TPH in the soil",
        "mg/kg",
        medium="soil",
        offered=("mg/kg", "ppm", "ug/kg", "ppb", "g/kg"),
        hint="Total petroleum hydrocarbons, by weight. Of several results, the highest is the "
        "cautious one.",
    ).usually(at_least=10, mend="Soil is usually reported in mg/kg. Check the unit.")

    room = Heading("Room at the site", "Leave this blank if you only want the offset.")
    available_distance = (
        Quantity(
            "Distance that you can keep",
            "ft",
            offered=("ft", "yd", "mi", "m", "km"),
            bounds=Bounds(at_most=500_000),
            hint="The table does not say what to measure to, so ask DEQ.",
        )
        .usually(at_most=10_000)
        .optional()
    )


def calculate(sheet: Sheet, farm: Landfarm) -> Conclusion:
    if farm.gasoline is False:
        reason = "Idaho's offsets are only for soil contaminated by gasoline."
        return Conclusion(OUT_OF_SCOPE, reason, "gasoline", (_ASK_FOR_AN_OFFSET,))

    sheet.part("The soil", _CITATION)
    volume = sheet.line("1", "Volume of soil", farm.volume)
    tph = sheet.line("2", "TPH in the soil", farm.tph)

    sheet.part("The offset", f"{_CITATION}, rounding up")
    row = round_up(volume, [LAST_DAMAGED_ROW, *TABLE.rows])
    column = round_up(tph, TABLE.columns)
    in_rows = sheet.check("Does the row cover the volume?", volume, "<=", row)
    in_columns = sheet.check("Does the column cover the TPH?", tph, "<=", column)
    if not (in_rows and in_columns):
        return outside_table(volume, tph)

    row_read = TABLE.first_readable_row(row, column)
    is_bound = row_read is not row
    label = f"Offset in the {show(row_read)} row" + (", an upper bound" if is_bound else "")
    offset = sheet.line("3", label, TABLE.cells[row_read, column], result="offset")
    sheet.note(_OFFSET_UNDEFINED, _OFFSET_UNDEFINED.meaning)

    found = f"{show(offset)} for {show(row_read)} of soil at {show(column)}"
    if is_bound:
        verdict, steps = UPPER_BOUND, [_ASK_FOR_THE_TRUE_OFFSET, _ASK_HOW_TO_MEASURE]
        reason = (
            f"Our copy of the table is damaged at {show(volume)} and {show(tph)}. It gives "
            f"{found}, and less soil needs no more than that."
        )
    else:
        verdict, steps = TABLE_VALUE, [_ASK_HOW_TO_MEASURE]
        reason = f"The table gives {found}, the first row and column that cover your soil."
    if farm.available_distance is None:
        return Conclusion(verdict, reason, "volume" if is_bound else "tph", (*steps, _COMPARE))

    sheet.part("Room at the site", "Our comparison")
    distance = sheet.line("4", "Distance that you can keep", farm.available_distance)
    if sheet.check("Does the offset fit in that distance?", offset, "<=", distance):
        verdict = UPPER_BOUND_MET if is_bound else TABLE_VALUE_MET
        reason += f" Your {show(distance)} is enough for that."
    elif is_bound:
        reason += f" Your {show(distance)} is less, so only DEQ can say whether it is enough."
    else:
        verdict, steps = TABLE_VALUE_MISSED, [_FIND_ROOM.format(show(offset)), *steps]
        reason += f" Your {show(distance)} is less than that."
    return Conclusion(verdict, reason, "available_distance", tuple(steps))


def round_up(value: Step, headings: Sequence[Figure]) -> Figure:
    """The first heading that covers `value`, or the last if none does."""
    for heading in headings:
        value.show_apart_from(heading)
        if not is_below(heading, value):
            return heading
    return headings[-1]


def outside_table(volume: Traced, tph: Traced) -> Conclusion:
    edges = {"volume": (volume, TABLE.rows[-1], "row"), "tph": (tph, TABLE.columns[-1], "column")}
    beyond = {
        name: f"{show(value)} is past the last usable {heading}, {show(last)}."
        for name, (value, last, heading) in edges.items()
        if is_below(last, value)
    }
    steps = (_ASK_FOR_AN_OFFSET, "Do not use the table's last figure: yours may be larger.")
    return Conclusion(OUTSIDE_TABLE, " ".join(beyond.values()), next(iter(beyond)), steps)


_ASK_HOW_TO_MEASURE = "Ask DEQ how to measure the offset, and what else it requires of a landfarm."
_ASK_FOR_AN_OFFSET = "Ask DEQ what offset this soil needs."
_ASK_FOR_THE_TRUE_OFFSET = "Ask DEQ for the true offset, which may be shorter."
_COMPARE = "Enter the distance that you can keep, to compare it with the offset."
_FIND_ROOM = "Find a place where you can keep {}, or ask DEQ about treating less soil."

WORKSHEET = Worksheet(
    "idaho-landfarming",
    title="Idaho landfarming offset",
    summary="How much distance to keep when landfarming soil contaminated by gasoline.",
    source="idaho",
    inputs=Landfarm,
    calculate=calculate,
    results={"offset": Result("Offset distance", "ft")},
    # Where ids repeat, the last headline is the one that describes the id.
    verdicts=(
        TABLE_VALUE_MET,
        TABLE_VALUE_MISSED,
        TABLE_VALUE,
        UPPER_BOUND_MET,
        UPPER_BOUND,
        OUTSIDE_TABLE,
    ),
    example=Example(
        "An invented cleanup digs up 1,420 yd³ of soil that holds 1,700 mg/kg of gasoline "
        "hydrocarbons. It can be spread with 1,000 ft clear on every side.",
        inputs={
            "gasoline": True,
            "volume": "1420 yd3",
            "tph": "1700 mg/kg",
            "available_distance": "1000 ft",
        },
        verdict="table-value",
        # From the source: the 1,450 yd³ row and the 1,800 ppm column.
        results={"offset": 884},
    ),
)
