"""From a logger's file to a verdict as the file grows, beside the csv module's reading of it."""

import csv
import gc
import io
import time
from collections.abc import Callable
from datetime import datetime, timedelta
from statistics import median

import calc
from calc import catalog
from calc.files.tables.formats.opening import open_table
from calc.files.tables.importing import import_table
from calc.files.tables.options import ImportOptions

SIZES = (13_000, 130_000)
_ROUNDS = 5
# Ten times the rows may cost this much more for each row, and still count as linear.
_MOST_GROWTH = 1.3
_MOST_RATIO = 10
_WORKSHEET = "roofing-temperature"


def logger_file(rows: int) -> bytes:
    """A reading a minute. Each 13,000 have one hot spell, one gap and 13 error codes."""
    lines = ["Date,Time,Inlet temp (°F)"]
    for n in range(rows):
        moment = datetime(2025, 7, 1) + timedelta(minutes=n + (n + 3000) // 13_000 * 200)
        fahrenheit = 105 + n * 7919 % 131 / 10 + 20 * (5000 <= n % 13_000 < 5600)
        lines.append(f"{moment:%m/%d/%Y,%H:%M},{'OPEN' if n % 1000 == 7 else f'{fahrenheit:.1f}'}")
    return "\n".join(lines).encode()


def _with_csv(content: bytes) -> None:
    list(csv.reader(io.StringIO(content.decode(), newline="")))


def _to_a_verdict(content: bytes) -> None:
    table = catalog.worksheet(_WORKSHEET).input_tables["readings"]
    # As the command does it: running the rows checks them.
    rows = import_table(table, open_table(content), ImportOptions(), checked=False).rows
    report = calc.run(
        _WORKSHEET,
        {"edition": "in-force", "device": "esp", "reference": "122 degF", "readings": rows},
    )
    if report["results"]["excess_periods"]["value"] != len(rows) // 13_000:
        raise RuntimeError("the benchmark's hot spells were not found")


def _seconds(work: Callable[[bytes], None], content: bytes) -> float:
    gc.collect()
    started = time.process_time()
    work(content)
    return time.process_time() - started


def main() -> int:
    print(f"A logger's file to a verdict, beside csv.reader: medians of {_ROUNDS}.\n")
    print("    Rows  Verdict s   csv s  Ratio")
    per_row = []
    for rows in SIZES:
        content = logger_file(rows)
        # In turns, so that a drift in the machine's speed falls on both alike.
        turns = [
            [_seconds(it, content) for it in (_to_a_verdict, _with_csv)] for _ in range(_ROUNDS)
        ]
        ours, theirs = map(median, zip(*turns, strict=True))
        per_row.append(ours / rows)
        print(f"{rows:>8,}{ours:>11.2f}{theirs:>8.3f}{ours / theirs:>7.1f}")
    growth = per_row[-1] / per_row[0]
    verdict = f"at most {_MOST_GROWTH}: {'MISSED' if growth > _MOST_GROWTH else 'met'}"
    print(f"Time a row, largest over smallest: {growth:.2f}, {verdict}")
    slow = ours / theirs > _MOST_RATIO
    print(f"Ratio at {SIZES[-1]:,} rows, at most {_MOST_RATIO}: {'MISSED' if slow else 'met'}")
    return int(growth > _MOST_GROWTH or slow)
