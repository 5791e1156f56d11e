"""Renew the library of health values from whichever published files a folder holds."""

import argparse
import sys
from collections.abc import Mapping
from pathlib import Path

import calc.chemicals.health
from calc.sheet.cited_tables import read_cited_table
from dev.health_values import published, substances
from dev.health_values.readers import LAYOUTS, BadFile, date_of, read_file

LIBRARY = Path(calc.chemicals.health.__file__).parent


def renewed_files(folder: Path | None, given_dates: Mapping[str, str]) -> dict[Path, str]:
    """The new text of each generated file. A library with no file in `folder` stays as it is."""
    rows = published.load()
    libraries = LIBRARY / "libraries.csv"
    known = read_cited_table(libraries.read_text("utf-8")).rows if libraries.exists() else []
    dates = {library: day for library, _, day in known}
    found = {it: sorted(folder.glob(it.pattern)) if folder else [] for it in LAYOUTS}
    if folder and not any(found.values()):
        raise BadFile(f"{folder} holds none of {', '.join(it.pattern for it in LAYOUTS)}.")
    for layout, paths in found.items():
        if len(paths) > 1:
            raise BadFile(f"Keep only one of {paths[0].name} and {paths[1].name} in {folder}.")
        for path in paths:
            rows = [it for it in rows if it.library != layout.library] + read_file(layout, path)
            if not (day := given_dates.get(layout.library) or date_of(path)):
                raise BadFile(f"Date {path.name}: add --date {layout.library}=YYYY-MM-DD.")
            dates[layout.library] = day
    order = [it.library for it in LAYOUTS]
    rows.sort(key=lambda row: order.index(row.library))
    return {
        published.PATH: published.as_text(rows),
        LIBRARY / "substances.csv": substances.as_text(rows),
        libraries: published.table_text(
            "Where the health values and their names come from",
            "Each library's own date, or else the day that its file was last saved",
            [
                ("Library", "Title", "Date"),
                *((it.library, it.title, dates[it.library]) for it in LAYOUTS),
            ],
        ),
    }


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m dev.health_values", description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", help="leave it out to rebuild only")
    parser.add_argument(
        "--date",
        action="append",
        default=[],
        metavar="LIBRARY=DATE",
        help="a library's date, if its file does not give the right one",
    )
    arguments = parser.parse_args()
    dates = {library: day for library, _, day in (it.partition("=") for it in arguments.date)}
    if unknown := dates.keys() - {it.library for it in LAYOUTS}:
        parser.error(f"{unknown.pop()} is none of {', '.join(it.library for it in LAYOUTS)}")
    try:
        files = renewed_files(arguments.folder, dates)
    except BadFile as error:
        sys.exit(f"{error} Nothing was changed.")
    for path, text in files.items():
        is_same = path.exists() and path.read_text("utf-8") == text
        path.write_text(text, "utf-8", newline="\n")
        print(f"{path.name}: {'unchanged' if is_same else 'renewed'}")
    print("See what moved with `downwind-site impact`.")


if __name__ == "__main__":
    main()
