"""A static host on loopback, under a sub-path, that can be told to misbehave as real ones do.

It sends what the site's `_headers` file asks for, and hears of each breach of the security policy.
"""

import mimetypes
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from fnmatch import fnmatchcase
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

SUB_PATH = "/agency/air/"

_POLICY = "Content-Security-Policy"
_TYPES = {".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm"}


class Reply(NamedTuple):
    status: int
    content_type: str
    body: bytes


class Host(ThreadingHTTPServer):
    daemon_threads = True
    request_queue_size = 64

    def __init__(self, root: Path) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.root = root
        self.url = f"http://127.0.0.1:{self.server_port}{SUB_PATH}"
        self.served: list[tuple[str, Reply]] = []
        self.tamper: Callable[[str, Reply], Reply] = lambda path, reply: reply
        self.header_rules = _header_rules(root / "_headers")
        self.violations: list[str] = []

    def headers_for(self, path: str) -> dict[str, str]:
        headers: dict[str, str] = {}
        for pattern, rule in self.header_rules.items():
            if fnmatchcase(path, SUB_PATH + pattern.removeprefix("/")):
                headers |= rule
        if _POLICY in headers:
            # Reports also come from workers, whose violations no page is told of.
            headers[_POLICY] += f"; report-uri {SUB_PATH}violations"
        return headers

    def reply_to(self, path: str) -> Reply:
        name = path.removeprefix(SUB_PATH) + ("index.html" if path.endswith("/") else "")
        file = (self.root / name).resolve()
        if (
            path.startswith(SUB_PATH)
            and file.is_relative_to(self.root.resolve())
            and file.is_file()
        ):
            usual = _TYPES.get(file.suffix) or mimetypes.guess_type(name)[0]
            kind = self.headers_for(path).get("Content-Type", usual)
            reply = Reply(200, kind or "application/octet-stream", file.read_bytes())
        else:
            reply = Reply(404, "text/plain", b"Not found")
        self.served.append((path, reply))
        return self.tamper(path, reply)


def _header_rules(file: Path) -> dict[str, dict[str, str]]:
    rules = {}
    for block in file.read_text(encoding="utf-8").split("\n\n") if file.exists() else ():
        pattern, *lines = map(str.strip, block.splitlines())
        rules[pattern] = dict(line.split(": ", 1) for line in lines)
    return rules


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: Host

    def handle(self) -> None:
        with suppress(ConnectionError):  # a closed page drops its connections
            super().handle()

    def do_GET(self) -> None:
        path = unquote(urlsplit(self.path).path)
        reply = self.server.reply_to(path)
        headers = self.server.headers_for(path) if reply.status == 200 else {}
        self.send_response(reply.status)
        for name, value in (headers | {"Content-Type": reply.content_type}).items():
            self.send_header(name, value)
        self.send_header("Content-Length", str(len(reply.body)))
        self.end_headers()
        self.wfile.write(reply.body)

    def do_POST(self) -> None:
        self.server.violations.append(self.rfile.read(int(self.headers["Content-Length"])).decode())
        self.send_response(204)
        self.end_headers()

    def log_message(self, *_: object) -> None:
        pass


@contextmanager
def hosting(root: Path) -> Iterator[Host]:
    with Host(root) as host:
        threading.Thread(target=host.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield host
        finally:
            host.shutdown()
    if host.violations:
        raise AssertionError("\n".join(["The security policy was violated:", *host.violations]))


def free_port() -> int:
    """A port on loopback for another program to listen on."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])
