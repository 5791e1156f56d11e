"""A script that prints what each worked example gives, for whichever `calc` is on the path.

It also runs against earlier revisions, so it asks as little of `calc` as it can.
"""

import json
from collections.abc import Iterator, Mapping

import calc
from calc import catalog


def _examples() -> Iterator[tuple[str, Mapping[str, object], str]]:
    """Each example's key, inputs and edition. After the first edition, the key is `ID@EDITION`."""
    for worksheet_id in calc.worksheet_ids():
        worksheet = catalog.worksheet(worksheet_id)
        inputs = {name: it for name, it in worksheet.example.inputs.items() if name != "edition"}
        newest_first = list(getattr(worksheet.inputs.fields.get("edition"), "options", ()))
        yield worksheet_id, inputs, newest_first[-1] if newest_first else ""
        for edition in reversed(newest_first[:-1]):
            yield f"{worksheet_id}@{edition}", inputs, edition


def _outcome(key: str, inputs: Mapping[str, object], edition: str) -> dict[str, object]:
    worksheet_id = key.partition("@")[0]
    try:
        report = calc.run(worksheet_id, {**inputs, "edition": edition} if edition else inputs)
    except Exception as error:  # one broken example must not hide what became of the others
        return {"inputs": inputs, "error": str(error)}
    return {"inputs": inputs} | {it: report[it] for it in ("verdict", "results", "tables")}


if __name__ == "__main__":
    print(json.dumps({it[0]: _outcome(*it) for it in _examples()}, default=str))
