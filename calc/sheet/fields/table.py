"""A list of rows, each with the same fields."""

from typing import Generic

from calc.sheet.fields.base import Field, InputsT


class Table(Field[list[InputsT]], Generic[InputsT]):
    """Rows declared by an `Inputs` class. `key` is the column that names a row, uniquely."""

    kind = "table"

    def __init__(
        self,
        label: str,
        row: type[InputsT],
        *,
        row_noun: str,
        most_rows: int,
        key: str | None = None,
        hint: str = "",
    ) -> None:
        super().__init__(label, hint=hint)
        self.row = row
        self.row_noun = row_noun
        self.most_rows = most_rows
        self.key = key

    def is_blank(self, typed: object) -> bool:
        if isinstance(typed, list | tuple):
            # A required table keeps its first blank row, so that each cell can ask for itself.
            return not typed or (not self.required and all(map(self.is_blank_row, typed)))
        return super().is_blank(typed)

    def is_blank_row(self, typed: object) -> bool:
        columns = self.row.fields
        return isinstance(typed, dict) and all(
            name in columns and columns[name].is_blank(cell) for name, cell in typed.items()
        )

    def ask(self) -> str:
        return f"Add at least one {self.row_noun}."

    def accepts(self) -> str:
        return f"a list with an object for each {self.row_noun}"
