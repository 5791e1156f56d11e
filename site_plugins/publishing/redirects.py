"""The small pages that stand at the old addresses of moved ones."""

from html import escape
from urllib.parse import quote

from site_plugins.pages.page import Page

_REDIRECT = """<!doctype html>
<html lang="en">
<head><meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<title>This page has moved</title>
<link rel="canonical" href="{target}">
<noscript><meta http-equiv="refresh" content="0; url={target}"></noscript>
</head>
<body>
<p>This page has moved to <a href="{target}">{title}</a>.</p>
<script src="{script}"></script>
</body>
</html>
"""


def redirects(pages: list[Page], script: str) -> dict[str, bytes]:
    """Each redirect page, by its path within the site. `script` is the path of `moved.js`."""
    files = {}
    for page in pages:
        for old in page.old_addresses:
            root = "../" * old.count("/")
            files[f"{old}index.html"] = _REDIRECT.format(
                target=root + quote(page.address), title=escape(page.title), script=root + script
            ).encode()
    return files
