"""A screening as the input files of EPA's own AERMOD, so that a reviewer can confirm our figure.

The wind always blows from 270°, and the receptors lie on the x axis. Each block of a building is a
source and a group of its own. Every source emits 1 g/s.
"""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from math import ceil, floor

from calc.dispersion.models.aermod.downwash.building import Block
from calc.dispersion.models.aermod.run import Findings, Scenario
from calc.dispersion.models.aermod.screening import WorstHour
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.aermod.weather import Hour, distinct_hours
from calc.dispersion.models.volume import Volume

_KINDS = {"open": "POINT", "capped": "POINTCAP", "horizontal": "POINTHOR"}
_FIRST_DAY, _HOURS_A_DAY = date(2010, 1, 1), 12
_HEADER = (
    "   40.000N  100.000W          UA_ID:    22222  SF_ID:    11111  OS_ID:           "
    "VERSION:SCREEN"
)
_README = """\
An input deck for EPA's AERMOD, from Downwind

Put the three files beside AERMOD, and run it. It reads aermod.inp and writes aermod.out.

  aermod.inp   the source at 1 g/s, and receptors at the distances below
  screen.sfc   the {hours:,} hours of screening weather that Downwind tried
  screen.pfl   their wind and temperature at the anemometer

Downwind has not run these files through AERMOD. They follow the layout of a small deck that
AERMOD 24142 ran without an error. That deck had a capped stack, a building and a hill. It had no
volume, town, raised receptor or site above sea level.

Take the highest 1-hour value at each receptor. With a building, each source group is one way in
which the wind meets it, so take the highest of all the groups. The maximum has two receptors, 1 cm
apart, since the concentration can jump there.

Downwind's own figures, in ug/m3 for each g/s:

  distance, m   ground, m   concentration
{rows}
"""


def input_deck(source: Stack | Volume, scenario: Scenario, findings: Findings) -> dict[str, str]:
    """Each file's text, by its name."""
    hours = distinct_hours(scenario.site.climate)
    surface, profile = weather_files(hours)
    rows = (
        f"  {it.distance:11.2f} {it.ground:11.2f} {it.concentration:15.5g}{remark}"
        for it, remark in (
            (findings.maximum, "   the maximum"),
            *((it, "") for it in findings.listed),
        )
    )
    return {
        "README.txt": _README.format(hours=len(hours), rows="\n".join(rows)),
        "aermod.inp": "".join(f"{line}\n" for line in _control_file(source, scenario, findings)),
        "screen.sfc": surface,
        "screen.pfl": profile,
    }


def weather_files(hours: Sequence[Hour]) -> tuple[str, str]:
    """The surface and the profile file. Each day has twelve hours, in rising order of time.

    AERMOD takes a stable hour in the first half of a day, and a convective one in the second.
    """
    surface, profile = [_HEADER], []
    for n, hour in enumerate(sorted(hours, key=lambda hour: not hour.stable)):
        day = _FIRST_DAY + timedelta(n // _HOURS_A_DAY)
        clock = n % _HOURS_A_DAY + (1 if hour.stable else 1 + _HOURS_A_DAY)
        when = f"{day.year % 100} {day.month} {day.day}"
        wind, anemometer, temperature, roughness, friction, length, mechanical, *convective = hour
        flux = max(-64, -1.2 * 1004 * temperature * friction**3 / (0.4 * 9.8 * length))
        velocity, depth = (-9, -999) if hour.stable else convective
        surface.append(
            f"{when} {day.timetuple().tm_yday} {clock} {flux:.2f} {friction:g} {velocity:g} 0.020 "
            f"{depth:g} {mechanical:g} {length:g} {roughness:g} 1.0 0.2 {wind:g} 270 "
            f"{anemometer:g} {temperature:g} 2.0 0 0.0 50. 1013. 5"
        )
        celsius = temperature - 273.15
        profile.append(f"{when} {clock} {anemometer:g} 1 270 {wind:g} {celsius:.2f} 99.0 99.00")
    return "\n".join([*surface, ""]), "\n".join([*profile, ""])


def _control_file(source: Stack | Volume, scenario: Scenario, findings: Findings) -> Iterator[str]:
    _, population, elevation = scenario.site
    height = scenario.receptors.height
    blocks = scenario.building.blocks() if scenario.building else [None]
    names = {f"D{n}": block for n, block in enumerate(blocks, 1)}
    kind = _KINDS[source.outlet] if isinstance(source, Stack) else "VOLUME"
    pathways = {
        "CO": [
            "TITLEONE A screening from Downwind, at 1 g/s",
            "MODELOPT CONC SCREEN",
            "AVERTIME 1",
            *[f"URBANOPT {population:.10g}"] * bool(population),
            "POLLUTID OTHER",
            *[f"FLAGPOLE {_numbers(height)}"] * bool(height),
            "RUNORNOT RUN",
        ],
        "SO": [
            *(f"LOCATION {name} {kind} {_numbers(0, 0, elevation)}" for name in names),
            *(line for name, block in names.items() for line in _source(name, source, block)),
            *["URBANSRC ALL"] * bool(population),
            *(f"SRCGROUP {name} {name}" for name in names),
        ],
        "RE": list(dict.fromkeys(_receptors(scenario, findings))),
        "ME": [
            "SURFFILE screen.sfc",
            "PROFFILE screen.pfl",
            f"SURFDATA 11111 {_FIRST_DAY.year}",
            f"UAIRDATA 22222 {_FIRST_DAY.year}",
            f"PROFBASE {_numbers(elevation)}",
        ],
        "OU": ["RECTABLE 1 FIRST"],
    }
    for pathway, lines in pathways.items():
        yield f"{pathway} STARTING"
        yield from (f"   {line}" for line in lines)
        yield f"{pathway} FINISHED"


def _source(name: str, source: Stack | Volume, block: Block | None) -> Iterator[str]:
    if isinstance(source, Volume):
        yield f"SRCPARAM {name} {_numbers(1, *source)}"
        return
    gas = source.gas_temperature or 0  # which AERMOD reads as the air's own temperature
    yield f"SRCPARAM {name} {_numbers(1, source.height, gas, source.velocity, source.diameter)}"
    keywords = ("BUILDHGT", "BUILDWID", "BUILDLEN", "XBADJ   ", "YBADJ   ")
    for keyword, value in zip(keywords, block, strict=True) if block else ():
        yield f"{keyword} {name} 36*{_numbers(value)}"


def _receptors(scenario: Scenario, findings: Findings) -> Iterator[str]:
    nearest, farthest, height, terrain = scenario.receptors
    base, peak = scenario.site.base_elevation, findings.maximum
    either_side = (it(round(peak.distance * 100, 7)) / 100 for it in (floor, ceil))
    places: list[WorstHour] = [
        peak._replace(distance=min(max(x, nearest), farthest)) for x in either_side
    ]
    for place in (*places, *findings.listed):
        heights = base + place.ground, base + terrain.highest, *[height] * bool(height)
        yield f"DISCCART {_numbers(place.distance, 0, *heights)}"


def _numbers(*values: float) -> str:
    """In plain decimals, to a tenth of a millimeter."""
    return " ".join(f"{round(it, 4) + 0.0:.4f}".rstrip("0").rstrip(".") for it in values)
