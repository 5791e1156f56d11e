"""What SMOKE, which prepares inventories for EPA's models, can read in an FF10 file."""

import re
from collections.abc import Iterable
from functools import lru_cache

from calc.chemicals.cas import hyphenated
from calc.sheet import NoteKind, Sheet
from calc.sheet.problems import quoted, some_of

_FF10_LEFT_OUT = NoteKind.warning(
    "ff10-left-out", "The FF10 file leaves out pollutants that have no CAS number or code."
)

SHORTEST_SCC = 8
MOST_NAMED = 3

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTHLY = [f"{month}_{kind}" for kind in ("value", "pctred") for month in _MONTHS]
_NONPOINT = (
    "country_cd region_cd tribal_code census_tract_cd shape_id scc emis_type poll ann_value "
    "ann_pct_red control_ids control_measures current_cost cumulative_cost projection_factor "
    "reg_codes calc_method calc_year date_updated data_set_id"
)
NONPOINT_COLUMNS = [*_NONPOINT.split(), *_MONTHLY, "comment"]
POINT_IDS = ("facility_id", "unit_id", "rel_point_id", "process_id")
_POINT = (
    "country_cd region_cd tribal_code facility_id unit_id rel_point_id process_id agy_facility_id "
    "agy_unit_id agy_rel_point_id agy_process_id scc poll ann_value ann_pct_red facility_name "
    "erptype stkhgt stkdiam stktemp stkflow stkvel naics longitude latitude ll_datum "
    "horiz_coll_mthd design_capacity design_capacity_units reg_codes fac_source_type "
    "unit_type_code control_ids control_measures current_cost cumulative_cost projection_factor "
    "submitter_id calc_method data_set_id facil_category_code oris_facility_code oris_boiler_id "
    "ipm_yn calc_year date_updated fug_height fug_width_xdim fug_length_ydim fug_angle zipcode "
    "annual_avg_hours_per_year"
)
POINT_COLUMNS = [*_POINT.split(), *_MONTHLY, "comment"]

_CODE = re.compile(r"(?!TEMP-)[A-Z0-9][A-Z0-9_.-]{0,15}")
# SMOKE has no escape for a quotation mark, and ! starts a comment even between quotes.
_STAND_INS = str.maketrans('"!', "'_")
_FORMULA = re.compile(r"[=@]|[-+](?![\w.]*$)")


@lru_cache(maxsize=4096)
def pollutant_code(pollutant: str) -> str | None:
    """A pollutant's code in an FF10 file. None for a name, or for a TEMP code.

    >>> [pollutant_code(it) for it in ("71-43-2", "PM25-PRI", "Aldehydes", "TEMP-08-5")]
    ['71432', 'PM25-PRI', None, None]
    """
    if hyphenated(pollutant):
        return pollutant.replace("-", "")
    return pollutant if _CODE.fullmatch(pollutant) else None


def full_scc(scc: str) -> str:
    """An SCC, padded with zeros to the eight digits that SMOKE needs."""
    return scc.ljust(SHORTEST_SCC, "0")


def readable(text: str) -> str:
    """Text that SMOKE takes as one field once it is in double quotes.

    >>> readable('Stack "A"!'), readable("-9"), readable("=1+1")
    ("Stack 'A'_", '-9', "'=1+1")
    """
    if not text.isprintable():
        text = "".join(it if it.isprintable() else " " for it in text)
    text = text.translate(_STAND_INS).strip()
    # An apostrophe keeps a spreadsheet from running someone's text as a formula.
    return f"'{text}" if _FORMULA.match(text) else text


def note_left_out(sheet: Sheet, pollutants: Iterable[str]) -> None:
    """Warn of those among the pollutants that have no code."""
    if names := dict.fromkeys(it for it in pollutants if not pollutant_code(it)):
        text = (
            "The FF10 file leaves out what has no CAS number or pollutant code: "
            f"{some_of(names, MOST_NAMED, quoted)}."
        )
        sheet.note(_FF10_LEFT_OUT, text)
