"""Every browser test runs under a sub-path, on a random port, and fails on an outside request."""

from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from dev import chromium
from dev.static_host import hosting
from tests.browser.driver import IDAHO, NEBRASKA, WorksheetPage

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        # Optimizing the wasm takes a whole core, and no test runs long enough to gain from it.
        yield chromium.launch(playwright, "--js-flags=--no-wasm-dynamic-tiering --no-wasm-tier-up")


@pytest.fixture
def host(site):
    with hosting(site) as host:
        yield host


@pytest.fixture
def new_page(browser):
    """Opens a blank page in a new profile, which may request nothing outside `site_url`."""
    outside, crashes = [], []
    with ExitStack() as contexts:

        def new_page(site_url, *, tolerating=None, **options):
            def refuse(route):
                outside.append(route.request.url)
                route.abort()

            def crashed(report):
                if not (tolerating and tolerating in report.error.message):
                    crashes.append(report.error)

            context = contexts.enter_context(browser.new_context(**options))
            context.route(lambda url: not url.startswith(site_url), refuse)
            context.on("weberror", crashed)
            context.outside_requests = outside
            return context.new_page()

        yield new_page
    assert (outside, crashes) == ([], [])


@pytest.fixture
def visit(new_page, host):
    def visit(address, *, before=None, **options):
        page = new_page(host.url, **options)
        if before:
            before(page)
        page.goto(host.url + address)
        return WorksheetPage(page)

    return visit


@pytest.fixture
def idaho(visit):
    return visit(IDAHO)


@pytest.fixture
def nebraska(visit):
    return visit(NEBRASKA)
