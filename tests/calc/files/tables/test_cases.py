"""Small files that are easily misread, each run through the command to its verdict."""

import json
from pathlib import Path

import pytest

from calc.cli import main

CASES = sorted(it.parent for it in Path(__file__).parent.glob("cases/*/case.json"))


@pytest.mark.parametrize("folder", CASES, ids=lambda it: it.name)
def test_a_file_gives_its_result_or_its_question(folder, monkeypatch, capsys):
    case = json.loads((folder / "case.json").read_text(encoding="utf-8"))
    monkeypatch.chdir(folder)

    def run(*flags):
        main(["run", *case["args"], *flags, "--format", "json"])
        return json.loads(capsys.readouterr().out)

    if "asks" in case:
        [error] = run()["errors"]
        assert case["asks"] in error["message"]
    if "results" in case:
        report = run(*case.get("answer", ()))
        assert report["verdict"] == case.get("verdict")
        results = {name: report["results"][name]["value"] for name in case["results"]}
        assert results == pytest.approx(case["results"], rel=0.002)
        if "provisional" in case:
            [doubt] = [it["text"] for it in report["notes"] if it["code"] == "file-doubt"]
            assert case["provisional"] in doubt
            assert report["conclusion"]["provisional"]
