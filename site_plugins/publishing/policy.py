"""The content security policy: only the site's own code runs, and nothing leaves the site."""

import base64
import hashlib
import re
from collections.abc import Iterable
from pathlib import Path

_INLINE_SCRIPT = re.compile(r"<script>(.*?)</script>", re.DOTALL)
# The policy binds only what follows it, and the encoding has to come first of all.
_START_OF_HEAD = re.compile(r"<head>(\s*<meta charset=[^>]*>)?")


def policy_for(pages: Iterable[str]) -> str:
    """The one policy for all these pages.

    Instant navigation keeps the first page's policy in force, so they cannot differ.
    """
    hashes = {_hash(script) for page in pages for script in _INLINE_SCRIPT.findall(page)}
    return "; ".join(
        [
            "default-src 'self'",
            " ".join(["script-src 'self' 'wasm-unsafe-eval'", *sorted(hashes)]),
            "style-src 'self' 'unsafe-inline'",  # Markdown aligns a table's columns inline
            "img-src 'self' data:",  # Material's icons
            "object-src 'none'",
            "base-uri 'none'",
            "form-action 'self'",
        ]
    )


def apply_policy(site: Path) -> str:
    """Write the policy into every page, for hosts that send no headers of ours, and return it."""
    pages = {path: path.read_text(encoding="utf-8") for path in site.rglob("*.html")}
    policy = policy_for(pages.values())
    tag = f'<meta http-equiv="Content-Security-Policy" content="{policy}">'
    for path, page in pages.items():
        path.write_bytes(_START_OF_HEAD.sub(lambda head: head[0] + tag, page, count=1).encode())
    return policy


def _hash(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"
