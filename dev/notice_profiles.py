"""Run AERMOD on the three stacks of the notice screening, and write their profiles.

python -m dev.notice_profiles
"""

import csv
from pathlib import Path

import calc
from calc.sheet.cited_tables import cited_table
from calc.sheet.precision import typed_rounded_up

DISTANCES = (30, 40, 50, 70, 100, 140, 200, 280, 400, 550, 750, 1000, 1400, 2000, 2800, 4000, 6000,
             10_000, 20_000)  # fmt: skip

_PATH = Path("calc/risk/notice_profiles.csv")
_HEAD = """# title: The 1-hour concentration from each of three stacks, in µg/m³ for each g/s
# citation: Downwind's AERMOD, on the stacks of notice_stacks.csv
# Written by `python -m dev.notice_profiles`. Do not edit it by hand.
"""


def model_inputs(stack: dict[str, str]) -> dict[str, object]:
    """A stack stands in the middle of its building's roof, on flat rural grassland."""
    inputs: dict[str, object] = {
        "source_type": "point",
        "emission_rate": "1 g/s",
        "height": stack["Height"],
        "diameter": stack["Diameter"],
        "exit_velocity": stack["Exit velocity"],
        "gas_temperature": stack["Gas temperature"],
        "stack_outlet": stack["Outlet"],
        "land_use": "rural",
        "land_cover": "grassland",
        "nearest_receptor": f"{DISTANCES[0]} m",
        "farthest_receptor": f"{DISTANCES[-1]} m",
        "distances": [{"distance": f"{it} m"} for it in DISTANCES],
    }
    if stack["Building: height, width, length"] != "None":
        sides = stack["Building: height, width, length"].split(", ")
        names = ("building_height", "building_width", "building_length")
        inputs |= dict(zip(names, sides, strict=True), stack_distance="0 m")
    return inputs


def modeled_profiles() -> dict[str, list[str]]:
    profiles = {}
    for stack in cited_table("calc.risk.notice_stacks").records():
        rows = calc.run("dispersion-aermod", model_inputs(stack))["tables"]["by_distance"]["rows"]
        profiles[stack["Stack"]] = [typed_rounded_up(it["concentration"], 3) for it in rows]
    return profiles


if __name__ == "__main__":
    profiles = modeled_profiles()
    with _PATH.open("w", encoding="utf-8", newline="") as file:
        file.write(_HEAD)
        rows = zip(DISTANCES, *profiles.values(), strict=True)
        csv.writer(file, lineterminator="\n").writerows([["Distance, m", *profiles], *rows])
