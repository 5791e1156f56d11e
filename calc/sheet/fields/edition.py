"""The input `edition`, which the kit adds to every worksheet whose source has more than one."""

from calc.sheet import sources
from calc.sheet.fields.base import EDITION, Inputs, InputsT
from calc.sheet.fields.choices import Choice


def edition_options(subject: str) -> dict[str, str]:
    """Each edition's name by its id, with the newest first."""
    return {key: it.name for key, it in reversed(sources.editions(subject).items())}


class EditionChoice(Choice):
    """The edition to judge by. Left blank, it is the rule in force."""

    def __init__(self, subject: str) -> None:
        super().__init__("Edition of the rule", edition_options(subject))
        self.starts_as = next(iter(self.options))
        self.optional()

    def implied(self, owner: Inputs) -> object:
        return self.starts_as

    def accepts(self) -> str:
        return f"{super().accepts()}; left out, it is {self.starts_as}"


def with_edition_choice(inputs: type[InputsT], subject: str) -> type[InputsT]:
    """`inputs` with `edition` as its first field, if the source has editions to choose from."""
    if len(sources.editions(subject)) == 1:
        return inputs
    return type(inputs.__name__, (inputs,), {EDITION: EditionChoice(subject)})
