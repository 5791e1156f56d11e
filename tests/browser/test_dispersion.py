"""The AERMOD form: its plan, its kept results and its input deck."""

import json
import zipfile

from playwright.sync_api import expect

from tests.browser.driver import PATIENCE_MS

AERMOD = "dispersion/aermod/"
MODELING_MS = 6 * PATIENCE_MS  # a building is seconds of work, which a busy machine stretches
# Python reports progress only while a model runs.
WATCH_THE_MODEL = """
  window.modeled = false;
  const start = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (...message) {
    this.addEventListener("message", ({ data }) => { window.modeled ||= data.done !== undefined; });
    start.apply(this, message);
  };
"""
CHANGE_THE_KEPT = """async (change) => {
  const { name } = (await indexedDB.databases()).find((it) => it.name.includes("results"));
  const settled = (it) => new Promise((done) => { it.onsuccess = () => done(it.result); });
  const database = await settled(indexedDB.open(name));
  const store = database.transaction("results", "readwrite").objectStore("results");
  const all = await settled(store.getAll());
  for (const each of all) await settled(store.put({ ...each, ...change }, each.question));
  database.close();
  return all.length;
}"""


def expect_the_example(form):
    expect(form.result("unit_concentration")).to_contain_text("1,075", timeout=MODELING_MS)


def watched(page):
    page.add_init_script(WATCH_THE_MODEL)


def test_the_plan_is_drawn_before_the_form_is_finished(warm_visit):
    form = warm_visit("dispersion-aermod")
    plan = form.part("sketch")
    form.choose("source_type", "point")
    form.box("building_width").fill("20 m")
    form.box("building_length").fill("40 m")
    expect(plan).to_contain_text("The stack's place is not given")
    form.box("stack_distance").fill("15 m")
    form.box("stack_direction").fill("90")
    expect(plan).to_contain_text("5 m from the wall, to the east")
    form.box("building_orientation").fill("90")
    expect(plan).to_contain_text("on the roof, 5 m from the nearest edge")
    form.press("clear")
    expect(plan).to_be_empty()


def test_a_source_is_modeled_once_for_each_build_and_each_set_of_answers(return_visit, tmp_path):
    form = return_visit(AERMOD, before=watched)
    page = form.page
    form.press("example")
    expect_the_example(form)
    assert page.evaluate("modeled")
    expect(form.part("summary").locator("[data-result]")).to_have_count(4)
    expect(form.result("in_cavity")).to_have_text("Yes")
    expect(form.part("sketch")).to_contain_text("the worst wind, from 90°")
    with page.expect_download() as download:
        form.click("Download the input deck")
    download.value.save_as(tmp_path / "deck.zip")
    assert b"POINTCAP" in zipfile.ZipFile(tmp_path / "deck.zip").read("aermod.inp")

    page.reload()
    expect_the_example(form)
    form.box("emission_rate").fill("1 g/s")
    expect(form.result("one_hour")).to_contain_text("1,074")
    assert not page.evaluate("modeled")

    assert page.evaluate(CHANGE_THE_KEPT, {"build": "another", "result": json.dumps([])}) == 1
    page.reload()
    expect_the_example(form)
    assert page.evaluate("modeled")

    form.box("stack_distance").fill("0 m")
    expect(form.part("sketch")).to_have_text(
        "N20.8 m40.8 mStackThe stack stands in the middle of the roof."
    )
    expect(form.part("sketch")).to_contain_text("the worst wind", timeout=MODELING_MS)
    expect(form.result("unit_concentration")).not_to_contain_text("1,075")

    form.press("sites")
    page.once("dialog", lambda it: it.accept())
    page.get_by_role("button", name="Clear everything").click()
    expect(form.box("height")).to_have_value("")
    assert page.evaluate(CHANGE_THE_KEPT, {}) == 0
