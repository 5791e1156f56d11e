"""What git knows of the project's past."""

import io
import subprocess
import zipfile
from pathlib import Path

from site_plugins.errors import BuildError


def last_changes(project: Path) -> dict[str, str]:
    """The date of each file's last commit, as YYYY-MM-DD. A file with none known is left out."""
    listing = ("--format=%x01%cs %D", "--name-only", "--no-renames", "--relative", "-z")
    try:
        log = _git(project, "log", "--no-show-signature", *listing, "--", "docs", "calc")
    except BuildError:
        return {}
    dates: dict[str, str] = {}
    for commit in log.decode(errors="replace").split("\x01")[1:]:
        heading, *paths = commit.replace("\0\n", "\0").split("\0")
        day, _, labels = heading.partition(" ")
        # A shallow clone's oldest commit seems to add every file, whenever that really changed.
        if "grafted" not in labels.split(", "):
            for path in filter(None, paths):
                dates[path] = max(day, dates.get(path, ""))
    return dates


def commit_named(project: Path, revision: str) -> str:
    try:
        _git(project, "rev-parse", "--git-dir")
    except BuildError as error:
        raise BuildError(f"Comparing needs git and a clone of the repository. {error}") from None
    try:
        found = _git(project, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}")
    except BuildError:
        raise BuildError(
            f"git knows no revision “{revision}” here. Give a branch, tag or commit, such as "
            "origin/main or HEAD. In a shallow clone, run `git fetch --unshallow` first."
        ) from None
    return found.decode().strip()


def extract(project: Path, commit: str, folder: str, destination: Path) -> None:
    """Copy a folder as it was at a commit, if it existed then. The checkout is not touched."""
    if _git(project, "ls-tree", commit, "--", folder):
        content = _git(project, "archive", "--format=zip", "-0", commit, "--", folder)
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            archive.extractall(destination)


def _git(project: Path, *arguments: str) -> bytes:
    try:
        done = subprocess.run(["git", *arguments], cwd=project, capture_output=True, check=False)
    except OSError:
        raise BuildError("Install git, and put it on PATH.") from None
    if done.returncode:
        raise BuildError(f"git says: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout
