"""Show a worksheet computing in Firefox and in WebKit, online and then from the offline copy.

Usage: python -m dev.check_browsers [firefox] [webkit]. It serves `site/`, and leaves a screenshot
from each browser in `build/`.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from marionette_driver.marionette import Marionette
from selenium import webdriver

from dev.static_host import Reply, free_port, hosting

ROOT = Path(__file__).resolve().parents[1]

_PACKAGES = "firefox-esr webkit2gtk-driver xvfb"
_PATIENCE_S = 90


class Browser(NamedTuple):
    """Marionette and Selenium agree on finding elements and running scripts, and little else."""

    version: str
    driver: Any

    def open(self, url: str) -> None:
        (self.driver.navigate if isinstance(self.driver, Marionette) else self.driver.get)(url)

    def screenshot(self) -> bytes:
        if isinstance(self.driver, Marionette):
            return bytes(self.driver.screenshot(format="binary", full=False))
        return bytes(self.driver.get_screenshot_as_png())

    def find(self, selector: str) -> Any:  # noqa: ANN401 (either library's element)
        deadline = time.monotonic() + _PATIENCE_S
        while not (found := self.driver.find_elements("css selector", selector)):
            if time.monotonic() > deadline:
                said = self.driver.find_elements("css selector", ".dw-status, [data-offline]")
                raise SystemExit(f"No {selector} appeared. The page says {[x.text for x in said]}")
            time.sleep(0.2)
        # Or the sticky header might take a click.
        scroll = f"document.querySelector({selector!r}).scrollIntoView({{ block: 'center' }})"
        self.driver.execute_script(scroll)
        return found[0]


def main() -> None:
    browsers = {"firefox": _firefox, "webkit": _webkit}
    for name in sys.argv[1:] or browsers:
        if name not in browsers:
            raise SystemExit(f"There is no check for {name}. Name {' or '.join(browsers)}.")
        with browsers[name]() as browser:
            try:
                _check(browser)
            finally:
                (ROOT / f"build/{name}.png").write_bytes(browser.screenshot())
            print(
                f"{name} {browser.version}: computes online and offline, and updates a site",
                flush=True,
            )


def _check(browser: Browser) -> None:
    with hosting(ROOT / "site") as host:
        browser.open(f"{host.url}idaho/air-strippers/")
        browser.find('[data-action="example"]:enabled').click()
        browser.find('[data-verdict="passes-with-control"]')
        browser.find('[name="flow"]').send_keys("00")  # a hundred times the example's flow
        browser.find('[data-verdict="permit-review"]')
        browser.find('[data-offline="ready"]')

        host.tamper = _drop_connection
        browser.open(f"{host.url}nebraska/cancer-risk/")
        browser.find('[data-offline="in-use"]')
        browser.find('[data-action="example"]:enabled').click()
        browser.find('[data-verdict="approved"]')

        # A figure is linked, its origin changes, and the verdict that rests on it follows.
        browser.open(f"{host.url}idaho/air-strippers/")
        browser.find('[data-change*="washington-first-tier"]').click()
        browser.find('[data-worksheet="washington-first-tier"] [data-verdict="needs-modeling"]')
        browser.open(f"{host.url}idaho/air-strippers/")
        browser.find('[data-verdict="permit-review"]')
        browser.find('[name="benzene"]').clear()
        browser.find('[name="benzene"]').send_keys("0.001")
        browser.find('[data-verdict="no-control-needed"]')
        browser.open(f"{host.url}your-site/")
        browser.find('[data-run="washington-first-tier"][data-standing="provisional"]')


def _drop_connection(path: str, reply: Reply) -> Reply:
    raise ConnectionError


@contextmanager
def _firefox() -> Iterator[Browser]:
    with tempfile.TemporaryDirectory() as workspace:
        driver = Marionette(
            bin=_program("firefox-esr", "firefox"),
            port=free_port(),
            headless=True,
            workspace=workspace,
            gecko_log=str(ROOT / "build/firefox.log"),
        )
        try:
            version = driver.start_session()["browserVersion"]
            driver.set_window_rect(width=1366, height=900)
            yield Browser(version, driver)
        finally:
            driver.cleanup()


@contextmanager
def _webkit() -> Iterator[Browser]:
    program = _program("WebKitWebDriver")
    with _virtual_display() as display:
        service = webdriver.WebKitGTKService(program, env=os.environ | {"DISPLAY": display})
        with webdriver.WebKitGTK(options=webdriver.WebKitGTKOptions(), service=service) as driver:
            driver.set_window_size(1366, 900)
            yield Browser(driver.capabilities["browserVersion"], driver)


@contextmanager
def _virtual_display() -> Iterator[str]:
    """WebKitGTK has no headless mode."""
    command = [_program("Xvfb"), "-displayfd", "1", "-screen", "0", "1366x900x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


def _program(*names: str) -> str:
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    raise SystemExit(f"There is no {names[0]}. On Debian, run: apt-get install {_PACKAGES}")


if __name__ == "__main__":
    main()
