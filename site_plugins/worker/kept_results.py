"""The models' results, which the worker keeps on the device from one visit to the next."""

import json
from collections.abc import Callable
from pathlib import Path

from calc.sheet.kept_results import KeptResults, Postponed
from site_plugins.worker.archives import MissingResource


class DeviceResults(KeptResults):
    """Reads what the worker has put at `path` when first needed, and hands it each new result."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path: Path | None = path
        self.on_result: Callable[[str, str], object] = lambda *_: None
        self.postpones = False
        """Work that has no kept result raises `Postponed`, as it should while the user types."""

    def result(self, question: str, work: Callable[[], str]) -> str:
        if self._path:
            if not self._path.exists():
                raise MissingResource("results", self._path)
            self.results, self._path = dict(json.loads(self._path.read_bytes())), None
        if question not in self.results:
            if self.postpones:
                raise Postponed
            self.on_result(question, super().result(question, work))
        return super().result(question, work)
