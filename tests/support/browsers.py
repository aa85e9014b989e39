"""Chromium and Firefox behind one small interface, for the tests of the report's behaviour.

Playwright cannot open a page in Debian's Firefox, so we use Firefox's own protocol, Marionette.
"""

import json
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

from playwright.sync_api import sync_playwright


def _installed(*names):
    return next(filter(None, map(shutil.which, names)), None)


CHROMIUM = _installed("chromium", "chromium-browser", "google-chrome")
FIREFOX = _installed("firefox-esr")
_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
]
# WebDriver's codes.
_KEYS = {"Tab": "\ue004", "Enter": "\ue007", "Escape": "\ue00c"}
_KEYS |= {"ArrowRight": "\ue014", "ArrowDown": "\ue015"}


@contextmanager
def launched_chromium():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=_QUIET)


class Tab:
    def wait_for(self, condition):
        """Fail unless this JavaScript expression becomes true within ten seconds."""
        for _ in range(200):
            if self.value(condition):
                return
            time.sleep(0.05)
        raise AssertionError(f"never true: {condition}")

    def box(self, selector):
        return self.value(f"document.querySelector({selector!r}).getBoundingClientRect().toJSON()")


class ChromiumTab(Tab):
    def __init__(self, page):
        self.page = page

    def open(self, address, width, height):
        self.page.set_viewport_size({"width": width, "height": height})
        self.page.goto("about:blank")
        self.page.goto(address)

    def value(self, expression):
        return self.page.evaluate(expression)

    def click(self, selector):
        self.page.locator(selector).first.click()

    def press(self, key):
        self.page.keyboard.press(key)

    def back(self):
        self.page.go_back()

    def reload(self):
        self.page.reload()


class FirefoxTab(Tab):
    def __init__(self, connection):
        self.stream = connection.makefile("rwb")
        self._receive()
        self._send("NewSession")

    def _receive(self):
        length = b"".join(iter(lambda: self.stream.read(1) or b":", b":"))
        return json.loads(self.stream.read(int(length)))

    def _send(self, command, **arguments):
        message = json.dumps([0, 1, f"WebDriver:{command}", arguments]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        *_, error, answer = self._receive()
        assert not error, error
        return answer.get("value")

    def open(self, address, width, height):
        self._send("SetWindowRect", width=width, height=height)
        self._send("Navigate", url="about:blank")
        self._send("Navigate", url=address)

    def value(self, expression):
        return self._send("ExecuteScript", script=f"return {expression}", args=[])

    def click(self, selector):
        [element] = self._send("FindElement", using="css selector", value=selector).values()
        self._send("ElementClick", id=element)

    def press(self, key):
        strokes = [{"type": kind, "value": _KEYS[key]} for kind in ("keyDown", "keyUp")]
        self._send("PerformActions", actions=[{"type": "key", "id": "keys", "actions": strokes}])

    def back(self):
        self._send("Back")

    def reload(self):
        self._send("Refresh")


@contextmanager
def firefox_tab(profile):
    """A tab of a Firefox that is offline, and that picks a free port for us on loopback."""
    (profile / "user.js").write_text('user_pref("marionette.port", 0);\n')
    command = [FIREFOX, "--headless", "--marionette", "--offline", "--profile", profile]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            port = profile / "MarionetteActivePort"
            for _ in range(600):
                if port.exists() and port.read_text():
                    break
                time.sleep(0.1)
            with socket.create_connection(("127.0.0.1", int(port.read_text())), 90) as connection:
                yield FirefoxTab(connection)
        finally:
            process.terminate()
