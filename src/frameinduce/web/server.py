"""The HTTP server: static files, and JSON from the panels' routes."""

import json
import logging
import socket
import socketserver
import sys
import threading
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

from frameinduce.errors import FrameinduceError
from frameinduce.web import guards
from frameinduce.web.routes import Refusal, Request, Site, find_routes

log = logging.getLogger(__name__)

STATIC = Path(__file__).parent / "static"
CONTENT_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


class Server(socketserver.ThreadingTCPServer):
    """Port 0 takes any free port. Call `serve_forever` to start answering."""

    allow_reuse_address = True
    daemon_threads = True
    request_queue_size = 64

    def __init__(self, site: Site, host: str = "127.0.0.1", port: int = 0) -> None:
        self.site, self.host, self.routes = site, host, find_routes()
        self.lock = threading.Lock()  # neither the lexicon's connection nor the tagger may be used by two threads
        # Only files in this table are served, so no path from a request ever reaches the disk.
        files = (path for path in STATIC.rglob("*") if path.suffix in CONTENT_TYPES)
        self.files = {f"/{path.relative_to(STATIC).as_posix()}": path for path in files} | {"/": STATIC / "index.html"}
        self.address_family = socket.AF_INET6 if ":" in host else socket.AF_INET
        try:
            super().__init__((host, port), _Handler)
        except (OSError, TypeError) as error:  # TypeError is a host name that cannot be encoded
            raise FrameinduceError(
                f"Cannot listen on {host}, port {port}: {error}. Choose another --host or --port (0 takes a free one)."
            ) from error

    @property
    def url(self) -> str:
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(self.host, self.host)
        return f"http://{f'[{host}]' if ':' in host else host}:{self.server_address[1]}/"

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # a closed tab is no news
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: Server
    protocol_version = "HTTP/1.1"
    timeout = 30
    disable_nagle_algorithm = True  # or each answer waits 40 ms for an acknowledgement

    def do_GET(self) -> None:
        path, _, query = self.path.partition("?")
        try:
            guards.check_host(self.headers, self.server.host)
            if self.command != "POST" and path in self.server.files:
                file = self.server.files[path]
                self._send(200, CONTENT_TYPES[file.suffix], file.read_bytes())
            else:
                self._send_json(200, self._answer(path, query))
        except Refusal as refusal:
            self._send_json(refusal.status, {"error": str(refusal), **refusal.details})
        except FrameinduceError as error:
            self.send_error(400, str(error))
        except (ConnectionError, TimeoutError):
            raise
        except Exception:
            log.exception("Could not answer %r", path)
            self.send_error(500, "The server failed. Its terminal has the details.")

    do_POST = do_HEAD = do_GET

    def send_error(self, code: int, message: str | None = None, explain: str | None = None) -> None:
        self._send_json(code, {"error": message or self.responses[code][0]})

    def log_message(self, format: str, *arguments: Any) -> None:
        log.debug(format, *arguments)

    def _answer(self, path: str, query: str) -> Any:
        method, other = ("POST", "GET") if self.command == "POST" else ("GET", "POST")
        if method == "POST":
            guards.check_write(self.headers)
            values = self._json_body()
        else:  # curl sends Japanese unescaped, and http.server has read those bytes as Latin-1
            values = dict(parse_qsl(query.encode("latin-1").decode(errors="replace"), keep_blank_values=True))
        if (other, path) in self.server.routes and (method, path) not in self.server.routes:
            raise Refusal(405, f"{path} takes {other}.")
        if not (handler := self.server.routes.get((method, path))):
            raise Refusal(404, "There is nothing at this address.")
        with self.server.lock:
            return handler(Request(self.server.site, values))

    def _json_body(self) -> dict[str, Any]:
        body = self.rfile.read(guards.body_length(self.headers))
        try:
            values = json.loads(body)
        except (ValueError, RecursionError):
            values = None
        if not isinstance(values, dict):
            raise Refusal(400, "The body must be a JSON object.")
        return values

    def _send_json(self, status: int, value: Any) -> None:
        self._send(status, "application/json", json.dumps(value, ensure_ascii=False).encode(errors="replace"))

    def _send(self, status: int, content_type: str, body: bytes) -> None:
        self.send_response(status)
        headers = {"Content-Type": f"{content_type}; charset=utf-8", "Content-Length": str(len(body))}
        for name, value in (headers | {"Cache-Control": "no-store"} | guards.SECURITY_HEADERS).items():
            self.send_header(name, value)
        if status >= 400:
            self.send_header("Connection", "close")  # a body may be left unread
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(body)
