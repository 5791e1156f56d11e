"""Every browser test runs under a sub-path, on a random port, and under the security policy.

It fails on an outside request or a violation. Service workers are blocked unless it asks for them.
"""

import re
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from dev import chromium
from dev.static_host import hosting
from dev.stored_sites import store_only
from tests.browser.driver import PATIENCE_MS, WORKSHEET_PAGES, WorksheetPage, wait_for
from tests.browser.profiles import lasting_profile

expect.set_options(timeout=PATIENCE_MS)

V8_FLAGS = (
    # Optimizing takes a whole core, and no test runs long enough to gain from it.
    "--no-wasm-dynamic-tiering",
    "--no-wasm-tier-up",
    "--max-optimized-bytecode-size=0",
    # Most of Pyodide is never called, and other threads would only compete with other tests.
    "--wasm-lazy-validation",
    "--single-threaded-gc",
)
NO_OTHER_HOSTS = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield chromium.launch(playwright, f"--js-flags={' '.join(V8_FLAGS)}", NO_OTHER_HOSTS)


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

            options.setdefault("service_workers", "block")
            context = contexts.enter_context(browser.new_context(**options))
            # A pattern, unlike a function, is tried without asking Python. Any route turns the HTTP
            # cache off, so the host hears every request.
            context.route(re.compile(f"^(?!{re.escape(site_url)})"), refuse)
            context.on("weberror", crashed)
            context.outside_requests = outside
            return context.new_page()

        yield new_page
    assert (outside, crashes) == ([], [])


@pytest.fixture
def visit(new_page, host):
    """Opens an address in a new profile with nothing cached: for tests about a first visit."""

    def visit(address, *, before=None, **options):
        page = new_page(host.url, **options)
        if before:
            before(page)
        page.goto(host.url + address)
        return WorksheetPage(page)

    return visit


@pytest.fixture
def idaho(warm_visit):
    return warm_visit("idaho-air-stripper")


@pytest.fixture
def nebraska(warm_visit):
    return warm_visit("nebraska-cancer-risk")


@pytest.fixture(scope="session")
def _returning_profile(browser, site):
    with lasting_profile(browser, site) as profile:
        yield profile


@pytest.fixture
def return_visit(_returning_profile):
    """Like `visit`, in a new tab of a profile that has the site cached and holds no answers."""
    context, site_url, assert_untroubled = _returning_profile
    page = context.new_page()
    kept = {"origin": site_url, "storageTypes": "local_storage,indexeddb"}
    context.new_cdp_session(page).send("Storage.clearDataForOrigin", kept)

    def return_visit(address, *, before=None, viewport=None, color_scheme=None):
        if viewport:
            page.set_viewport_size(viewport)
        if color_scheme:
            page.emulate_media(color_scheme=color_scheme)
        if before:
            before(page)
        page.goto(site_url + address)
        return WorksheetPage(page)

    yield return_visit
    for each in context.pages:
        each.close()
    assert_untroubled()


@pytest.fixture(scope="session")
def _warm_page(browser, site):
    with lasting_profile(browser, site) as (context, site_url, assert_untroubled):
        page = context.new_page()
        page.goto(site_url + "using/forms/")
        yield page, assert_untroubled


@pytest.fixture
def warm_visit(_warm_page):
    """Like `visit`, for a blank form on a page whose Python is running: starting it is slow."""
    page, assert_untroubled = _warm_page

    def warm_visit(worksheet_id):
        page.set_viewport_size({"width": 1280, "height": 720})
        page.emulate_media(media="screen")
        page.evaluate("localStorage.clear(); document.body.dataset.mdColorScheme = 'default'")
        store_only(page)
        WorksheetPage(page).follow(WORKSHEET_PAGES[worksheet_id])
        form = WorksheetPage(page, worksheet_id)
        wait_for(form.form.locator('[data-action="example"]').first.and_(page.locator(":enabled")))
        return form

    yield warm_visit
    WorksheetPage(page).follow("using/forms/")
    expect(page.locator("[data-worksheet]")).to_have_count(0)
    assert_untroubled()
