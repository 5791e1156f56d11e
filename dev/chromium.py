"""Find Chromium for the browser tests and the benchmark. Run as a module, it installs one."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

SETTING = "DOWNWIND_CHROMIUM"

# The shell is the same engine without the windows, which cost a test as much as Python's start.
_SHELL = "chromium-headless-shell"
_NAMES = (_SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable")


def find(playwright: Playwright) -> str | None:
    if chosen := os.environ.get(SETTING):
        if found := shutil.which(chosen):
            return found
        raise SystemExit(f"{SETTING} is {chosen}, which is not a program. Correct or unset it.")
    candidates = (*_NAMES, playwright.chromium.executable_path)
    return next(filter(None, map(shutil.which, candidates)), None)


def launch(playwright: Playwright, *flags: str) -> Browser:
    path = find(playwright)
    if path is None:
        raise SystemExit("There is no Chromium. Run `make chromium`.")
    return playwright.chromium.launch(executable_path=path, args=flags)


def find_full(playwright: Playwright) -> str:
    """The whole browser, as people use it. Its pages start more slowly than the shell's."""
    names = (*(it for it in _NAMES if it != _SHELL), playwright.chromium.executable_path)
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    raise SystemExit("This needs the full Chromium or Chrome. On Debian: apt-get install chromium")


def _install() -> None:
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if is_root and Path("/etc/debian_version").exists():
        commands = [["apt-get", "update", "-qq"], ["apt-get", "install", "-y", "-qq", _SHELL]]
    else:
        commands = [[sys.executable, "-m", "playwright", "install", "chromium"]]
    for command in commands:
        environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
        if subprocess.run(command, env=environment, check=False).returncode:
            raise SystemExit(
                f"Could not install Chromium. Install it, or set {SETTING} to its path."
            )


def main() -> None:
    with sync_playwright() as playwright:
        if find(playwright) is None:
            _install()
        print(f"Chromium: {find(playwright)}")


if __name__ == "__main__":
    main()
