"""Find the site's sources and build them."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from site_plugins.bundle import FOLDER
from site_plugins.errors import BuildError

PREVIEW = "DOWNWIND_PREVIEW"
"""Set in MkDocs' environment for a build that is only to be looked at locally."""

_PACKAGE = Path(__file__).resolve().parent


def find_project() -> Path:
    """The checkout around the working directory, or else the site that came with the package."""
    here = Path.cwd()
    for folder in (here, *here.parents, _PACKAGE.parent):
        if is_checkout(folder):
            return folder
    return _PACKAGE / "packaged"


def is_checkout(folder: Path) -> bool:
    return all((folder / name).exists() for name in ("mkdocs.yml", "calc", "site_plugins"))


def build(project: Path, site: Path, *, preview: bool = False) -> None:
    """Build strictly. A failed build leaves the last good site as it was."""
    site = site.resolve()
    if site.exists() and not _replaceable(site):
        raise BuildError(
            f"{site} holds something other than a Downwind site, and building would erase it. "
            "Name a new or empty folder with --site-dir."
        )
    with tempfile.TemporaryDirectory() as fresh:
        _run_mkdocs(project, Path(fresh), preview=preview)
        try:
            _replace_contents(site, Path(fresh))
        except OSError as error:
            raise BuildError(f"Cannot write {site}: {error.strerror}. Check the path.") from None


def _run_mkdocs(project: Path, site: Path, *, preview: bool) -> None:
    """Run MkDocs in a new process, so that a rebuild sees edits and survives errors in calc/."""
    environment = os.environ | {"NO_MKDOCS_2_WARNING": "1", PREVIEW: "1" if preview else ""}
    if is_checkout(project):
        # The checkout's pages go with the checkout's figures, whichever copy is installed.
        environment["PYTHONPATH"] = os.pathsep.join(
            filter(None, (str(project), os.environ.get("PYTHONPATH")))
        )
    # -B, because writing bytecode under calc/ would set off another rebuild.
    mkdocs = [sys.executable, "-B", "-m", "mkdocs", "build", "--strict", "--site-dir", str(site)]
    if subprocess.run(mkdocs, cwd=project, env=environment, check=False).returncode:
        raise BuildError("The site was not built. Mend what is reported above.")


def _replaceable(site: Path) -> bool:
    if not site.is_dir():
        return False
    built_before = (site / FOLDER).is_dir() and (site / "404.html").is_file()
    return (built_before and not is_checkout(site)) or not _visible(site)


def _replace_contents(site: Path, fresh: Path) -> None:
    site.mkdir(parents=True, exist_ok=True)
    for old in _visible(site):
        if old.is_dir() and not old.is_symlink():
            shutil.rmtree(old)
        else:
            old.unlink()
    for new in fresh.iterdir():
        shutil.move(new, site / new.name)


def _visible(folder: Path) -> list[Path]:
    """The entries of a folder that are not hidden.

    Hidden entries, such as a publishing branch's .git, are not ours to touch.
    """
    return [each for each in folder.iterdir() if not each.name.startswith(".")]
