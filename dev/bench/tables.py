"""Time and memory from a growing laboratory file to a verdict, beside the csv module's."""

import csv
import gc
import io
import time
import tracemalloc
from collections.abc import Callable
from statistics import median
from typing import NamedTuple

import calc
from calc import catalog
from calc.files.tables.formats.opening import open_table
from calc.files.tables.importing import import_table
from calc.files.tables.options import ImportOptions

SIZES = (20_000, 130_000, 200_000)
_TARGET_SIZE, _MOST_RATIO = 130_000, 15
_ROUNDS = 5
# Ten times the rows may cost this much more for each row, and still count as linear.
_MOST_GROWTH = 1.3
_ANALYTES = ("Benzene", "Toluene", "Ethylbenzene", "m,p-Xylene", "o-Xylene", "MTBE", "n-Hexane")


class Cost(NamedTuple):
    seconds: float
    peak_bytes: int


def laboratory_file(rows: int) -> bytes:
    """Fifty wells. Of ten rows, one is quality control and two are non-detects; all are read."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(("Well", "Sample date", "QC type", "Analyte", "Result", "Flag", "RL", "Units"))
    for n in range(rows):
        day = f"{n % 12 + 1}/{n % 28 + 1}/{2000 + n % 25}"
        result = ("0", "U") if n % 10 in (3, 7) else (f"{n * 7919 % 100_003 / 100 + 1:.2f}", "")
        kind = "MS" if n % 10 == 9 else "N"
        writer.writerow((f"MW-{n // 70 % 50}", day, kind, _ANALYTES[n % 7], *result, 0.5, "ug/L"))
    return text.getvalue().encode()


def _with_csv(content: bytes) -> None:
    list(csv.reader(io.StringIO(content.decode(), newline="")))


def _with_the_reader(content: bytes) -> None:
    table = catalog.worksheet("nebraska-permit").inputs.fields["emissions"]
    choices = ImportOptions(given={"system": "air-stripper", "flow": "2 L/s"})
    found = import_table(table, open_table(content), choices)
    if not found.ready:
        raise RuntimeError("the benchmark's file was not read")
    calc.run("nebraska-permit", {"product": "gasoline", "emissions": found.rows})


def _cost(read: Callable[[bytes], None], content: bytes) -> Cost:
    times = []
    for _ in range(_ROUNDS):
        gc.collect()
        started = time.process_time()
        read(content)
        times.append(time.process_time() - started)
    tracemalloc.start()  # apart from the timing, which it would slow
    read(content)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return Cost(median(times), peak)


def main() -> int:
    print(f"A lab file to a verdict, beside csv.reader: medians of {_ROUNDS}, and peak memory.\n")
    print("    Rows  Reader s   csv s  Ratio  Reader MB  csv MB  Ratio")
    per_row, ratios = [], {}
    for rows in SIZES:
        content = laboratory_file(rows)
        ours, theirs = _cost(_with_the_reader, content), _cost(_with_csv, content)
        ratios[rows] = ours.seconds / theirs.seconds
        per_row.append([it / rows for it in ours])
        print(
            f"{rows:>8,}{ours.seconds:>10.2f}{theirs.seconds:>8.3f}"
            f"{ours.seconds / theirs.seconds:>7.1f}{ours.peak_bytes / 1e6:>11.1f}"
            f"{theirs.peak_bytes / 1e6:>8.1f}{ours.peak_bytes / theirs.peak_bytes:>7.2f}"
        )
    growths = [last / first for first, last in zip(per_row[0], per_row[-1], strict=True)]
    for what, growth in zip(("Time", "Memory"), growths, strict=True):
        verdict = f"at most {_MOST_GROWTH}: {'MISSED' if growth > _MOST_GROWTH else 'met'}"
        print(f"{what} a row, largest over smallest: {growth:.2f}, {verdict}")
    slow = ratios[_TARGET_SIZE] > _MOST_RATIO
    print(f"Ratio at {_TARGET_SIZE:,} rows, at most {_MOST_RATIO}: {'MISSED' if slow else 'met'}")
    return int(max(growths) > _MOST_GROWTH or slow)
