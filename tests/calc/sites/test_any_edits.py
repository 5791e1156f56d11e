"""Whatever is done to a site, it gives what the same facts give when typed into one blank form."""

from itertools import count

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

import calc
from calc.sites.changes import apply
from calc.sites.computing import compute_site, draft_cache
from calc.sites.packet import as_saved
from calc.sites.site import FROM, ID, NAME, ROW, Run
from tests.calc.sites.support import PERMIT, linked, reopened, site_of, stack

POLLUTANTS = ("Benzene", "Toluene", "Ethylbenzene")
NAMES = st.sampled_from(["", "North", "north", "North (2)", "Point 0", "Vent"])
HEIGHTS = st.sampled_from(["6 m", "12 m", "18 m"])
AMOUNTS = st.integers(1, 500)
TONS_A_YEAR = 0.1e-3 * 3.153e7 * 2.205e-3 / 2000  # for each mg/m³ in 100 L/s


class EditedSite(RuleBasedStateMachine):
    """The facts are kept by id, apart from the site. Each rule changes both."""

    def __init__(self):
        super().__init__()
        self.numbers = count(2)
        self.heights = {"stack 0": "18 m"}
        self.under = {0: "stack 0"}
        """Each point's stack."""
        self.results = {"1": (0, "Benzene", 10)}
        """The point, pollutant and mg/m³ of each of the permit's rows."""
        self.hourly = {}
        self.own = []
        """Each typed emission's stack, and its lb/yr."""
        permit = Run("permit", "nebraska-permit", PERMIT | {"emissions": PERMIT["emissions"][:1]})
        permit.inputs["emissions"][0] = permit.inputs["emissions"][0] | {"point": "Point 0"}
        site = site_of(
            permit, stack("stack 0", source_name="Point 0"), Run("risk", "risk-screening", {})
        )
        self.site = linked(site, "risk-screening", "permit", "stack 0")

    def shown(self, run_id):
        return compute_site(self.site, only=[run_id])[run_id].run

    def edit(self, run_id, **answers):
        run = self.shown(run_id)
        self.site = self.site.with_runs(run._replace(inputs={**run.inputs, **answers}))

    def edit_rows(self, run_id, change):
        changed = (change(row) for row in self.shown(run_id).inputs["emissions"])
        self.edit(run_id, emissions=[row for row in changed if row])

    def name_of(self, stack_id):
        return next(
            it[NAME] for it in self.shown("risk").inputs["sources"] if it.get(FROM) == stack_id
        )

    def pick(self, data, items):
        return data.draw(st.sampled_from(sorted(items)))

    @rule(name=NAMES, height=HEIGHTS)
    def add_a_stack(self, name, height):
        run = stack(f"stack {next(self.numbers)}", source_name=name, height=height)
        self.heights[run.id] = height
        self.site = linked(self.site.with_runs(run), "risk-screening", run.id)

    @rule(data=st.data(), name=NAMES)
    def rename_a_stack(self, data, name):
        self.edit(self.pick(data, self.heights), source_name=name)

    @rule(data=st.data(), height=HEIGHTS)
    def change_a_height(self, data, height):
        self.heights[run_id := self.pick(data, self.heights)] = height
        self.edit(run_id, height=height)

    @precondition(lambda self: self.idle_stacks())
    @rule(data=st.data())
    def remove_an_idle_stack(self, data):
        del self.heights[run_id := self.pick(data, self.idle_stacks())]
        self.site = apply(self.site, "remove", run_id, keep=False).site

    def idle_stacks(self):
        return self.heights.keys() - self.under.values() - {it for it, _ in self.own}

    @rule(data=st.data(), pollutant=st.sampled_from(POLLUTANTS), amount=AMOUNTS)
    def add_or_correct_a_result(self, data, pollutant, amount):
        point = self.pick(data, self.under)
        key = next((k for k, it in self.results.items() if it[:2] == (point, pollutant)), None)
        rows = self.shown("permit").inputs["emissions"]
        like = next(it for it in rows if self.results[it[ID]][0] == point)
        key = key or f"row {next(self.numbers)}"
        row = like | {ID: key, "pollutant": pollutant, "concentration": f"{amount} mg/m3"}
        self.results[key] = point, pollutant, amount
        self.edit("permit", emissions=[row, *(it for it in rows if it[ID] != key)])
        self.edit("risk")  # as typing anything there does

    @rule(data=st.data(), amount=AMOUNTS)
    def add_a_point(self, data, amount):
        point, rows = next(self.numbers), self.shown("permit").inputs["emissions"]
        row = {ID: f"row {point}", "point": f"Point {point}", "concentration": f"{amount} mg/m3"}
        self.results[row[ID]] = point, "Benzene", amount
        self.edit("permit", emissions=[*rows, rows[0] | row | {"pollutant": "Benzene"}])
        self.put_under(point, self.pick(data, self.heights))

    @rule(data=st.data())
    def move_a_point(self, data):
        self.put_under(self.pick(data, self.under), self.pick(data, self.heights))

    def put_under(self, point, stack_id):
        self.under[point], name = stack_id, self.name_of(stack_id)
        keys = {f"{key}/{it[1]}" for key, it in self.results.items() if it[0] == point}
        self.edit_rows("risk", lambda row: row | {"source": name} if row.get(ROW) in keys else row)

    @rule(data=st.data())
    def rename_a_point(self, data):
        point, name = self.pick(data, self.under), {"point": f"Well {next(self.numbers)}"}
        self.edit_rows(
            "permit", lambda row: row | name if self.results[row[ID]][0] == point else row
        )

    @precondition(lambda self: len(self.results) > 1)
    @rule(data=st.data())
    def delete_a_result(self, data):
        key = self.pick(data, self.results)
        self.edit_rows("permit", lambda row: row if row[ID] != key else None)
        del self.results[key]
        self.under = {point: self.under[point] for point, *_ in self.results.values()}

    @rule(data=st.data())
    def add_a_highest_hour(self, data):
        key = self.pick(data, self.results)
        self.hourly[key] = hourly = f"{next(self.numbers)} lb/h"
        linked_row = f"{key}/{self.results[key][1]}"
        self.edit_rows(
            "risk", lambda row: row | {"hourly": hourly} if row.get(ROW) == linked_row else row
        )

    @rule(data=st.data(), amount=AMOUNTS)
    def type_an_emission(self, data, amount):
        self.own.append((stack_id := self.pick(data, self.heights), amount))
        row = {"source": self.name_of(stack_id), "pollutant": "Formaldehyde", "annual": amount}
        self.edit("risk", emissions=[*self.shown("risk").inputs["emissions"], row])

    @rule(data=st.data())
    def leave_an_origin_unfinished_while_typing_here(self, data):
        run_id = self.pick(data, ["permit", *self.heights])
        before = self.site.runs[run_id]
        self.site = self.site.with_runs(before._replace(inputs={}))
        assert compute_site(self.site)["risk"].outcome.conclusion is None
        self.edit("risk", preparer="A. Preparer")
        self.site = self.site.with_runs(before)

    @rule(tidied=st.booleans())
    def reload(self, tidied):
        site = as_saved(self.site, compute_site(self.site)) if tidied else self.site
        self.site = reopened(site)
        draft_cache.cache_clear()

    @invariant()
    def it_gives_what_a_blank_form_gives(self):
        found = compute_site(self.site)["risk"]
        assert found.problems == []
        for name, expected in calc.run("risk-screening", self.as_typed())["results"].items():
            if name in ("cancer_risk", "hazard_index", "acute_quotient"):
                value = expected["value"]  # it is words if no pollutant has that kind of effect
                wanted = value if isinstance(value, str) else pytest.approx(value, rel=1e-4)
                assert found.outcome.results[name].value == wanted

    @invariant()
    def nothing_typed_is_lost(self):
        kept = {row.get("hourly") for row in self.shown("risk").inputs["emissions"]}
        assert set(self.hourly.values()) <= kept

    def as_typed(self):
        def source(run_id, height):
            [offer] = (
                it["inputs"]["sources"][0]
                for it in calc.run("dispersion-screen", stack("", height=height).inputs)["carries"]
                if it["worksheet"] == "risk-screening"
            )
            return offer | {"source": run_id}

        emissions = [
            {"source": self.under[point], "pollutant": pollutant, "hourly": self.hourly.get(key)}
            | {"annual": f"{amount * TONS_A_YEAR} ton/yr"}
            for key, (point, pollutant, amount) in self.results.items()
        ]
        emissions += [
            {"source": it, "pollutant": "Formaldehyde", "annual": n} for it, n in self.own
        ]
        return {"sources": [source(*it) for it in self.heights.items()], "emissions": emissions}


EditedSite.TestCase.settings = settings(max_examples=30, stateful_step_count=20)
TestEditedSite = pytest.mark.slow(EditedSite.TestCase)
