import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from site_plugins.cli import main
from site_plugins.impact.changes import table_changes
from site_plugins.impact.snapshot import Table
from tests.checkouts import commit, small_checkout
from tests.support import edit

FIGURES = "calc/idaho/air_stripper.toml"
PAGE = "docs/idaho/air-strippers.md"


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    monkeypatch.chdir(small_checkout(tmp_path))
    return tmp_path


@pytest.fixture
def impact(capfd):
    return lambda revision: (main(["impact", revision]), *capfd.readouterr())


def test_it_reports_figures_cells_pages_and_examples(checkout, impact, monkeypatch):
    table = checkout / "calc/idaho/fees.csv"
    table.write_text("# title: Fees\n# citation: Page 1\nKind,Fee\nSmall,10\nLarge,20\n")
    (checkout / "docs/fees.md").write_text("```table\nidaho.fees\n```\n")
    (checkout / "docs/errata.md").write_text("```errata\n```\n")
    (checkout / "docs/code.md").write_text("`{{ idaho.air_stripper.allowable_cap }}`\n")
    errata = checkout / "calc/idaho/errata.toml"
    edit(errata, 'where = "', 'where = "{{ idaho.air_stripper.allowable_cap }}')
    commit(checkout, "2020-01-01", monkeypatch)
    assert impact("HEAD")[1].count("has changed.") == 3

    edit(checkout / FIGURES, "value = 1.5", "value = 0.125")
    edit(table, "Large,20", "Medium,15\nLarge,2|5")
    status, report, _ = impact("HEAD")
    assert status == 0
    for expected in (
        f"Quoted on `docs/errata.md`, `{PAGE}`.",
        "| Value | 1.5 lb/day | 0.125 lb/day |",
        "| Verdict | passes-with-control | permit-review |",
        "| allowable | 0.8 lb/day | 0.125 lb/day |",
        "Shown on `docs/fees.md`.",
        "| Row Large: Fee | 20 | 2\\|5 |",
        "| Row Medium | — | Medium, 15 |",
    ):
        assert expected in report
    assert "uncontrolled" not in report
    assert report.count("###") == 3


@pytest.mark.parametrize("lacking", ["calc/idaho", "calc", "calc/catalog.py"])
def test_a_revision_may_lack_a_worksheet_or_much_more(checkout, impact, monkeypatch, lacking):
    (checkout / ".gitignore").write_text(f"/{lacking}\n/site_plugins\n")
    commit(checkout, "2020-01-01", monkeypatch)
    status, report, _ = impact("HEAD")
    assert status == 0
    broken = lacking.endswith(".py")
    assert ("### `idaho-air-stripper` (new)" in report) is not broken
    assert ("They could not be compared." in report) is broken


def test_it_lists_every_health_value_that_moved(checkout, impact, monkeypatch):
    commit(checkout, "2020-01-01", monkeypatch)
    edit(checkout / "calc/chemicals/health/substances.csv", ",0.01839,", ",0.02,")
    report = impact("HEAD")[1]
    assert "| Row Zinc chromate: Unit risk | 0.01839 | 0.02 |" in report
    assert report.count("| 0.01839 | 0.02 |") > 20


def test_what_stops_a_comparison_is_explained(checkout, impact, monkeypatch):
    def refusal(revision):
        status, report, error = impact(revision)
        assert (status, report) == (1, "")
        return error

    commit(checkout, "2020-01-01", monkeypatch)
    assert "git knows no revision “mian”" in refusal("mian")
    edit(checkout / FIGURES, "value = 1.5", "value = 1,5")
    assert f"{FIGURES}:27: " in refusal("HEAD")
    shutil.rmtree(checkout / ".git")
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(checkout.parent))
    assert "a clone of the repository" in refusal("HEAD")
    monkeypatch.setenv("PATH", "")
    assert "Install git" in refusal("HEAD")


ROWS = st.lists(st.lists(st.sampled_from("abc"), min_size=2, max_size=2), max_size=5)


@given(ROWS, ROWS)
def test_a_table_has_changes_exactly_when_its_rows_differ(old, new):
    changes = list(table_changes(Table("", ["x", "y"], old), Table("", ["x", "y"], new)))
    assert bool(changes) == (old != new)
