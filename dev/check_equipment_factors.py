"""Compare every bundled equipment factor with an extract of WebFIRE.

    python -m dev.check_equipment_factors EXTRACT.csv

The extract has a row for each kind and pollutant, under the column names used below.
"""

import csv
import sys
from pathlib import Path

from calc.emission_factors.library import EmissionFactor, all_factors
from calc.equipment.support.pollutants import pollutant_of


def as_extracted(factor: EmissionFactor) -> dict[str, object]:
    word = {True: "yes", False: "no"}
    return {
        "cas": factor.cas,
        "factor": factor.value,
        "unit": factor.unit,
        "form": factor.form,
        "hap": word[bool(pollutant_of(factor).hap)],
        "after_particulate_control": word[factor.is_after_control],
        "below_detection": word[factor.is_below_detection],
        "rating": factor.rating,
        "ap42_section": factor.section,
        "scc": factor.scc,
        "webfire_id": factor.webfire_id,
    }


def differences(rows: list[dict[str, str]]) -> list[str]:
    ours = {(it.kind, it.pollutant): as_extracted(it) for it in all_factors()}
    theirs = {(it["kind"], it["pollutant"]): {**it, "factor": float(it["factor"])} for it in rows}
    found = [f"{key}: is in only one of the two" for key in sorted(ours.keys() ^ theirs.keys())]
    return found + [
        f"{key}: {column} is {cell} here, and {theirs[key][column]} there"
        for key in sorted(ours.keys() & theirs.keys())
        for column, cell in ours[key].items()
        if cell != theirs[key][column]
    ]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    extract = list(csv.DictReader(Path(sys.argv[1]).read_text("utf-8-sig").splitlines()))
    faults = differences(extract)
    print(*faults, f"{len(extract)} factors compared, {len(faults)} differences.", sep="\n")
    sys.exit(bool(faults))
