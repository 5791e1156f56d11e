"""Make one row of several results for the same point, always toward higher emissions."""

from collections import Counter
from typing import NamedTuple, cast

from calc.chemicals.pollutant import NamedChemical
from calc.chemicals.registry import Chemical
from calc.files.tables.columns.analyte_names import recognized
from calc.files.tables.columns.roles import LabRoles
from calc.files.tables.job import Job
from calc.files.tables.laboratory.amounts import Measured, is_less, sum_of
from calc.files.tables.result import Record, Value
from calc.sheet import Choice, Inputs, Quantity
from calc.sheet.problems import Unreadable, all_of, quoted

MERGED = "Repeats, or results outweighed by another for the same point"


class Key(NamedTuple):
    """Of results with one key, the highest counts. Those that differ only in `analyte` add up."""

    point: str
    occasion: object
    """The date, if dates stay apart, or anything that keeps a result to itself."""
    chemical: Chemical
    analyte: str


class Merger:
    def __init__(self, lab: LabRoles, job: Job) -> None:
        self._fields, self._lab, self._job = job.fields, lab, job
        own = (lab.location, lab.date, lab.analyte)
        self._describing = [
            name
            for name, it in self._fields.items()
            if name not in own and not isinstance(it, Quantity | Choice)
        ]
        """What belongs to one result, such as its method, and so goes wherever that does."""
        self._gases = [it for it in self._describing if isinstance(self._fields[it], NamedChemical)]
        self._records: dict[Key, Record] = {}
        self._counted: Counter[Key] = Counter()
        self._sampled_apart: set[Key] = set()
        self.used = 0
        """How many results went into the records."""

    def take(self, key: Key, new: Record, target: str) -> None:
        """`target` is the column that the record's result is in."""
        old = self._records.setdefault(key, new)
        rival = None if old is new else old.values.get(target)
        if target == self._lab.effluent:
            self._sampled_apart.add(key)
        if old is not new:
            self._keep_the_cautious(old, new, key.chemical)
            if target == self._lab.result and old.values[target] is not rival:
                for name in self._describing:
                    old.values[name] = new.values.get(name, Value(""))
        if rival is None:
            self._counted[key] += 1
        else:
            self._job.leave_out(MERGED, new.row if old.values[target] is rival else rival.row)

    def records(self) -> list[Record]:
        sums: dict[Key, Record] = {}
        added: dict[Key, list[str]] = {}
        for key, record in self._records.items():
            if self._settled(key, record):
                whole = key._replace(analyte="")
                added.setdefault(whole, []).append(key.analyte)
                if sums.setdefault(whole, record) is not record:
                    self._add(sums[whole], record, key.chemical)
        self._job.warnings += dict.fromkeys(
            f"{all_of(map(quoted, names))} are added together as {key.chemical.name}. "
            "If one includes another, leave that other out."
            for key, names in added.items()
            if len(names) > 1
        )
        return list(sums.values())

    def _keep_the_cautious(self, old: Record, new: Record, chemical: Chemical) -> None:
        for name, value in new.values.items():
            if name in self._describing:
                continue
            # The same ppmv can be another mass, if its calibration gas differs.
            held = old.values.setdefault(name, value)
            if held.typed != value.typed or (name == self._lab.result and held is not value):
                with self._job.reading(new.row, value.column, name):
                    if self._replaces(new, old, name, chemical):
                        old.values[name] = value

    def _replaces(self, new: Record, old: Record, name: str, chemical: Chemical) -> bool:
        field, typed = self._fields[name], [it.values[name].typed for it in (new, old)]
        if "" in typed and name != self._lab.effluent:
            return typed[0] != ""
        if isinstance(field, Quantity):
            newer, older = (self._measured(it, name, chemical) for it in (new, old))
            return is_less(newer, older) if name == self._lab.effluent else is_less(older, newer)
        if isinstance(field, Choice) and len({field.read(it, Inputs()).value for it in typed}) > 1:
            row = old.values[name].row
            raise Unreadable(f"This differs from row {row:,}, which is for the same point.")
        return False

    def _settled(self, key: Key, record: Record) -> bool:
        """An effluent from a sample of its own is dropped where it cannot be subtracted."""
        lab, job, used = self._lab, self._job, self._counted[key]
        if key in self._sampled_apart:
            effluent = self._measured(record, lab.effluent, key.chemical)
            with job.reading(effluent.value.row, effluent.value.column, lab.effluent):
                influent = self._measured(record, lab.result, key.chemical)
                if lab.result not in record.values or is_less(influent, effluent):
                    del record.values[lab.effluent]
                    job.leave_out("Effluent whose influent is missing or lower", effluent.value.row)
                    used -= 1
        self.used += used
        return used > 0

    def _add(self, total: Record, part: Record, chemical: Chemical) -> None:
        results = [it for it in (self._lab.result, self._lab.effluent) if it in part.values]
        for name in results:
            with self._job.reading(part.values[name].row, part.values[name].column, name):
                both = (self._measured(it, name, chemical) for it in (total, part))
                total.values[name] = sum_of(*both)
        rest = {name: it for name, it in part.values.items() if name not in results}
        self._keep_the_cautious(total, Record(part.row, rest), chemical)

    def _measured(self, record: Record, name: str, chemical: Chemical) -> Measured:
        weight = chemical.molecular_weight
        for it in () if weight else self._gases:
            named = record.values.get(it, Value("")).typed or self._job.options.given.get(it, "")
            weight = gas.molecular_weight if (gas := recognized(str(named))) else None
        field = cast("Quantity", self._fields[name])
        return Measured(record.values.get(name, Value("")), field, weight)
