"""A per-user cache for what is slow to fetch or compile."""

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from calc.files.atomic_write import write_whole

_MOST_KEPT = 80


def digest(*parts: bytes) -> str:
    """A short name that changes whenever any part does."""
    return hashlib.sha256(b"".join(hashlib.sha256(it).digest() for it in parts)).hexdigest()[:12]


def folder() -> Path:
    return Path(os.environ.get("DOWNWIND_CACHE") or user_cache_path("downwind"))


def cached(name: str, make: Callable[[], bytes], *, sha256: str | None = None) -> bytes:
    """The cached file `name`, made first if it is absent or fails its checksum."""
    path = folder() / "runtime" / name
    with suppress(OSError):
        content = path.read_bytes()
        if sha256 in (None, hashlib.sha256(content).hexdigest()):
            with suppress(OSError):
                path.touch()
            return content
    content = make()
    # Without a writable cache the build is only slower.
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, content)
        # Each edit to calc/ adds an entry, so drop the ones unused for longest.
        by_last_use = sorted(path.parent.iterdir(), key=lambda each: each.stat().st_mtime)
        for stale in by_last_use[:-_MOST_KEPT]:
            stale.unlink()
    return content
