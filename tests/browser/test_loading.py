"""When Python starts, and the known ways in which starting goes wrong."""

import re
import threading

import pytest
from playwright.sync_api import expect

from dev.static_host import Reply
from tests.browser.driver import IDAHO, NEBRASKA, WorksheetPage

NOT_FOUND = Reply(404, "text/plain", b"Not found")


def requests_for(host, text):
    return sum(text in path for path, _ in host.served)


def spoil(host, text, how):
    host.tamper = lambda path, reply: how(reply) if text in path else reply


def mend(host):
    host.tamper = lambda path, reply: reply


@pytest.fixture
def hold(host):
    """Keeps a file from arriving until the event that it returns is set."""
    released = threading.Event()

    def hold(text):
        spoil(host, text, lambda reply: released.wait(60) and reply)
        return released

    yield hold
    released.set()


def test_a_page_without_a_form_loads_no_runtime(visit, host):
    visit("").page.wait_for_load_state("networkidle")
    assert [requests_for(host, it) for it in ("pyodide", ".zip", "/python/", "/form/")] == [0] * 4


def test_a_form_downloads_only_its_own_subject(visit, host):
    idaho = visit(IDAHO)
    idaho.with_example()
    archives = {path.rpartition("/")[2].split("-")[0] for path, _ in host.served if ".zip" in path}
    assert archives == {"stdlib", "calc", "idaho"}


def test_a_form_that_reads_another_subjects_table_downloads_that_one_too(visit, host):
    lookup = visit("inventory/look-up/")
    lookup.press("example")
    expect(lookup.result("found")).to_have_text("4")
    archives = {path.rpartition("/")[2].split("-")[0] for path, _ in host.served if ".zip" in path}
    assert archives - {"stdlib", "calc", "chemicals", "health"} == {
        "inventory",
        "emission_factors",
        "idaho",
    }


def test_the_health_values_come_in_an_archive_of_their_own(visit, host):
    visit("risk/screening/").with_example()
    archives = {path.rpartition("/")[2].split("-")[0] for path, _ in host.served if ".zip" in path}
    assert archives == {"stdlib", "calc", "chemicals", "health", "modeling", "risk"}


def test_python_waits_until_the_form_comes_near(visit, host):
    idaho = visit(IDAHO, viewport={"width": 360, "height": 200})
    idaho.page.wait_for_load_state("networkidle")
    idaho.expect_state("idle")
    assert requests_for(host, "pyodide") == 0
    idaho.box("flow").scroll_into_view_if_needed()
    idaho.expect_state("ready")


def test_python_sets_out_before_the_page_is_laid_out(new_page, host, hold):
    hold("styles.css")
    page = new_page(host.url)
    with page.expect_worker() as started:
        page.goto(host.url + IDAHO, wait_until="commit")
    assert started.value.url.endswith("python/worker.js")


def test_one_python_serves_every_page_and_answers_survive_the_trip(visit, host):
    idaho = visit(IDAHO)
    idaho.type_idaho_site()
    idaho.expect_verdict("no-control-needed")
    idaho.follow("library/glossary/")
    expect(idaho.page.locator("h1")).to_contain_text("Glossary")
    idaho.follow(NEBRASKA)
    expect(idaho.box("points[0].flow")).to_be_visible()
    idaho.with_example().expect_verdict("approved")
    idaho.page.go_back()
    expect(idaho.page.locator("h1")).to_contain_text("Glossary")
    idaho.page.go_back()
    idaho.expect_verdict("no-control-needed")
    expect(idaho.box("flow")).to_have_value("20gpm")
    assert (requests_for(host, "python/worker.js"), requests_for(host, ".wasm")) == (1, 1)


def test_a_form_reached_from_the_start_page_works(visit):
    start = visit("")
    start.page.get_by_role("link", name="all the worksheets").click()
    start.page.get_by_role("link", name="Idaho air stripper screening").click()
    start.with_example().expect_verdict("passes-with-control")


@pytest.mark.parametrize("late", [".wasm", "form/worksheet.js"])
def test_what_is_typed_while_loading_is_picked_up(new_page, host, hold, late):
    released = hold(late)
    idaho = WorksheetPage(new_page(host.url))
    idaho.page.goto(host.url + IDAHO, wait_until="domcontentloaded")
    idaho.type_idaho_site()
    idaho.expect_state("loading" if late == ".wasm" else "idle")
    released.set()
    idaho.expect_verdict("no-control-needed")


@pytest.mark.parametrize(
    ("file", "how"),
    [
        pytest.param(".wasm", lambda reply: NOT_FOUND, id="wasm missing"),
        pytest.param(".wasm", lambda it: it._replace(body=bytes(len(it.body))), id="wasm corrupt"),
        pytest.param("stdlib-", lambda it: Reply(200, "text/html", b"Log in"), id="stdlib a page"),
        pytest.param("calc-", lambda reply: NOT_FOUND, id="calc missing"),
        pytest.param("/idaho-", lambda reply: NOT_FOUND, id="subject missing"),
        pytest.param("pyodide.asm.js", lambda reply: NOT_FOUND, id="script missing"),
        pytest.param("python/worker.js", lambda reply: NOT_FOUND, id="worker missing"),
        pytest.param("form/worksheet.js", lambda reply: NOT_FOUND, id="form code missing"),
    ],
)
def test_a_failed_load_says_so_keeps_the_answers_and_can_be_retried(visit, host, file, how):
    spoil(host, file, how)
    idaho = visit(IDAHO)
    idaho.expect_state("failed")
    idaho.type_idaho_site()
    expect(idaho.part("status")).to_contain_text("could not load")
    mend(host)
    idaho.press("retry")
    idaho.expect_verdict("no-control-needed")


def test_a_download_that_hangs_times_out(visit, host, hold):
    hold(".wasm")
    idaho = visit(IDAHO, before=lambda page: page.clock.install())
    idaho.press("example")
    idaho.expect_state("loading")
    idaho.page.wait_for_timeout(1000)  # for the other files to finish
    idaho.page.clock.fast_forward("00:31")
    idaho.expect_state("failed")
    mend(host)
    idaho.press("retry")
    idaho.expect_verdict("passes-with-control")


def test_a_host_that_mislabels_wasm_and_mjs(visit, host):
    def mislabel(path, reply):
        return (
            reply._replace(content_type="text/plain") if path.endswith((".wasm", ".mjs")) else reply
        )

    host.tamper = mislabel
    visit(IDAHO).with_example().expect_verdict("passes-with-control")


def test_forms_work_without_materials_script(visit, host):
    spoil(host, "javascripts/bundle", lambda reply: NOT_FOUND)
    visit(IDAHO).with_example().expect_verdict("passes-with-control")


def python_worker(page):
    return next(it for it in page.workers if it.url.endswith("python/worker.js"))


def test_slow_work_hides_the_old_verdict_and_can_be_stopped(visit):
    idaho = visit(IDAHO)
    python_worker(idaho.with_example().page).evaluate("self.onmessage = null")
    idaho.box("flow").fill("3000")
    expect(idaho.form.get_by_text("Passes with this control").first).to_be_hidden()
    expect(idaho.part("status")).to_contain_text("Working")
    idaho.press("stop")
    idaho.expect_state("failed")
    idaho.press("retry")
    idaho.expect_verdict("permit-review")


def test_a_fault_in_python_shows_no_traceback_and_no_verdict(visit):
    idaho = visit(IDAHO)
    answer = 'self.onmessage = () => postMessage({ reply: \'{"fault": "Traceback"}\' }); 0'
    python_worker(idaho.with_example().page).evaluate(answer)
    idaho.box("flow").fill("31")
    expect(idaho.part("status")).to_contain_text("A fault in Downwind")
    expect(idaho.verdict).to_have_count(0)
    expect(idaho.form).not_to_contain_text("Traceback")


def test_a_page_from_a_newer_build_does_not_meet_the_old_runtime(visit, host):
    idaho = visit(IDAHO)
    idaho.with_example()
    old = re.search(r"downwind/(\w+)/main.js", idaho.page.content())[1]

    def republished(path, reply):
        if "/newer/" in path:
            return host.reply_to(path.replace("newer", old))
        return (
            reply._replace(body=reply.body.replace(old.encode(), b"newer"))
            if path.endswith("/")
            else reply
        )

    host.tamper = republished
    with idaho.page.expect_event("load"):
        idaho.follow(NEBRASKA)
    idaho.with_example()
    assert "/newer/" in python_worker(idaho.page).url


SNAPSHOTS = """async () => {
  const names = (await caches.keys()).filter((it) => it.startsWith("downwind-snapshot:"));
  const held = await Promise.all(names.map(async (it) => (await caches.open(it)).keys()));
  return held.flat().map((it) => it.url);
}"""
SPOIL_THE_SNAPSHOT = """async (url) => {
  const name = (await caches.keys()).find((it) => it.startsWith("downwind-snapshot:"));
  const cache = await caches.open(name);
  const { headers } = await cache.match(url);
  await cache.put(url, new Response(new Uint8Array(1000), { headers }));
}"""
HOLDS_TEXT = """async ([url, text]) => {
  const bytes = await (await caches.match(url)).arrayBuffer();
  return new TextDecoder("latin1").decode(bytes).includes(text);
}"""


def stored_snapshot(page):
    for _ in range(200):
        if urls := page.evaluate(SNAPSHOTS):
            return urls[0]
        page.wait_for_timeout(100)
    raise AssertionError("No snapshot was stored.")


def test_a_return_visit_starts_from_a_snapshot_that_holds_no_answers(visit, host):
    idaho = visit(IDAHO)
    idaho.type_idaho_site()
    idaho.box("control_description").fill("A private remark")
    idaho.expect_verdict("no-control-needed")
    url = stored_snapshot(idaho.page)
    assert idaho.page.evaluate(HOLDS_TEXT, [url, "Water flow into the stripper"])
    assert not idaho.page.evaluate(HOLDS_TEXT, [url, "A private remark"])

    # Python cannot start afresh with a standard library of zeros, so only the snapshot can answer.
    def blank_the_library(path, reply):
        return reply._replace(body=bytes(len(reply.body))) if "/stdlib-" in path else reply

    host.tamper = blank_the_library
    idaho.page.reload()
    expect(idaho.result("uncontrolled")).to_have_text("0.6018 lb/day")

    host.tamper = lambda path, reply: reply
    idaho.page.goto(host.url + NEBRASKA)
    WorksheetPage(idaho.page).with_example().expect_verdict("approved")


def test_a_damaged_snapshot_is_replaced_without_a_word(visit):
    idaho = visit(IDAHO).with_example()
    url = stored_snapshot(idaho.page)
    idaho.page.evaluate(SPOIL_THE_SNAPSHOT, url)
    idaho.page.reload()
    idaho.expect_verdict("passes-with-control")
    assert idaho.page.evaluate(HOLDS_TEXT, [stored_snapshot(idaho.page), "Water flow into"])
