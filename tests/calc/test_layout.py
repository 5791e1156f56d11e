"""The layout that the architecture page promises."""

import pkgutil
from importlib import import_module

import pytest

from calc import catalog
from tests.support import ROOT

SUBJECTS = sorted(it.parent.name for it in ROOT.glob("calc/*/source.toml"))


@pytest.mark.parametrize("subject", SUBJECTS)
def test_each_module_at_the_top_of_a_subject_is_a_worksheet_named_after_its_id(subject):
    found = pkgutil.iter_modules(import_module(f"calc.{subject}").__path__)
    modules = {f"calc.{subject}.{it.name}" for it in found if not it.ispkg}
    named_after_ids = {
        f"calc.{subject}.{worksheet_id.removeprefix(f'{subject}-').replace('-', '_')}"
        for worksheet_id, entry in catalog.index().items()
        if entry.subject == subject
    }
    assert modules == named_after_ids, "Move a helper into support/, or a folder named for its job."
