"""Chromium and Firefox behind the same few calls."""

import json
import re
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright
from websockets.sync.client import connect

WINDOW = {"width": 1200, "height": 1150}
KEYS = {"Control": "\ue009", "Shift": "\ue008", "Backspace": "\ue003"}
KEYS |= {"ArrowLeft": "\ue012", "ArrowUp": "\ue013", "ArrowRight": "\ue014", "ArrowDown": "\ue015"}


class Chromium:
    def __init__(self, page, downloads):
        self.page, self.faults = page, []
        self.goto, self.evaluate, self.press, self.type = (
            page.goto,
            page.evaluate,
            page.keyboard.press,
            page.keyboard.type,
        )
        page.on("pageerror", lambda error: self.faults.append(error))
        page.on("download", lambda download: download.save_as(downloads / download.suggested_filename))

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end)
        self.page.mouse.up()


class Firefox:
    """The same through WebDriver BiDi, since Playwright needs a Firefox of its own."""

    def __init__(self, socket):
        self.socket, self.faults = socket, []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.context = self.send("browsingContext.create", type="tab")["context"]
        self.send("browsingContext.setViewport", context=self.context, viewport=WINDOW)

    def send(self, method, **params):
        self.socket.send(json.dumps({"id": 1, "method": method, "params": params}))
        while (message := json.loads(self.socket.recv(120)))["type"] == "event":
            self.faults += [message["params"]["text"]] * (message["params"]["level"] == "error")
        assert message["type"] == "success", message
        return message["result"]

    def goto(self, url):
        self.send("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def evaluate(self, code):
        target = {"context": self.context}
        answer = self.send("script.evaluate", expression=f"JSON.stringify({code})", target=target, awaitPromise=False)
        return json.loads(answer["result"].get("value", "null"))

    def act(self, source, actions):
        self.send(
            "input.performActions", context=self.context, actions=[{"type": source, "id": source, "actions": actions}]
        )

    def drag(self, start, end):
        start, end = ({"type": "pointerMove", "x": x, "y": y} for x, y in (start, end))
        self.act("pointer", [start, {"type": "pointerDown", "button": 0}, end, {"type": "pointerUp", "button": 0}])

    def press(self, chord):
        keys = [KEYS.get(key, key) for key in chord.split("+")]
        self.act("key", [{"type": way, "value": key} for way in ("keyDown", "keyUp") for key in keys])

    def type(self, text):
        self.act("key", [{"type": way, "value": key} for key in text for way in ("keyDown", "keyUp")])


@contextmanager
def chromium(downloads):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium") or shutil.which("chromium-browser")
        )
        yield Chromium(browser.new_context(offline=True, viewport=WINDOW).new_page(), downloads)


@contextmanager
def firefox(downloads):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        settings = {"folderList": 2, "dir": str(downloads), "alwaysOpenPanel": False}
        lines = [f'user_pref("browser.download.{key}", {json.dumps(value)});' for key, value in settings.items()]
        Path(profile, "user.js").write_text("\n".join(lines))
        program = shutil.which("firefox-esr") or shutil.which("firefox")
        command = [program, "--headless", "--profile", profile, "--remote-debugging-port", "0"]
        with subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True) as process:
            try:
                address = next(found[0] for line in process.stderr if (found := re.search(r"ws://\S+", line)))
                with connect(f"{address}/session", proxy=None) as socket:
                    yield Firefox(socket)
            finally:
                process.terminate()
