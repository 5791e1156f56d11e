"""A province's inventory through the command line, beside a bare loop that does the same."""

import csv
import json
import math
import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from typing import NamedTuple

from calc.chemicals import registry

SIZES = (10_000, 100_000)
_ROUNDS = 5
_MOST_GROWTH = 1.3
_MOST_RATIO = 3
_MOST_MEGABYTES = 500
_FAMILIES = [str(301001 + 1000 * (n % 9) + n) for n in range(40)]
_POLLUTANTS = 10
_DOWNWIND = "import sys; from calc.cli import main; sys.exit(main())"


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def write_files(folder: Path, sources: int) -> None:
    """Write the benchmark's sources and factors.

    Of seven codes in a family, five have factors and two fall back. 1% of sources match none.
    """
    chance = random.Random(sources)
    chemicals = [it for it in registry.all_chemicals() if it.cas and it.organic_vapor][:60]
    with (folder / "factors.csv").open("w", newline="") as file:
        writer = csv.writer(file)
        titles = ["scc", "cas", "pollutant", "factor", "unit", "basis", "phase", "factor_id"]
        writer.writerow(titles)
        for family in _FAMILIES:
            chosen = chance.sample(chemicals, _POLLUTANTS)
            for scc in (family, *(f"{family}0{n}" for n in range(1, 6))):
                for n, code in enumerate([*chosen, *chosen[:2]]):  # two have a replicate
                    place = n % _POLLUTANTS
                    unit = ("lb/ton", "kg/Mg", "g/Mg")[place % 3]
                    kind = "uncontrolled", ("gas", "particulate")[place % 2]
                    value = f"{10 ** chance.uniform(-6, 0):.3g}"
                    writer.writerow((scc, code.cas, code.name, value, unit, *kind, f"{scc}-{n}"))
    with (folder / "sources.csv").open("w", newline="") as file:
        writer = csv.writer(file)
        titles = ["source", "scc", "activity", "unit", "pm_control", "voc_control", "location"]
        writer.writerow(titles)
        for n in range(sources):
            scc = f"{chance.choice(_FAMILIES)}0{chance.randint(1, 7)}" if n % 100 else "39999999"
            activity = f"{chance.uniform(10, 1e6):.1f}", chance.choice(("Mg", "ton"))
            controls = chance.choice((0, 80, 95, 99, 99.9)), chance.choice((0, 0, 50, 98))
            writer.writerow((f"Source {n}", scc, *activity, *controls, f"District {n % 29}"))
    saved = {"format": 1, "worksheet": "inventory-factors", "inputs": {"library": "own"}}
    (folder / "inventory.json").write_text(json.dumps(saved))


def commands(folder: Path) -> tuple[list[str], list[str]]:
    """The two commands to time: Downwind's, and the bare loop's."""
    sources, factors = folder / "sources.csv", folder / "factors.csv"
    ours = [sys.executable, "-c", _DOWNWIND, "run", folder / "inventory.json"]
    ours += ["--table", f"sources={sources}", "--table", f"factors={factors}"]
    ours += ["--format", "csv", "--output", folder / "ours.csv"]
    script = Path(__file__).with_name("inventory_by_hand.py")
    bare = [sys.executable, script, sources, factors, folder / "bare.csv"]
    return list(map(str, ours)), list(map(str, bare))


def rows_in_agreement(folder: Path) -> int:
    """How many rows the two commands wrote. Raises unless they agree within float noise."""
    count = -1
    with (
        (folder / "ours.csv").open(encoding="utf-8-sig", newline="") as ours,
        (folder / "bare.csv").open(newline="") as bare,
    ):
        for one, other in zip(csv.reader(ours), csv.reader(bare), strict=True):
            count += 1
            cells = zip(one, other, strict=True)
            if not all(a == b or math.isclose(float(a), float(b)) for a, b in cells):
                raise RuntimeError(f"Downwind wrote {one}, and the bare loop {other}")
    return count


def _cost(command: list[str], folder: Path) -> Cost:
    """A command's processor time and peak memory.

    Other work on the machine disturbs processor time less than it does the clock.
    """
    # An installed package has its bytecode, so the first round, which is not counted, writes it.
    env = os.environ | {"PYTHONPYCACHEPREFIX": str(folder / "pyc"), "PYTHONDONTWRITEBYTECODE": ""}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=env) as process:
        said = process.stderr.read() if process.stderr else ""
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"the benchmark's command failed:\n{said}")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Cost(usage.ru_utime + usage.ru_stime, peak / 1e6)


def _middle(costs: tuple[Cost, ...]) -> Cost:
    return Cost(median(it.seconds for it in costs), max(it.megabytes for it in costs))


def main() -> int:
    print(f"An inventory beside a bare loop: processor time, medians of {_ROUNDS}.\n")
    print(" Sources       Rows  Downwind s  Bare s  Ratio  Downwind MB")
    measured = []
    for sources in SIZES:
        with tempfile.TemporaryDirectory() as name:
            write_files(folder := Path(name), sources)
            _, *rounds = (
                [_cost(it, folder) for it in commands(folder)] for _ in range(_ROUNDS + 1)
            )
            rows = rows_in_agreement(folder)
        ours, bare = map(_middle, zip(*rounds, strict=True))
        # Round by round, since a shared machine's speed drifts.
        ratio = median(one.seconds / other.seconds for one, other in rounds)
        measured.append((ours.seconds / sources, ratio, ours.megabytes))
        print(
            f"{sources:>8,}{rows:>11,}{ours.seconds:>12.2f}{bare.seconds:>8.2f}"
            f"{ratio:>7.2f}{ours.megabytes:>13.0f}"
        )
    each, ratios, megabytes = zip(*measured, strict=True)
    targets = (
        ("Time a source, largest over smallest", each[-1] / each[0], _MOST_GROWTH),
        ("Time over the bare loop's, at worst", max(ratios), _MOST_RATIO),
        ("Megabytes", max(megabytes), _MOST_MEGABYTES),
    )
    for what, figure, most in targets:
        print(f"{what}: {figure:.2f}, at most {most}: {'MISSED' if figure > most else 'met'}")
    return int(any(figure > most for _, figure, most in targets))
