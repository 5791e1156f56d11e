"""What the speciation worksheet asks for. Its profile tables are shaped like SPECIATE's three."""

import re
from collections.abc import Iterable, Iterator

from calc.chemicals.cas import check_digit_holds, hyphenated
from calc.inventory.agency_files import (
    ff10,
    gsref,
    speciate_profiles,
    speciate_properties,
    speciate_species,
)
from calc.inventory.profiles.pollutant_codes import NMOG, PM, PM10, PM25, TOG, VOC, total_named
from calc.inventory.support.source_codes import Ff10Details, Scc
from calc.sheet import (
    Bounds,
    Choice,
    Heading,
    Inputs,
    Objection,
    Quantity,
    Table,
    Text,
    Year,
    YesNo,
    rule,
)
from calc.sheet.fields.base import Reading, as_text
from calc.sheet.fields.quantity import InAYear
from calc.sheet.problems import Unreadable, one_of, quoted

ANY_SIZE = "any-size"
DIVIDES = {
    VOC: "VOC",
    TOG: "Total organic gas (TOG)",
    NMOG: "Organic gas without methane",
    PM25: "PM2.5",
    PM10: "PM10",
    PM: "Total PM",
    ANY_SIZE: "PM of any size",
}
SPLIT = (VOC, TOG, PM25, PM10, PM)


class ProfileCode(Text):
    def __init__(self, *, hint: str = "") -> None:
        super().__init__("Profile", hint=hint)
        self.also_titled("profile code", "profile number", "profile id")

    def read(self, typed: object, owner: Inputs) -> Reading[str]:
        code = super().read(typed, owner).value.upper()
        # Spreadsheets drop the leading zero of 0121.
        code = code.zfill(4) if code.isdecimal() else code
        return Reading(code, code)

    def ask(self) -> str:
        return "Enter the profile's code."


class PollutantCode(Text):
    """A field for what a total is of. Any code is taken, so that none is lost from a file."""

    def suggestions(self) -> list[str]:
        return list(SPLIT)


class ModelingScc(Scc):
    """A field for an SCC that may have letters, as 28100010F0 has in EPA's modeling files."""

    def read(self, typed: object, owner: Inputs) -> Reading[str]:
        code = as_text(typed, self.accepts()).upper()
        if re.fullmatch(r"2[0-9]{6}[0-9A-Z]{3}", code):
            return Reading(code, code)
        return super().read(typed, owner)


class Region(Text):
    def read(self, typed: object, owner: Inputs) -> Reading[str]:
        code = (text := as_text(typed, "a FIPS code")).zfill(5)
        if not re.fullmatch(r"(?!00)[0-9]{5}", code):
            mend = "Enter five digits, such as 16001 for a county or 16000 for its state."
            raise Unreadable(f"{quoted(text)} is not a FIPS code. {mend}")
        return Reading(code, code)


class CasNumber(Text):
    def __init__(self) -> None:
        super().__init__("CAS number")
        self.also_titled("CAS No", "CAS RN")

    def read(self, typed: object, owner: Inputs) -> Reading[str]:
        text = as_text(typed, "a CAS number")
        if not ((cas := hyphenated(text)) and check_digit_holds(cas)):
            raise Unreadable(f"{quoted(text)} is not a CAS number. Check it, or leave it blank.")
        return Reading(cas, cas)


class SpeciationSource(Ff10Details):
    source = Text("Source").also_titled("source name", "name")
    emissions = InAYear(
        "Total emitted", "kg", offered=("kg", "Mg", "lb", "ton"), hint="After any control."
    ).also_titled("total", "amount")
    pollutant = PollutantCode(
        "What the total is", hint=f"{one_of(SPLIT)}. If blank, VOC or PM as the profile suggests."
    ).optional()
    profile = ProfileCode(hint="0121, 42301, or one that you add below.").optional()
    scc = ModelingScc(hint="It finds a profile, if you name none.").optional()

    @rule("profile")
    def can_be_given_a_profile(self) -> str | None:
        if self.profile is None and self.scc is None:
            return "Enter a profile's code, or an SCC to find one by."
        return None


class ProfileRow(Inputs):
    profile = ProfileCode()
    name = Text("Name").also_titled("profile name").optional()
    divides = Choice("Its percentages are of", DIVIDES)
    tog_to_voc = Quantity(
        "TOG-to-VOC ratio",
        "",
        bounds=Bounds(at_least=0.95),  # SPECIATE's rounding takes a few just under 1
        hint="Organic gas for each unit of VOC. It is 1 or more.",
    ).optional()


class Share(Inputs):
    profile = ProfileCode().carried_down()
    species = Text("Species", hint="A name, or SPECIATE's id.").also_titled(
        "species name", "chemical", "pollutant", "compound"
    )
    cas = CasNumber().optional()
    percent = Quantity("Share by weight", "%").also_titled("weight percent", "share")


class SpeciesRow(Inputs):
    species = Text("Species id")
    name = Text("Name")
    cas = CasNumber().optional()
    hap = YesNo("Is it a HAP?").optional()
    non_voc = YesNo("Is it exempt from VOC?").optional()


class Assignment(Inputs):
    scc = ModelingScc(hint="Blank for every code.").optional()
    profile = ProfileCode()
    pollutant = PollutantCode("Pollutant")
    narrowed = Heading("Only for one place")
    fips = Region("FIPS code", hint="A county's, or a state's and 000.").optional()
    facility_id = Text("Facility id").optional()
    unit_id = Text("Unit id").optional()
    release_point = Text("Release point id").optional()
    process_id = Text("Process id").optional()

    @rule("pollutant")
    def is_for_a_total(self) -> str | None:
        return None if total_named(self.pollutant) else f"Enter {one_of(SPLIT)}."

    @rule("fips")
    def places_its_facility(self) -> str | None:
        if self.facility_id and not self.fips:
            return "Enter the FIPS code of the facility's county."
        return None


class Speciation(Inputs):
    sources = Table(
        "Sources",
        SpeciationSource,
        row_noun="source",
        most_rows=500_000,
        named_by=("source",),
        bulk=True,
        hint="Type them, or choose a table or an FF10 point or nonpoint file.",
    ).reading_agency_files(ff10.reshape)
    year = Year("Inventory year", hint="An FF10 file needs it.").optional()
    more_profiles = Heading(
        "More profiles",
        "Two are built in: 0121 for the VOC from burning prunings, and 42301 for the particles "
        "from burning slash. Add your own, or SPECIATE's.",
    )
    profiles = (
        Table(
            "Profiles",
            ProfileRow,
            row_noun="profile",
            most_rows=20_000,
            key="profile",
            bulk=True,
            hint="Your own, or SPECIATE's PROFILES table.",
        )
        .reading_agency_files(speciate_profiles.reshape)
        .looked_up_by("profile")
        .optional()
    )
    species = (
        Table(
            "What each profile holds",
            Share,
            row_noun="share",
            most_rows=500_000,
            bulk=True,
            hint="Your own, or SPECIATE's SPECIES table.",
        )
        .reading_agency_files(speciate_species.reshape)
        .looked_up_by("profile")
        .optional()
    )
    species_properties = (
        Table(
            "Names for species ids",
            SpeciesRow,
            row_noun="name",
            most_rows=20_000,
            key="species",
            bulk=True,
            hint="SPECIATE's SPECIES_PROPERTIES table. Your own profiles do not need it.",
        )
        .reading_agency_files(speciate_properties.reshape)
        .looked_up_by("species")
        .optional()
    )
    assignments = (
        Table(
            "Profiles by SCC",
            Assignment,
            row_noun="assignment",
            most_rows=200_000,
            bulk=True,
            hint="For sources that name no profile. It takes a GSREF file.",
        )
        .reading_agency_files(gsref.reshape)
        .optional()
    )

    @rule("species_properties")
    def names_the_ids(self) -> str | None:
        """Without this table, no profile of SPECIATE's could be used."""
        if self.species and not self.species_properties:
            ids = filter(str.isdecimal, self.species.usable.column(Share.species))
            return next(map(_unnamed, ids), None)
        return None

    def objections(self) -> Iterable[Objection]:
        """The faults in the profiles that sources name. Any others are harmless until used."""
        named = dict.fromkeys(source.answers.get("profile") for source in self.sources)
        return [it for code in named if code for it in self.faults_in(str(code))]

    def faults_in(self, profile: str) -> Iterator[Objection]:
        """What is wrong with the rows, in all three tables, that make up a profile."""
        yield from self.profiles.objections_to(profile) if self.profiles else ()
        yield from self.species.objections_to(profile) if self.species else ()
        seen, names = set(), self.species_properties
        for row in self.species.look_up(profile) if self.species else ():
            if not (species := str(row.answers.get("species", ""))):
                continue
            if species.casefold() in seen:
                message = f"Profile {profile} has {quoted(species)} already. Keep one row."
                yield Objection(row, "species", message)
            elif names and species.isdecimal() and not names.look_up(species):
                yield Objection(row, "species", _unnamed(species))
            elif names:
                yield from names.objections_to(species)
            seen.add(species.casefold())


def _unnamed(species: str) -> str:
    mend = "Add the SPECIES_PROPERTIES table from the same release of SPECIATE."
    return f"Species {species} has no name. {mend}"
