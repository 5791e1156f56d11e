"""Run the benchmarks named, or all. Exit with 1 if a figure misses its target."""

import subprocess
import sys

from dev.bench import (
    build,
    dispersion,
    equipment,
    facility,
    grid,
    inventory,
    links,
    long_files,
    risk,
    startup,
    tables,
    temperature,
)

BENCHMARKS = {
    "startup": startup.main,
    "grid": grid.main,
    "tables": tables.main,
    "dispersion": dispersion.main,
    "inventory": inventory.main,
    "risk": risk.main,
    "equipment": equipment.main,
    "facility": facility.main,
    "links": links.main,
    "temperature": temperature.main,
    "long-files": long_files.main,
    "build": build.main,
}

if __name__ == "__main__":
    names = sys.argv[1:] or list(BENCHMARKS)
    if unknown := set(names) - BENCHMARKS.keys():
        sys.exit(f"There is no benchmark {unknown.pop()}. Use {' or '.join(BENCHMARKS)}.")
    if len(names) == 1:
        sys.exit(BENCHMARKS[names[0]]())
    # A process each, because a child's peak memory starts from its parent's.
    runs = [subprocess.run([sys.executable, "-m", "dev.bench", it], check=False) for it in names]
    sys.exit(any(run.returncode for run in runs))
