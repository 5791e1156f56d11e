"""A form's requests about figures that come from other runs.

`carried` is the form's record of them, and `upstream` holds every run that feeds it.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from calc.sheet.problems import Unreadable, some_of
from calc.sheet.worksheet import Draft, Worksheet
from calc.sites import carrying
from calc.sites.computing import with_origins
from calc.sites.differences import row_name, update_in_words
from calc.sites.site import Run, read_carried
from site_plugins.worker.sites.drafts import SavedRun, computed

_Records = Sequence[Mapping[str, Any]]
_MOST_NAMED = 3


def checked(
    worksheet: Worksheet[Any], draft: Draft, carried: _Records, upstream: Sequence[SavedRun]
) -> Draft:
    """The draft, with a note on whether each carried figure still holds."""
    return with_origins(_run(worksheet, draft.typed, carried), draft, computed(upstream))[0]


def take(
    worksheet: Worksheet[Any],
    inputs: Mapping[str, object],
    carried: _Records,
    offer: Mapping[str, Any],
    siblings: Sequence[str],
) -> dict[str, object]:
    run, offered = _run(worksheet, inputs, carried), read_carried(offer)
    said = "The figures were filled in."
    if left := carrying.left_behind(run, offered):
        names = some_of(left, _MOST_NAMED, row_name)
        said += (
            f" Rows that came from there before are still here: {names}. "
            "They will no longer be checked. Remove any that are now counted twice."
        )
    return _reply(carrying.take(run, offered, siblings), said)


def update(
    worksheet: Worksheet[Any],
    inputs: Mapping[str, object],
    carried: _Records,
    upstream: Sequence[SavedRun],
    origin: str,
) -> dict[str, object]:
    run, earlier = _run(worksheet, inputs, carried), computed(upstream)
    record = next((it for it in run.carried if it.origin == origin), None)
    offer = earlier[origin].offer_to(worksheet.id) if origin in earlier else None
    if record is None or offer is None:
        raise Unreadable("That run has no figures to give now. Your answers are as they were.")
    siblings = earlier[origin].siblings
    if offer == record:
        return _reply(carrying.restore(run, record, siblings), "The carried figures are back.")
    updated = carrying.update(run, offer, siblings)
    changes, _ = update_in_words(worksheet, run, updated, offer)
    return _reply(updated, f"The figures were brought up to date. {changes}".strip())


def _run(worksheet: Worksheet[Any], inputs: Mapping[str, object], carried: _Records) -> Run:
    return Run("", worksheet.id, inputs, carried=tuple(map(read_carried, carried)))


def _reply(run: Run, said: str) -> dict[str, object]:
    return {"inputs": run.inputs, "carried": [it.as_json() for it in run.carried], "said": said}
