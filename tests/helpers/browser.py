"""A loopback web server and a headless Chromium, for the editor's tests and benchmark."""

import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import sync_playwright

SITE = Path(__file__).resolve().parents[2] / "site"
SUBFOLDER = "/~someone/some%20folder/"
QUIET = ("gpu", "quic", "background-networking", "component-update", "sync")
IDLE = "body[data-python=ready]:not([data-busy])"


class Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        self.server.asked.append(path)
        inside = path.startswith(SUBFOLDER) and not path.endswith(self.server.missing)
        return super().translate_path(path.removeprefix(SUBFOLDER) if inside else "/nothing")

    def guess_type(self, path):
        known = self.server.modern or str(path).endswith((".html", ".css", ".js", ".svg"))
        return super().guess_type(path) if known else "application/octet-stream"

    def log_message(self, *_):
        pass


class Host(ThreadingHTTPServer):
    """A web server that serves a folder at the URL path SUBFOLDER.

    It sends the right MIME types for .wasm and .mjs only if `modern` is true.
    """

    def __init__(self, folder, modern):
        super().__init__(("127.0.0.1", 0), partial(Handler, directory=folder))
        self.modern, self.asked, self.missing = modern, [], ()
        self.url = f"http://127.0.0.1:{self.server_port}{SUBFOLDER}"

    def handle_error(self, *_):
        pass  # A cancelled web worker closes its connection, which is not an error.


@contextmanager
def hosted(folder=SITE, modern=False):
    with Host(folder, modern) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield host
        finally:
            host.shutdown()


@contextmanager
def chromium():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if not program:
        raise RuntimeError("chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=[f"--disable-{name}" for name in QUIET]
        )
