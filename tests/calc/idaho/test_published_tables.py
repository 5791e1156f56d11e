from collections import Counter

import pytest

from calc.chemicals import registry
from calc.chemicals.cas import check_digit_holds, hyphenated
from calc.sheet.cited_tables import cited_table
from calc.sheet.data_files import read_data
from calc.sheet.figures import figures_beside

LISTED = cited_table("calc.idaho.listed_substances")
PUBLISHED = cited_table("calc.idaho.published_values")
IDAHO = "Idaho DEQ, 1992, Appendix 6"


def test_each_appendix_has_as_many_substances_as_the_source_prints():
    counts = Counter(appendix for _, _, appendix, _ in LISTED.rows)
    assert counts == {"1": 20, "2": 3, "3": 19, "4": 16, "4b": 5}


def test_every_cas_number_is_hyphenated_and_its_check_digit_holds():
    numbers = [cas for _, cas, _, _ in LISTED.rows if cas]
    assert numbers
    assert [cas for cas in numbers if hyphenated(cas) != cas or not check_digit_holds(cas)] == []


def test_a_name_that_the_registry_knows_has_the_registrys_cas_number():
    known = [
        (name, cas, found) for name, cas, _, _ in LISTED.rows if (found := registry.find(name))
    ]
    assert known
    assert [name for name, cas, found in known if cas != found.cas] == []


def test_the_erratum_names_every_substance_that_the_act_does_list():
    listed = {
        name
        for name, cas, _, _ in LISTED.rows
        if (found := registry.find(cas or name)) and found.listed
    }
    used = read_data("calc.idaho.errata")["on-epa-list"]["used"].lower()
    assert len(listed) == 13
    assert [name for name in listed if name.lower() not in used] == []


def test_the_published_values_keep_their_columns():
    assert PUBLISHED.headings == ["Pollutant", "Figure", "Value", "Origin"]


def test_every_published_pollutant_is_named_as_the_registry_names_it():
    names = [name for name, *_ in PUBLISHED.rows]
    assert [found.name if (found := registry.find(name)) else None for name in names] == names


def test_every_published_value_is_a_positive_number_of_a_known_kind_and_origin():
    for name, figure, value, origin in PUBLISHED.rows:
        assert figure in ("Unit risk", "Workplace limit"), name
        assert origin.partition(";")[0] == IDAHO, name
        assert float(value) > 0, name


def test_an_origin_gives_a_pollutants_figure_once():
    counts = Counter((name, figure, origin) for name, figure, _, origin in PUBLISHED.rows)
    assert [key for key, count in counts.items() if count > 1] == []


@pytest.mark.parametrize(
    ("pollutant", "figure", "quoted_as", "printed"),
    [
        ("Benzene", "Unit risk", "benzene_unit_risk", 8.3e-6),
        ("Asbestos", "Unit risk", "asbestos_unit_risk", 2.3e-1),
        ("Cyanide", "Workplace limit", "cyanide_limit", 5),
        ("Lindane", "Workplace limit", "lindane_limit", 0.5),
    ],
)
def test_the_table_and_the_pages_give_appendix_6s_figure(pollutant, figure, quoted_as, printed):
    values = {(name, kind): float(it) for name, kind, it, by in PUBLISHED.rows if IDAHO in by}
    assert values[pollutant, figure] == printed
    assert figures_beside("calc.idaho.background")[quoted_as].value == printed
