"""Build and serve the site with ProperDocs, the successor of MkDocs, and look for what is missing.

Usage: python -m dev.check_properdocs PROPERDOCS, the command in an environment of its own. The
browser is driven from this one, and `site/` is the build to compare with.
"""

import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

from dev import chromium
from dev.static_host import free_port, hosting
from site_plugins.build import PREVIEW

ROOT = Path(__file__).resolve().parents[1]

_CONFIG = ("--config-file", "mkdocs.yml")
_PATIENCE_S = 300


def main() -> None:
    properdocs = str(Path(sys.argv[1]).resolve())
    expect.set_options(timeout=60_000)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        built, browser = Path(folder), chromium.launch(playwright)
        command = [properdocs, "build", "--strict", "--quiet", *_CONFIG, "--site-dir", folder]
        if subprocess.run(command, cwd=ROOT, check=False).returncode:
            raise SystemExit("ProperDocs did not build the site. Mend what is reported above.")
        pages = _pages(ROOT / "site")
        if missing := pages - _pages(built):
            raise SystemExit(f"ProperDocs left out {len(missing)} pages, such as {min(missing)}")
        with hosting(built) as host:
            _use(browser.new_page(service_workers="block"), host.url)
        print(f"Built: all {len(pages)} pages are there, a form computes and the search finds")
        with _serving(properdocs) as url:
            _use(browser.new_page(service_workers="block"), url)
        print("Served: a form computes and the search finds")


def _pages(site: Path) -> set[Path]:
    return {it.relative_to(site) for it in site.rglob("*.html")}


def _use(page: Page, url: str) -> None:
    page.goto(f"{url}idaho/air-strippers/")
    page.locator('[data-action="example"]').first.click()
    expect(page.locator('[data-verdict="passes-with-control"]')).to_be_visible()
    for words, title in (("CAS 50-00-0", "Formaldehyde"), ("glossary", "Glossary")):
        page.get_by_role("textbox", name="Search").fill(words)
        page.keyboard.press("Enter")
        expect(page.locator("main h1")).to_contain_text(title)
    page.close()


@contextmanager
def _serving(properdocs: str) -> Iterator[str]:
    address = "127.0.0.1", free_port()
    command = [properdocs, "serve", "--quiet", *_CONFIG, "--dev-addr", "{}:{}".format(*address)]
    with subprocess.Popen(command, cwd=ROOT, env=os.environ | {PREVIEW: "1"}) as server:
        try:
            _wait_for(address, server)
            yield "http://{}:{}/".format(*address)
        finally:
            server.terminate()


def _wait_for(address: tuple[str, int], server: subprocess.Popen[bytes]) -> None:
    deadline = time.monotonic() + _PATIENCE_S
    while server.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), socket.create_connection(address):
            return
        time.sleep(0.5)
    raise SystemExit("ProperDocs did not serve the site. Mend what is reported above.")


if __name__ == "__main__":
    main()
