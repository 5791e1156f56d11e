"""Find the lines of a worksheet's declaration, so that a fault can point at one."""

import ast
import sys
from pathlib import Path

from calc import catalog


class Declaration:
    """The source code of one worksheet's `Worksheet(...)` call.

    A part of it is named by its keywords and keys, such as `"example", "results", "allowable"`.
    """

    def __init__(self, worksheet_id: str) -> None:
        module = catalog.index()[worksheet_id].module
        self.path = module.replace(".", "/") + ".py"
        self._source = Path(str(sys.modules[module].__file__)).read_text(encoding="utf-8")
        self._assigned = {
            ast.unparse(node.targets[0] if isinstance(node, ast.Assign) else node.target): value
            for node in ast.parse(self._source).body
            if isinstance(node, ast.Assign | ast.AnnAssign) and (value := node.value)
        }

    def where(self, *names: str) -> str:
        """The file and line of a part, or of the nearest part around it that can be found."""
        if node := self._find(names):
            return f"{self.path}:{node.lineno}"
        return self.where(*names[:-1]) if names else f"{self.path}:1"

    def as_written(self, *names: str) -> str | None:
        node = self._find(names)
        return ast.get_source_segment(self._source, node) if node else None

    def _find(self, names: tuple[str, ...]) -> ast.expr | None:
        node = self._assigned.get("WORKSHEET")
        for name in names:
            if isinstance(node, ast.Name):
                node = self._assigned.get(node.id)
            node = _parts(node).get(name)
        return node


def _parts(node: ast.expr | None) -> dict[object, ast.expr]:
    if isinstance(node, ast.Call):
        return {each.arg: each.value for each in node.keywords}
    if isinstance(node, ast.Dict):
        pairs = zip(node.keys, node.values, strict=True)
        return {key.value: value for key, value in pairs if isinstance(key, ast.Constant)}
    return {}
