"""Choose a source's factors. Sources that are alike share one selection, for speed."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from calc.inventory.estimating import note_kinds
from calc.inventory.estimating.activity_units import kilograms_per
from calc.inventory.estimating.controls import GAS, PARTICULATE
from calc.inventory.estimating.factor_fit import OWN, FittedFactor, Misfit, fit_factor
from calc.inventory.estimating.inputs import (
    ACTIVITY,
    BOTH,
    FAMILY,
    FUEL,
    FULL,
    FactorChoice,
    InventorySource,
    OwnEstimate,
)
from calc.inventory.estimating.library import (
    FAMILY_DIGITS,
    Factor,
    FactorLibrary,
    FactorSets,
    count,
    pollutant_name,
)
from calc.sheet import Entered, NoteKind
from calc.sheet.notes import UPPER_BOUND

MANUAL = "manual"

# What a row of emissions says about itself, by the note that explains it.
REMARKS = {
    note_kinds.ZERO_FACTOR: "Factor of zero: not shown to be absent",
    UPPER_BOUND: "Factor is an upper bound",
    note_kinds.CONTROLLED_FACTOR: "Controlled factor, as it stands",
    note_kinds.CONTROLLED_FACTOR_NO_CONTROL: "Controlled factor, but the source has no control",
    note_kinds.CONTROL_ADDS: "Controlled factor, since it is the higher",
    note_kinds.CONTROL_UNDONE: "Factor converted to uncontrolled",
    note_kinds.PHASE_UNKNOWN: "No control applied: neither kind is known to remove it",
    note_kinds.BASE_AMBIGUOUS: "Activity used, though the fuel fits too",
    note_kinds.REPLICATE_UNUSABLE: "Another of its factors could not be used",
    note_kinds.UNKNOWN_POLLUTANT: "Not a known pollutant",
}
_LEFT_OUT = Misfit(note_kinds.LEFT_OUT, "You left it out.")
_UNREADABLE = Misfit(
    note_kinds.FACTOR_UNREADABLE, "Table 6 found it, but its value cannot be read."
)


class SelectedFactor(NamedTuple):
    """How one pollutant is estimated: by a factor, or by the user's own figure."""

    key: str
    cas: str
    pollutant: str
    match: str
    fitted: FittedFactor | None
    """None for the user's own estimate."""
    own_quantity: Entered | None = None
    """The estimate, or the pollutant's own base quantity."""
    phase: str = ""
    """Which of the source's controls applies. Empty if neither does."""
    own_control: Entered | None = None
    spread: tuple[float, float] | None = None
    flags: tuple[NoteKind, ...] = ()


class NotEstimated(NamedTuple):
    """A pollutant that the library knows for this source, and that has no estimate."""

    cas: str
    pollutant: str
    misfit: Misfit


class FactorSelection:
    """The factor to use for each of a source's pollutants, and those that have none."""

    def __init__(
        self,
        source: InventorySource,
        scc: str,
        library: FactorLibrary,
        choices: Mapping[str, FactorChoice],
        estimates: Mapping[str, OwnEstimate],
    ) -> None:
        """Select the factors. `choices` and `estimates` are this source's, by pollutant key."""
        self.scc = scc
        self.sets = sets = library.sets(scc)
        self.counts = count(sets.full), count(sets.family)
        self.items: list[SelectedFactor] = []
        self.gaps: list[NotEstimated] = []
        self.wanted: dict[Misfit, None] = {}
        """Each request for variables, even where another factor could be used."""
        self.shareable = not (choices or estimates)
        """Whether it also serves other sources with the same code, units and kinds of control."""
        self._source, self._choices = source, choices
        given = {ACTIVITY: source.activity, FUEL: source.fuel}
        self._given = {name: it for name, it in given.items() if it is not None}
        self._usual_bases = self._chosen(source.base)
        self._values = dict(source.variables or ())

        offered = _offered(sets, source.factor_set)
        for key in {**offered, **choices}:
            if key not in estimates:
                self._add(key, offered.get(key) or sets.full.get(key) or sets.family[key])
        self.items += (_manual(key, it) for key, it in estimates.items())
        covered = {*offered, *choices, *estimates}
        self.addable = [key for key in sets.only_in_family if key not in covered]
        if source.factor_set != FAMILY:
            unread = library.unreadable(scc).items()
            self.gaps += (
                NotEstimated(cas, name, _UNREADABLE) for cas, name in unread if cas not in covered
            )

    def fit(self, factor: Factor) -> FittedFactor | Misfit:
        """How a factor applies to this source, or why it cannot."""
        choice = self._choices.get(factor.key)
        meant = choice and (not choice.factor or choice.named_among([factor]))
        tested = choice.tested_control if choice and meant else None
        bases = {name: it.unit for name, it in self._bases(choice).items()}
        return fit_factor(factor, bases, self._values, None if tested is None else tested.value)

    def _bases(self, choice: FactorChoice | None) -> dict[str, Entered]:
        if choice and choice.quantity is not None:
            return {OWN: choice.quantity}
        return self._chosen(choice.base) if choice and choice.base else self._usual_bases

    def _chosen(self, base: str | None) -> dict[str, Entered]:
        return {name: it for name, it in self._given.items() if base in (None, name)}

    def _add(self, key: str, factors: list[Factor]) -> None:
        choice = self._choices.get(key)
        if choice and choice.leave_out:
            self.gaps.append(NotEstimated(factors[0].cas, factors[0].pollutant, _LEFT_OUT))
            return
        named = choice.named_among(self.sets.of(key)) if choice else None
        if named:
            factors = (
                self.sets.full[key]
                if named.scc != self.scc[:FAMILY_DIGITS]
                else self.sets.family[key]
            )
        fits = [self.fit(it) for it in factors]
        candidates = [self.fit(named)] if named else fits
        misfits = [it for it in candidates if isinstance(it, Misfit)]
        self.wanted |= dict.fromkeys(it for it in misfits if it.variables)
        if usable := [it for it in candidates if isinstance(it, FittedFactor)]:
            best = self._preferred(usable, choice)
            doubtful = any(it.kind != note_kinds.CONDITION_NOT_MET for it in misfits)
            self.items.append(self._item(best, fits, choice, doubtful))
        else:
            misfit = max(misfits, key=lambda candidate: bool(candidate.variables))
            self.gaps.append(NotEstimated(factors[0].cas, factors[0].pollutant, misfit))

    def _preferred(self, usable: list[FittedFactor], choice: FactorChoice | None) -> FittedFactor:
        """The highest factor, less the controlled ones that an uncontrolled one stands for."""
        finalists = [it for it in usable if not it.controlled or it.factor.control_may_add]
        finalists = usable if all(it.controlled for it in usable) else finalists
        if len({it.base for it in finalists}) == 1:
            return max(finalists, key=lambda fit: (fit.rate, not fit.controlled))
        self.shareable = False  # which is highest now hangs on this source's own amounts
        bases = self._bases(choice)
        return max(finalists, key=lambda it: (it.rate * bases[it.base].value, not it.controlled))

    def _item(
        self,
        best: FittedFactor,
        fits: list[FittedFactor | Misfit],
        choice: FactorChoice | None,
        doubtful: bool,
    ) -> SelectedFactor:
        factor = best.factor
        own_control = choice.control if choice else None
        usable = [it for it in fits if isinstance(it, FittedFactor)]
        flags = [*self._flags(best, usable, choice), *[note_kinds.REPLICATE_UNUSABLE] * doubtful]
        return SelectedFactor(
            factor.key,
            factor.cas,
            factor.pollutant,
            FULL if len(factor.scc) > FAMILY_DIGITS else FAMILY,
            best,
            own_quantity=choice.quantity if choice else None,
            phase="" if best.controlled or own_control is not None else factor.credited_phase,
            own_control=None if best.controlled else own_control,
            spread=_spread(best, usable),
            flags=tuple(flags),
        )

    def _flags(
        self, best: FittedFactor, usable: list[FittedFactor], choice: FactorChoice | None
    ) -> Iterator[NoteKind]:
        factor = best.factor
        own_control = choice.control if choice else None
        if best.value == 0:
            yield note_kinds.ZERO_FACTOR
        if factor.given_as in ("range", "less than"):
            yield UPPER_BOUND
        is_users_choice = choice is not None and choice.factor
        if best.controlled and not is_users_choice and not all(it.controlled for it in usable):
            yield note_kinds.CONTROL_ADDS
        elif best.controlled:
            has_control = self._has_control(factor.phase, own_control)
            yield (
                note_kinds.CONTROLLED_FACTOR
                if has_control
                else note_kinds.CONTROLLED_FACTOR_NO_CONTROL
            )
        elif own_control is None and factor.holds_after_its_control:
            yield from [note_kinds.CONTROLLED_FACTOR] * self._has_control(PARTICULATE, None)
        elif own_control is None and not factor.credited_phase:
            yield from [note_kinds.PHASE_UNKNOWN] * self._has_control(factor.phase, None)
        if best.tested_control is not None:
            yield note_kinds.CONTROL_UNDONE
        fuel = self._bases(choice).get(FUEL)
        if best.base == ACTIVITY and fuel is not None and kilograms_per(factor.unit, fuel.unit):
            yield note_kinds.BASE_AMBIGUOUS

    def _has_control(self, phase: str, own: Entered | None) -> bool:
        controls = {PARTICULATE: self._source.pm_control, GAS: self._source.voc_control}
        bearing = [own] if own is not None else [controls[phase]] if phase else controls.values()
        return any(it is not None and it.value > 0 for it in bearing)


def _offered(sets: FactorSets, factor_set: str | None) -> dict[str, list[Factor]]:
    if factor_set == BOTH:
        return sets.full | {key: it for key, it in sets.family.items() if key not in sets.full}
    if factor_set:
        return sets.full if factor_set == FULL else sets.family
    return sets.full or sets.family


def _spread(best: FittedFactor, replicates: list[FittedFactor]) -> tuple[float, float] | None:
    """The lowest and highest of the factors like `best`, in its unit. None if it is alone."""
    figures = [
        fit.restated(figure) * (fit.kilograms_per / best.kilograms_per)
        for fit in replicates
        if (fit.base, fit.controlled) == (best.base, best.controlled)
        for figure in (fit.as_measured, *fit.factor.printed_range)
    ]
    return (min(figures), max(figures)) if len(figures) > 1 else None


def _manual(key: str, estimate: OwnEstimate) -> SelectedFactor:
    name = pollutant_name(estimate.cas)
    # A misspelt name would be added beside the factor that it was meant to replace.
    flags = () if name or not key[0].isalpha() else (note_kinds.UNKNOWN_POLLUTANT,)
    return SelectedFactor(
        key, estimate.cas, name or estimate.cas, MANUAL, None, estimate.emissions, flags=flags
    )
