"""A static host on loopback, under a sub-path, that can be told to misbehave as real ones do."""

import mimetypes
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

SUB_PATH = "/agency/air/"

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

    def reply_to(self, path: str) -> Reply:
        name = path.removeprefix(SUB_PATH) + ("index.html" if path.endswith("/") else "")
        file = (self.root / name).resolve()
        if (
            path.startswith(SUB_PATH)
            and file.is_relative_to(self.root.resolve())
            and file.is_file()
        ):
            kind = _TYPES.get(file.suffix) or mimetypes.guess_type(name)[0]
            reply = Reply(200, kind or "application/octet-stream", file.read_bytes())
        else:
            reply = Reply(404, "text/plain", b"Not found")
        self.served.append((path, reply))
        return self.tamper(path, reply)


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: Host

    def handle(self) -> None:
        with suppress(ConnectionError):  # a closed page drops its connections
            super().handle()

    def do_GET(self) -> None:
        reply = self.server.reply_to(unquote(urlsplit(self.path).path))
        self.send_response(reply.status)
        self.send_header("Content-Type", reply.content_type)
        self.send_header("Content-Length", str(len(reply.body)))
        self.end_headers()
        self.wfile.write(reply.body)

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
