"""The library of health values. Expected figures were read from the published files."""

from datetime import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import Workbook

from calc.chemicals import registry
from calc.chemicals.health import library
from calc.chemicals.health.fields import KnownPollutant
from calc.chemicals.health.library import find
from calc.sheet import Inputs, sources
from calc.sheet.problems import Unreadable
from dev.health_values import published
from dev.health_values.__main__ import LIBRARY, renewed_files
from dev.health_values.readers import BadFile, cas_and_code

HEM_TITLES = [
    *("Pollutant", "Pollutant Group", "CAS No.", "URE\n1/(ug/m3)", "Chronic RefVal (mg/m3)"),
    *("AEGL-1  (1-hr)\n(mg/m3)", "AEGL-2  (1-hr)\n(mg/m3)", "ERPG-1\n(mg/m3)", "ERPG-2\n(mg/m3)"),
    "Acute REL\n(mg/m3)",
]
RSL_TITLES = "name,cas,iur_per_ug_m3,rfc_mg_m3,mutagen\n"

# The unit risk per µg/m³, the reference value and the lowest acute benchmark in mg/m³.
SAMPLE = {
    "71-43-2": (7.8e-6, 0.03, 0.03),
    "Ethylene oxide": (0.004955, 0.03, 0.72),  # a mutagen in RSL, but HEM has allowed for that
    "Acrolein": (None, 0.00035, 0.0025),
    "Chloroform": (2.3e-5, 0.002, 0.1),  # RSL fills HEM's gap
    "Cobalt": (0.009, 0.0001, None),
    "Cobalt oxide": (0.009, 0.0001, None),
    "Ammonia": (None, 0.5, 3.2),
    "Diesel engine exhaust": (3e-4, 0.005, None),
    "Nickel refinery dust": (2.4e-4, 1.4e-5, 0.0002),
    "Safrole": (6.3e-5 * 116 / 70, None, None),
    "N-Nitroso-N-methylurea": (0.034 * 116 / 70, None, None),
    "7783-06-4": (None, 0.002, 0.042),  # a date in HEM's file
    "7773-01-5": (None, 0.0003, None),  # and so is manganese chloride's
    "10045-94-0": (None, 0.0003, 0.0006),  # misprinted there
    "1333-82-0": (0.01839, 3e-5, None),  # by the crosswalk
    "Cadmium chloride": (0.0018, 1e-5, 0.1),  # by its group
    "PCB 126": (3.8, 4e-7, None),  # RSL's own row comes before the crosswalk's
    "Lead phosphate": (1.2e-5, 0.00015, None),
    "Lead as lead chromate": (0.01839, 3e-5, None),  # one CAS number in two rows
    "7784-40-9": (0.0043, 1.5e-5, 0.0002),
    "Polychlorinated biphenyls": (1e-4, None, None),
    "Chromium": (0.01839, 3e-5, None),
    "136": (0.01839, 3e-5, None),
    "Trivalent chromium": (None, 6e-5, None),
    "Arsine": (None, 5e-5, 0.0002),
    "Anthracene": (None, None, None),
    "199": (None, 0.0003, 0.0006),
    "m,p-Xylene": (None, 0.1, 22),
    "Refractory ceramic fibers": (None, None, None),
}


@pytest.mark.parametrize(("name", "figures"), SAMPLE.items())
def test_a_sample_has_the_published_values(name, figures):
    found = find(name)
    values = (found.unit_risk, found.reference_value, found.acute_benchmark)
    as_published = [
        it and it.value / scale for it, scale in zip(values, (1, 1e3, 1e3), strict=True)
    ]
    assert as_published == [it and pytest.approx(it) for it in figures]


def test_a_value_names_its_library_its_date_and_its_row():
    assert find("Chloroform").unit_risk.origin == f"EPA RSL, {library.date_of('RSL')}"
    assert find("Chloroform").reference_value.library == "HEM"
    assert "chromic acid mist" in find("1333-82-0").unit_risk.origin
    assert "early-life" in find("Safrole").unit_risk.origin


def test_organs_come_from_hem_and_repeated_rows_pool_theirs():
    assert find("Benzene").organs == ("Immune system",)
    assert find("7440-61-1").organs == ("Kidneys", "Respiratory system")
    assert find("Lead").organs == find("Ammonia").organs == ()


@pytest.mark.parametrize(
    ("text", "cas"),
    [
        *[(it, "75-21-8") for it in ("EtO", "75218", "ETHYLENE OXIDE (EtO)", "Oxirane")],
        *[(it, "18540-29-9") for it in ("hex chrome", "Chromium(VI)", "Cr(VI)", "18540299")],
        ("TCE", "79-01-6"),
        ("PCE", "127-18-4"),
        ("Trimethylbenzene, 1,2,4-", "95-63-6"),
        ("2-Ethyl-1-hexanol", "104-76-7"),
        ("N-Nitrosopiperidine", "100-75-4"),
        ("ETBE", "637-92-3"),
        ("Ethyl tertiary butyl ether", "637-92-3"),
        ("MOCA", "101-14-4"),
        ("NH3", "7664-41-7"),
        ("93", "7440-38-2"),
        ("CO", "630-08-0"),
        ("Co", "7440-48-4"),
        ("Some trade name (CAS 71-43-2)", "71-43-2"),
        ("Chromium (CAS 18540-29-9)", "18540-29-9"),
    ],
)
def test_a_substance_is_known_by_its_many_names(text, cas):
    assert find(text).cas == cas


@pytest.mark.parametrize(
    "text",
    [
        "Benzeen",
        "Toluene-d8",
        "mixed",
        "Inorganic",
        "Benzene (toluene)",
        "Benzene (CAS 108-88-3)",
        "",
    ],
)
def test_it_never_guesses(text):
    assert find(text) is None


def test_every_published_name_and_number_is_found():
    rows = [it for it in published.load() if it.library != published.ORGANS]
    assert len(rows) > 2000
    # Minnesota's rows are matched by number alone.
    rows = [
        it._replace(name="", code="") if it.library == published.MINNESOTA else it for it in rows
    ]
    assert [it for row in rows for it in (row.name, row.cas, row.code) if it and not find(it)] == []
    assert [row.name for row in rows if row.cas and find(row.cas).cas != row.cas] == []


def test_each_of_washingtons_rows_is_one_substance_of_its_own():
    rows = [it for it in published.load() if it.library == published.WASHINGTON]
    assert [it.name for it in rows if it.cas and find(it.name) != find(it.cas)] == []
    assert len({find(it.name) for it in rows}) == len(rows) == 438


def test_the_chemical_list_and_the_library_agree_on_every_name():
    for chemical in registry.all_chemicals():
        names = [it for it in (chemical.name, *chemical.synonyms) if not it[-1].isdigit()]
        assert {find(it) for it in names} <= {find(chemical.cas or chemical.name)}, chemical.name


def test_no_short_name_hides_another_substance():
    for short, substance in library.short_names().items():
        assert library._published(short) in (None, substance), short


@given(
    st.text(max_size=30)
    | st.from_regex(r"[a-z0-9 ()\[\]-]{0,12}( \(CAS [0-9-]*\))?", fullmatch=True)
)
def test_any_text_is_a_substance_or_a_clear_error(text):
    try:
        assert KnownPollutant("Pollutant").read(text, Inputs()).value in library.all_substances()
    except Unreadable as error:
        assert str(error).endswith((".", "?"))  # noqa: PT017


def test_verdicts_name_the_year_of_the_library():
    assert library.date_of("HEM")[:4] in sources.source("risk").rule


def test_the_bundled_files_are_what_the_command_writes():
    for path, text in renewed_files(None, {}).items():
        assert path.read_text(encoding="utf-8") == text, "Run `make health-values`."


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (datetime(7783, 6, 4), ("7783-06-4", "")),
        (2145076, ("7773-01-5", "2145076")),
        ("10045-64-0", ("", "10045-64-0")),
        (171, ("", "171")),
        (None, ("", "")),
    ],
)
def test_a_damaged_cas_cell_is_mended_or_kept_as_a_code(cell, expected):
    assert cas_and_code(cell) == expected


def next_hem_file(folder, **changes):
    """Today's rows in the layout of EPA's workbook, with some unit risks changed."""
    book = Workbook()
    book.active.append(HEM_TITLES)
    for row in (it for it in published.load() if it.library == published.HEM):
        unit_risk = changes.get(row.name, row.unit_risk)
        book.active.append([row.name, row.group, row.code or row.cas, unit_risk, *row[7:13]])
    book.save(folder / "Dose_Response_Library_2027-02-03.xlsx")


def test_one_new_file_renews_its_library_and_leaves_the_rest(tmp_path):
    next_hem_file(tmp_path, Benzene=9.9e-6, Chloroform=1e-5)
    files = renewed_files(tmp_path, {})
    now = (LIBRARY / "substances.csv").read_text(encoding="utf-8").splitlines()
    moved = [it for it in files[LIBRARY / "substances.csv"].splitlines() if it not in now]
    assert [it.split(",")[:4] for it in moved] == [
        ["Benzene", "71-43-2", "9.9e-06", "HEM"],
        ["Chloroform", "67-66-3", "1e-05", "HEM"],
    ]
    assert "2027-02-03" in files[LIBRARY / "libraries.csv"]


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("notes.txt", "", "holds none of"),
        ("rsl-2027-05.csv", "", "no column “name”"),
        ("rsl-2027-05.csv", RSL_TITLES.replace("mg_m3", "ug_m3"), "no column “rfc_mg_m3”"),
        ("rsl-2027-05.csv", RSL_TITLES, "has no rows"),
        ("rsl-2027-05.csv", RSL_TITLES + "Benzene,71-43-2,7.8e-6 I,,\n", "row 2"),
        ("rsl-2027-05.csv", RSL_TITLES + "Benzene,71-43-2,7.8e-6,,\n", "equivalents.csv"),
        ("rsl.csv", RSL_TITLES + "Benzene,71-43-2,7.8e-6,,\n", "--date RSL="),
        ("Dose_Response_Library.xlsx", "a web page", "cannot be opened"),
    ],
)
def test_a_file_that_cannot_be_used_is_refused_with_the_reason(tmp_path, name, content, words):
    (tmp_path / name).write_text(content, encoding="utf-8")
    with pytest.raises(BadFile, match=words):
        renewed_files(tmp_path, {})
