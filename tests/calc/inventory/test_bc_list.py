import re
from collections import Counter

import pytest

from calc.chemicals import registry
from calc.chemicals.cas import check_digit_holds, hyphenated
from calc.inventory.support import bc_list
from calc.sheet.figures import figures_beside

ENTRIES = bc_list.entries()


def test_the_list_is_as_long_as_the_report_says_and_repeats_nothing():
    stated = figures_beside("calc.inventory.background")["listed_chemicals"].value
    assert len(ENTRIES) == stated == 572
    assert len({it.code for it in ENTRIES}) == len({it.name for it in ENTRIES}) == 572


def test_the_groups_are_as_long_as_appendix_iii():
    sizes = Counter(it.group for it in ENTRIES if it.group)
    assert sizes == {"dioxin": 14, "furan": 20, "PAH": 45, "PCB": 10}
    assert set(sizes) == set(bc_list.GROUPS)


def test_every_number_passes_its_check_digit():
    numbers = [it.code for it in ENTRIES if not re.fullmatch(r"TEMP-\d\d-\d", it.code)]
    numbers += [it.usual_number for it in ENTRIES if it.usual_number]
    assert [it for it in numbers if hyphenated(it) != it or not check_digit_holds(it)] == []


def test_a_name_that_the_registry_knows_has_the_registrys_number():
    known = [(it, chemical) for it in ENTRIES if (chemical := registry.find(it.name))]
    assert len(known) > 200
    assert [it.name for it, same in known if it.cas and registry.find(it.cas) != same] == []


def test_every_entry_is_found_by_its_own_name_and_code():
    assert [it for it in ENTRIES if not bc_list.find(it.name) == bc_list.find(it.code) == it] == []


@pytest.mark.parametrize(
    ("text", "code", "group"),
    [
        ("Chlordane", "57-74-9", None),
        ("4,4'-DDD", "72-54-8", None),
        ("methyl mercaptan", "74-93-1", None),
        ("Chromium", "7440-47-3", None),
        ("7439-89-6", "15438-31-0", None),
        ("78-93-3", "78-93-3", None),
        ("furan", "110-00-9", None),
        ("temp-00-1", "TEMP-00-1", "dioxin"),
        ("35822469", "TEMP-00-1", "dioxin"),
        ("1,2,3,6,7,8-Hexachlorodibenzo-p-dioxin", "57653-85-7", "dioxin"),
        ("34465-46-8", "TEMP-06-8", "dioxin"),
        ("Dibenzofuran", "132-64-9", "furan"),
        ("POM", "TEMP-08-5", "PAH"),
        ("Tetrachlorobiphenyls", "26914-33-0", "PCB"),
    ],
)
def test_an_entry_is_found_with_its_group(text, code, group):
    assert (bc_list.find(text).code, bc_list.group_of(text)) == (code, group)


@pytest.mark.parametrize("text", ["", "()", "54-74-9", "TEMP-99-9", "benzen", "Acetamide"])
def test_nothing_is_guessed(text):
    assert bc_list.find(text) is None
