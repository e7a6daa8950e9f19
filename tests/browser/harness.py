"""A browser that can reach nothing but this machine, and the servers that it talks to."""

import contextlib
import functools
import json
import os
import secrets
import shutil
import subprocess
import sys
import threading
import time
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from solarlib.site._pyodide import VERSION

PATIENCE = 120_000  # ms; a limit for a hang, not a measure of speed
expect.set_options(timeout=PATIENCE)


class MissingError(Exception):
    """Something that the browser tests need is not on this machine."""


def pyodide_folder():
    if not (folder := os.environ.get("SOLARLIB_PYODIDE")):
        raise MissingError(
            f"set SOLARLIB_PYODIDE to a folder of Pyodide {VERSION}: docs/website.md"
        )
    return Path(folder)


@contextlib.contextmanager
def chromium():
    with sync_playwright() as playwright:
        names = [
            "chromium",
            "chromium-browser",
            "google-chrome",
            playwright.chromium.executable_path,
        ]
        names = [os.environ["SOLARLIB_CHROMIUM"]] if "SOLARLIB_CHROMIUM" in os.environ else names
        if not (program := next(filter(None, map(shutil.which, names)), None)):
            raise MissingError(
                f"no Chromium: run `{sys.executable} -m playwright install chromium`, "
                "or set SOLARLIB_CHROMIUM to a Chrome or Chromium program"
            )
        flags = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
        with playwright.chromium.launch(executable_path=program, args=flags) as browser:
            yield browser


class Visit:
    """One reader's page, with what it requested and everything that went wrong."""

    def __init__(self, browser, **options):
        self.context = browser.new_context(**options)
        self.context.set_default_timeout(PATIENCE)
        self.context.route(lambda url: not url.startswith("http://127.0.0.1:"), self._block)
        self.page = self.context.new_page()
        self.requests, self.faults = [], []
        self.context.on("request", lambda request: self.requests.append(request.url))
        self.context.on("response", lambda r: r.status >= 400 and self.faults.append(r.url))
        self.page.on("console", lambda m: m.type == "error" and self.faults.append(m.text))
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))

    def _block(self, route):
        self.faults.append(f"outside request: {route.request.url}")
        route.abort()

    def fetched(self, word):
        return any(word in url for url in self.requests)


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextlib.contextmanager
def serving(folder):
    handler = functools.partial(_QuietHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


@contextlib.contextmanager
def jupyterlab(folder, *options):
    """Run `solarlib lab` with settings of its own, and give the address that it would open."""
    token = secrets.token_hex()
    private = {
        name: str(folder / name)
        for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
    }
    command = [sys.executable, "-m", "solarlib", "lab", str(folder / "book"), "--no-browser"]
    command += ["--port=0", "--ip=127.0.0.1", "--LabApp.expose_app_in_browser=True", *options]
    with subprocess.Popen(command, env={**os.environ, **private, "JUPYTER_TOKEN": token}) as lab:
        try:
            yield f"{_address(lab, Path(private['JUPYTER_RUNTIME_DIR']))}?token={token}"
        finally:
            lab.terminate()


def _address(lab, runtime):
    deadline = time.monotonic() + PATIENCE / 1000
    while lab.poll() is None and time.monotonic() < deadline:
        with contextlib.suppress(StopIteration, json.JSONDecodeError):
            return json.loads(next(runtime.glob("jpserver-*.json")).read_text())["url"]
        time.sleep(0.2)
    raise RuntimeError("JupyterLab did not start")


def run_all_cells(page):
    """Wait for the notebook that JupyterLab is showing, and run it."""
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus == 'idle'"
    )
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => 0)")
