"""The sites that the guidance leaves out (section 1) or refers to the agency (section 3A)."""

from collections.abc import Sequence

from calc.sheet import Conclusion, Heading, Inputs, NoteKind, Sheet, Verdict, YesNo, confirmation
from calc.sheet.problems import all_of

_OTHER_CARCINOGENS = NoteKind.warning(
    "other-carcinogens", "Another carcinogen would add to a risk that is already over the limit."
)

OUT_OF_SCOPE = Verdict(None, "The site cannot be approved", passes=False)

_ASK = "Ask the Petroleum Remediation Section's project manager how to assess the site."


class Scope(Inputs):
    scope = Heading("Limits of the guidance", "A yes here can put the site outside the guidance.")
    hazardous_waste_site = confirmation(
        "Is this a hazardous substance or hazardous waste cleanup?",
        assumption="this is not a CERCLA, RCRA or similar site",
        hint="Such as one under CERCLA (Superfund) or RCRA.",
    )
    guidance_approved = YesNo("Has the department approved using this guidance there?").only_when(
        "hazardous_waste_site", True
    )
    stationary_source = confirmation(
        "Are these routine emissions from a factory or other stationary source?",
        assumption="this is not a stationary source",
    )

    def exclusion(self) -> Conclusion | None:
        """Why the guidance does not cover this site at all, if it does not."""
        if self.stationary_source:
            reason = "It must not be used for a stationary source's routine emissions."
            next_step = "Ask the department's air quality staff which rules apply."
            return Conclusion(OUT_OF_SCOPE, reason, "stationary_source", (next_step,))
        if self.hazardous_waste_site and not self.guidance_approved:
            reason = "At a hazardous substance or waste site, the department must approve its use."
            return Conclusion(OUT_OF_SCOPE, reason, "hazardous_waste_site", (_ASK,))
        return None


class _OtherCarcinogens(Inputs):
    other_carcinogens = confirmation(
        "Is any carcinogen besides benzene known to be at the site?",
        assumption="benzene is the only carcinogen",
    )


class RiskScope(Scope, _OtherCarcinogens):
    def beyond_benzene(self, sheet: Sheet, *, passes: bool) -> Conclusion | None:
        """Why benzene's risk does not settle the matter, if it does not. A failure still stands."""
        if (excluded := self.exclusion()) or not self.other_carcinogens:
            return excluded
        reason = "This risk counts benzene only, and another carcinogen would add to it."
        if passes:
            return Conclusion(OUT_OF_SCOPE, reason, "other_carcinogens", (_ASK,))
        sheet.note(_OTHER_CARCINOGENS, f"{reason} {_ASK}")
        return None


def more_than_benzene(carcinogens: Sequence[str]) -> str:
    """The sentences for results that contradict "no carcinogen besides benzene"."""
    return (
        f"The laboratory found {all_of(carcinogens)}, for which EPA has a cancer risk. So benzene "
        f"is not the only carcinogen here, and the cancer risk test counts benzene alone. {_ASK}"
    )
