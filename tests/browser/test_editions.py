import json

from playwright.sync_api import expect

from tests.browser.driver import WorksheetPage

OLD = {"facility": "blowing-still", "change": "new", "began": "2026-01-05", "serves_roofing": "no"}


def chosen_edition(form):
    return form.form.locator('[name="edition"]:checked')


def test_a_new_form_starts_on_the_rule_in_force(warm_visit):
    form = warm_visit("roofing-applicability")
    form.press("clear")
    expect(chosen_edition(form)).to_have_value("in-force")
    form.choose("facility", "blowing-still")
    form.choose("change", "new")
    form.box("began").fill("2026-01-05")
    form.choose("serves_roofing", "no")
    form.expect_verdict("subject")
    expect(form.verdict).to_contain_text("in force in 2026")


def test_a_file_without_an_edition_stays_on_the_proposal_and_so_do_its_kept_answers(return_visit):
    form = return_visit("roofing/applicability/")
    expect(chosen_edition(form)).to_have_value("in-force")
    saved = json.dumps({"format": 1, "worksheet": "roofing-applicability", "inputs": OLD})
    file = {"name": "old.json", "mimeType": "application/json", "buffer": saved.encode()}
    form.part("saved-file").set_input_files(file)
    for _ in ("as opened", "as kept"):
        form.expect_verdict("not-subject")
        expect(form.verdict).to_contain_text("Provisional: It is not covered by EPA's 1980")
        expect(chosen_edition(form)).to_have_value("proposed-1980")
        form.page.reload()
    form.expect_verdict("not-subject")
    form.choose("edition", "in-force")
    form.expect_verdict("subject")


def test_a_linked_run_keeps_its_edition(return_visit):
    run = return_visit("roofing/method-26/").with_example()
    run.choose("edition", "proposed-1980")
    expect(run.verdict).to_contain_text("1980")
    run.form.get_by_role("button", name="saturator test").click()
    test = WorksheetPage(run.page, "roofing-saturator")
    expect(test.box("runs[0].run")).to_have_value("1")
    expect(chosen_edition(test)).to_have_value("proposed-1980")
